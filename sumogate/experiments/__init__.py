"""`sumogate compare`: many runs, stored one by one, and what they show together."""

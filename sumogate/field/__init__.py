"""`sumogate fit`: an NFD from a user's own data."""

"""`sumogate map`: from a street map to a city that SUMO runs."""

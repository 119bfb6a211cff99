"""Tables in, fitted models out. Starts no simulation."""

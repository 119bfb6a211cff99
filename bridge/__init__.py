"""The only code that talks to a running SUMO."""

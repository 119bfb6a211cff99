"""Checking the lights that SUMO showed: conflicts, ambers, clearances, waits and greens."""

"""Trips: generating them, scaling a user's, and where they go."""

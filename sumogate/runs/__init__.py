"""`run`: one closed loop, and its records."""

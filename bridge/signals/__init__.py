"""Setting the lights: a signal's own program or a junction controller, then the gates' mask."""

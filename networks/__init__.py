"""What is simulated: scenarios, networks, gates, detector places and demand."""

"""What sumo-gui draws during a run."""

"""Reading and copying SUMO's own files, and calling its programs."""

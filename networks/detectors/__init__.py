"""Where the detectors lie, in the region and at adapted junctions."""

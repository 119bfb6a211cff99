"""Ground truth for the results: total time spent, where it was spent, and by whom."""

"""Charts and self-contained pages, drawn from stored results alone."""

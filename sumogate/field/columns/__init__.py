"""What a table's header says: the role of each column, and its unit."""

"""The control maths: observation in, gate flows out. No SUMO and no files."""

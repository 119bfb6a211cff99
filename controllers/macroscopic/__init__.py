"""The paper's macroscopic plant, on which gate controllers run without SUMO."""

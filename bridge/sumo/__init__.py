"""Starting, stepping and stopping SUMO, over TraCI or libsumo."""

"""Signal programs: their phases, their schedules, and the stages that may be adapted."""

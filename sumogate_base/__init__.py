"""What has nothing to do with traffic: errors, units, settings, files and processes."""

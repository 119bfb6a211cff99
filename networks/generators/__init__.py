"""Networks that sumogate makes itself."""

"""`calibrate`: the simulations that a calibration needs."""

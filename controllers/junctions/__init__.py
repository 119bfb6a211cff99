"""Junction control: from the detectors of one signal to the stage that it shows."""

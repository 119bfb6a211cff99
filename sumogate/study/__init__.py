"""`sumogate paper`: the paper's study on the macroscopic plant."""

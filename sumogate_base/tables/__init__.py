"""Tables as people save them: any usual encoding, separator, number and date spelling."""

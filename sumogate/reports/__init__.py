"""What every report is made of: the page, the charts' look, the map and the NFD."""

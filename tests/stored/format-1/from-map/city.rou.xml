<?xml version="1.0" encoding="UTF-8"?>
<!-- Map data © OpenStreetMap contributors, ODbL (openstreetmap.org/copyright). -->
<routes provenance="generated-plans invented-demand openstreetmap">
<trip id="0" depart="505" from="10#0" to="-20#1" departLane="best" departSpeed="max"/>
<trip id="1" depart="577" from="-10#1" to="-20#1" departLane="best" departSpeed="max"/>
<trip id="2" depart="1175" from="-10#1" to="-20#1" departLane="best" departSpeed="max"/>
<trip id="3" depart="2037" from="10#0" to="-20#0" departLane="best" departSpeed="max"/>
<trip id="4" depart="2207" from="20#0" to="-20#1" departLane="best" departSpeed="max"/>
</routes>

<?xml version="1.0" encoding="UTF-8"?>
<!-- Map data © OpenStreetMap contributors, ODbL (openstreetmap.org/copyright). -->
<net version="1.20" junctionCornerDetail="5" limitTurnSpeed="5.50" provenance="generated-plans openstreetmap">

    <location netOffset="-524911.59,-5040688.46" convBoundary="0.00,0.00,160.26,159.58" origBoundary="-122.681026,45.519282,-122.678974,45.520718" projParameter="+proj=utm +zone=10 +ellps=WGS84 +datum=WGS84 +units=m +no_defs"/>

    <type id="highway.tertiary" priority="10" numLanes="1" speed="13.89" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" oneway="0"/>

    <edge id=":111_0" function="internal">
        <lane id=":111_0_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="6.51" length="9.03" shape="87.32,81.42 84.87,81.76 83.12,82.80 82.06,84.55 81.70,87.00"/>
    </edge>
    <edge id=":111_1" function="internal">
        <lane id=":111_1_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="13.89" length="14.40" shape="87.32,81.42 72.92,81.36"/>
    </edge>
    <edge id=":111_2" function="internal">
        <lane id=":111_2_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="8.00" length="4.07" shape="87.32,81.42 83.48,80.85 83.32,80.76"/>
    </edge>
    <edge id=":111_12" function="internal">
        <lane id=":111_12_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="8.00" length="10.13" shape="83.32,80.76 80.73,79.19 79.09,76.44 78.56,72.58"/>
    </edge>
    <edge id=":111_3" function="internal">
        <lane id=":111_3_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="6.51" length="9.03" shape="81.76,72.60 82.10,75.05 83.14,76.80 84.89,77.86 87.34,78.22"/>
    </edge>
    <edge id=":111_4" function="internal">
        <lane id=":111_4_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="13.89" length="14.40" shape="81.76,72.60 81.70,87.00"/>
    </edge>
    <edge id=":111_5" function="internal">
        <lane id=":111_5_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="8.00" length="4.07" shape="81.76,72.60 81.19,76.44 81.10,76.60"/>
    </edge>
    <edge id=":111_13" function="internal">
        <lane id=":111_13_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="8.00" length="10.13" shape="81.10,76.60 79.53,79.19 76.78,80.83 72.92,81.36"/>
    </edge>
    <edge id=":111_6" function="internal">
        <lane id=":111_6_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="6.51" length="9.03" shape="72.94,78.16 75.39,77.82 77.14,76.78 78.20,75.03 78.56,72.58"/>
    </edge>
    <edge id=":111_7" function="internal">
        <lane id=":111_7_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="13.89" length="14.40" shape="72.94,78.16 87.34,78.22"/>
    </edge>
    <edge id=":111_8" function="internal">
        <lane id=":111_8_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="8.00" length="4.07" shape="72.94,78.16 76.78,78.73 76.94,78.82"/>
    </edge>
    <edge id=":111_14" function="internal">
        <lane id=":111_14_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="8.00" length="10.13" shape="76.94,78.82 79.53,80.39 81.17,83.14 81.70,87.00"/>
    </edge>
    <edge id=":111_9" function="internal">
        <lane id=":111_9_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="6.51" length="9.03" shape="78.50,86.98 78.16,84.53 77.12,82.78 75.37,81.72 72.92,81.36"/>
    </edge>
    <edge id=":111_10" function="internal">
        <lane id=":111_10_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="13.89" length="14.40" shape="78.50,86.98 78.56,72.58"/>
    </edge>
    <edge id=":111_11" function="internal">
        <lane id=":111_11_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="8.00" length="4.07" shape="78.50,86.98 79.07,83.14 79.16,82.98"/>
    </edge>
    <edge id=":111_15" function="internal">
        <lane id=":111_15_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="8.00" length="10.13" shape="79.16,82.98 80.73,80.39 83.48,78.75 87.34,78.22"/>
    </edge>
    <edge id=":144_0" function="internal">
        <lane id=":144_0_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="3.65" length="4.67" shape="-0.01,81.07 -1.20,80.27 -1.60,79.46 -1.20,78.67 0.01,77.87"/>
    </edge>
    <edge id=":145_0" function="internal">
        <lane id=":145_0_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="3.65" length="4.67" shape="160.27,78.51 161.46,79.31 161.86,80.12 161.46,80.91 160.25,81.71"/>
    </edge>
    <edge id=":146_0" function="internal">
        <lane id=":146_0_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="3.65" length="4.67" shape="78.85,-0.01 79.65,-1.20 80.46,-1.60 81.25,-1.20 82.05,0.01"/>
    </edge>
    <edge id=":147_0" function="internal">
        <lane id=":147_0_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="3.65" length="4.67" shape="81.41,159.59 80.61,160.78 79.80,161.18 79.01,160.78 78.21,159.57"/>
    </edge>

    <edge id="-10#0" from="111" to="144" name="Elm Street" priority="10" type="highway.tertiary">
        <lane id="-10#0_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="13.89" length="72.93" shape="72.92,81.36 -0.01,81.07"/>
    </edge>
    <edge id="-10#1" from="145" to="111" name="Elm Street" priority="10" type="highway.tertiary">
        <lane id="-10#1_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="13.89" length="72.93" shape="160.25,81.71 87.32,81.42"/>
    </edge>
    <edge id="-20#0" from="111" to="146" name="1st Avenue" priority="10" type="highway.tertiary">
        <lane id="-20#0_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="13.89" length="72.59" shape="78.56,72.58 78.85,-0.01"/>
    </edge>
    <edge id="-20#1" from="147" to="111" name="1st Avenue" priority="10" type="highway.tertiary">
        <lane id="-20#1_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="13.89" length="72.59" shape="78.21,159.57 78.50,86.98"/>
    </edge>
    <edge id="10#0" from="144" to="111" name="Elm Street" priority="10" type="highway.tertiary">
        <lane id="10#0_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="13.89" length="72.93" shape="0.01,77.87 72.94,78.16"/>
    </edge>
    <edge id="10#1" from="111" to="145" name="Elm Street" priority="10" type="highway.tertiary">
        <lane id="10#1_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="13.89" length="72.93" shape="87.34,78.22 160.27,78.51"/>
    </edge>
    <edge id="20#0" from="146" to="111" name="1st Avenue" priority="10" type="highway.tertiary">
        <lane id="20#0_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="13.89" length="72.59" shape="82.05,0.01 81.76,72.60"/>
    </edge>
    <edge id="20#1" from="111" to="147" name="1st Avenue" priority="10" type="highway.tertiary">
        <lane id="20#1_0" index="0" disallow="tram rail_urban rail rail_electric rail_fast ship container cable_car subway aircraft wheelchair scooter drone" speed="13.89" length="72.59" shape="81.70,87.00 81.41,159.59"/>
    </edge>

    <tlLogic id="111" type="static" programID="0" offset="0">
        <phase duration="42" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
        <phase duration="42" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryyyrrryyy"/>
    </tlLogic>

    <junction id="111" type="traffic_light" x="80.13" y="79.79" incLanes="-10#1_0 20#0_0 10#0_0 -20#1_0" intLanes=":111_0_0 :111_1_0 :111_12_0 :111_3_0 :111_4_0 :111_13_0 :111_6_0 :111_7_0 :111_14_0 :111_9_0 :111_10_0 :111_15_0" shape="87.32,83.02 87.34,76.62 85.12,76.17 84.35,75.61 83.79,74.83 83.47,73.83 83.36,72.60 76.96,72.58 76.51,74.80 75.95,75.57 75.17,76.13 74.17,76.46 72.94,76.56 72.92,82.96 75.14,83.41 75.91,83.97 76.47,84.75 76.79,85.75 76.90,86.98 83.30,87.00 83.75,84.78 84.31,84.01 85.09,83.45 86.09,83.12">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100111100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="011110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100011" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110111110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="144" type="priority" x="0.00" y="79.47" incLanes="-10#0_0" intLanes=":144_0_0" shape="-0.00,79.47 -0.01,82.67 -0.00,79.47">
        <request index="0" response="0" foes="0" cont="0"/>
    </junction>
    <junction id="145" type="priority" x="160.26" y="80.11" incLanes="10#1_0" intLanes=":145_0_0" shape="160.26,80.11 160.27,76.91 160.26,80.11">
        <request index="0" response="0" foes="0" cont="0"/>
    </junction>
    <junction id="146" type="priority" x="80.45" y="0.00" incLanes="-20#0_0" intLanes=":146_0_0" shape="80.45,0.00 77.25,-0.01 80.45,0.00">
        <request index="0" response="0" foes="0" cont="0"/>
    </junction>
    <junction id="147" type="priority" x="79.81" y="159.58" incLanes="20#1_0" intLanes=":147_0_0" shape="79.81,159.58 83.01,159.59 79.81,159.58">
        <request index="0" response="0" foes="0" cont="0"/>
    </junction>

    <junction id=":111_12_0" type="internal" x="83.32" y="80.76" incLanes=":111_2_0 10#0_0" intLanes=":111_4_0 :111_5_0 :111_6_0 :111_7_0 :111_10_0 :111_11_0"/>
    <junction id=":111_13_0" type="internal" x="81.10" y="76.60" incLanes=":111_5_0 -20#1_0" intLanes=":111_1_0 :111_2_0 :111_7_0 :111_8_0 :111_9_0 :111_10_0"/>
    <junction id=":111_14_0" type="internal" x="76.94" y="78.82" incLanes=":111_8_0 -10#1_0" intLanes=":111_0_0 :111_1_0 :111_4_0 :111_5_0 :111_10_0 :111_11_0"/>
    <junction id=":111_15_0" type="internal" x="79.16" y="82.98" incLanes=":111_11_0 20#0_0" intLanes=":111_1_0 :111_2_0 :111_3_0 :111_4_0 :111_7_0 :111_8_0"/>

    <connection from="-10#0" to="10#0" fromLane="0" toLane="0" via=":144_0_0" dir="t" state="M"/>
    <connection from="-10#1" to="20#1" fromLane="0" toLane="0" via=":111_0_0" tl="111" linkIndex="0" dir="r" state="O"/>
    <connection from="-10#1" to="-10#0" fromLane="0" toLane="0" via=":111_1_0" tl="111" linkIndex="1" dir="s" state="O"/>
    <connection from="-10#1" to="-20#0" fromLane="0" toLane="0" via=":111_2_0" tl="111" linkIndex="2" dir="l" state="o"/>
    <connection from="-20#0" to="20#0" fromLane="0" toLane="0" via=":146_0_0" dir="t" state="M"/>
    <connection from="-20#1" to="-10#0" fromLane="0" toLane="0" via=":111_9_0" tl="111" linkIndex="9" dir="r" state="o"/>
    <connection from="-20#1" to="-20#0" fromLane="0" toLane="0" via=":111_10_0" tl="111" linkIndex="10" dir="s" state="o"/>
    <connection from="-20#1" to="10#1" fromLane="0" toLane="0" via=":111_11_0" tl="111" linkIndex="11" dir="l" state="o"/>
    <connection from="10#0" to="-20#0" fromLane="0" toLane="0" via=":111_6_0" tl="111" linkIndex="6" dir="r" state="O"/>
    <connection from="10#0" to="10#1" fromLane="0" toLane="0" via=":111_7_0" tl="111" linkIndex="7" dir="s" state="O"/>
    <connection from="10#0" to="20#1" fromLane="0" toLane="0" via=":111_8_0" tl="111" linkIndex="8" dir="l" state="o"/>
    <connection from="10#1" to="-10#1" fromLane="0" toLane="0" via=":145_0_0" dir="t" state="M"/>
    <connection from="20#0" to="10#1" fromLane="0" toLane="0" via=":111_3_0" tl="111" linkIndex="3" dir="r" state="o"/>
    <connection from="20#0" to="20#1" fromLane="0" toLane="0" via=":111_4_0" tl="111" linkIndex="4" dir="s" state="o"/>
    <connection from="20#0" to="-10#0" fromLane="0" toLane="0" via=":111_5_0" tl="111" linkIndex="5" dir="l" state="o"/>
    <connection from="20#1" to="-20#1" fromLane="0" toLane="0" via=":147_0_0" dir="t" state="M"/>

    <connection from=":111_0" to="20#1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":111_1" to="-10#0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":111_2" to="-20#0" fromLane="0" toLane="0" via=":111_12_0" dir="l" state="m"/>
    <connection from=":111_12" to="-20#0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":111_3" to="10#1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":111_4" to="20#1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":111_5" to="-10#0" fromLane="0" toLane="0" via=":111_13_0" dir="l" state="m"/>
    <connection from=":111_13" to="-10#0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":111_6" to="-20#0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":111_7" to="10#1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":111_8" to="20#1" fromLane="0" toLane="0" via=":111_14_0" dir="l" state="m"/>
    <connection from=":111_14" to="20#1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":111_9" to="-10#0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":111_10" to="-20#0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":111_11" to="10#1" fromLane="0" toLane="0" via=":111_15_0" dir="l" state="m"/>
    <connection from=":111_15" to="10#1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":144_0" to="10#0" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":145_0" to="-10#1" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":146_0" to="20#0" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":147_0" to="-20#1" fromLane="0" toLane="0" dir="t" state="M"/>

</net>

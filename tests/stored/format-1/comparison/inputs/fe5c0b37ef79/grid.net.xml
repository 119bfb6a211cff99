<?xml version="1.0" encoding="UTF-8"?>

<net version="1.20" junctionCornerDetail="5" limitTurnSpeed="5.50" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="http://sumo.dlr.de/xsd/net_file.xsd">

    <location netOffset="82.40,80.00" convBoundary="0.00,0.00,346.40,355.40" origBoundary="-82.40,-80.00,264.00,275.40" projParameter="!"/>

    <edge id=":J0.0_0" function="internal">
        <lane id=":J0.0_0_0" index="0" speed="6.51" length="9.03" shape="80.80,87.20 80.45,84.75 79.40,83.00 77.65,81.95 75.20,81.60"/>
    </edge>
    <edge id=":J0.0_1" function="internal">
        <lane id=":J0.0_1_0" index="0" speed="13.89" length="17.60" shape="80.80,87.20 80.80,69.60"/>
    </edge>
    <edge id=":J0.0_2" function="internal">
        <lane id=":J0.0_2_0" index="0" speed="8.00" length="14.19" shape="80.80,87.20 81.35,83.35 83.00,80.60 85.75,78.95 89.60,78.40"/>
    </edge>
    <edge id=":J0.0_3" function="internal">
        <lane id=":J0.0_3_0" index="0" speed="6.51" length="9.03" shape="89.60,81.60 87.15,81.95 85.40,83.00 84.35,84.75 84.00,87.20"/>
    </edge>
    <edge id=":J0.0_4" function="internal">
        <lane id=":J0.0_4_0" index="0" speed="13.89" length="14.40" shape="89.60,81.60 75.20,81.60"/>
    </edge>
    <edge id=":J0.0_5" function="internal">
        <lane id=":J0.0_5_0" index="0" speed="8.67" length="5.00" shape="89.60,81.60 85.75,80.85 84.92,80.17"/>
    </edge>
    <edge id=":J0.0_8" function="internal">
        <lane id=":J0.0_8_0" index="0" speed="8.67" length="11.85" shape="84.92,80.17 83.00,78.60 81.35,74.85 80.80,69.60"/>
    </edge>
    <edge id=":J0.0_6" function="internal">
        <lane id=":J0.0_6_0" index="0" speed="13.89" length="14.83" shape="75.20,75.20 79.86,75.70 83.29,76.80 86.28,77.90 89.60,78.40"/>
    </edge>
    <edge id=":J0.0_7" function="internal">
        <lane id=":J0.0_7_0" index="0" speed="8.00" length="4.07" shape="75.20,78.40 79.05,78.95 79.20,79.04"/>
    </edge>
    <edge id=":J0.0_9" function="internal">
        <lane id=":J0.0_9_0" index="0" speed="8.00" length="10.13" shape="79.20,79.04 81.80,80.60 83.45,83.35 84.00,87.20"/>
    </edge>
    <edge id=":J0.1_0" function="internal">
        <lane id=":J0.1_0_0" index="0" speed="6.51" length="9.03" shape="80.80,161.20 80.45,158.75 79.40,157.00 77.65,155.95 75.20,155.60"/>
    </edge>
    <edge id=":J0.1_1" function="internal">
        <lane id=":J0.1_1_0" index="0" speed="13.89" length="17.60" shape="80.80,161.20 80.80,143.60"/>
    </edge>
    <edge id=":J0.1_2" function="internal">
        <lane id=":J0.1_2_0" index="0" speed="8.00" length="4.07" shape="80.80,161.20 81.35,157.35 81.44,157.20"/>
    </edge>
    <edge id=":J0.1_12" function="internal">
        <lane id=":J0.1_12_0" index="0" speed="8.00" length="10.13" shape="81.44,157.20 83.00,154.60 85.75,152.95 89.60,152.40"/>
    </edge>
    <edge id=":J0.1_3" function="internal">
        <lane id=":J0.1_3_0" index="0" speed="6.51" length="9.03" shape="89.60,155.60 87.15,155.95 85.40,157.00 84.35,158.75 84.00,161.20"/>
    </edge>
    <edge id=":J0.1_4" function="internal">
        <lane id=":J0.1_4_0" index="0" speed="13.89" length="14.40" shape="89.60,155.60 75.20,155.60"/>
    </edge>
    <edge id=":J0.1_5" function="internal">
        <lane id=":J0.1_5_0" index="0" speed="8.67" length="5.00" shape="89.60,155.60 85.75,154.85 84.92,154.17"/>
    </edge>
    <edge id=":J0.1_13" function="internal">
        <lane id=":J0.1_13_0" index="0" speed="8.67" length="11.85" shape="84.92,154.17 83.00,152.60 81.35,148.85 80.80,143.60"/>
    </edge>
    <edge id=":J0.1_6" function="internal">
        <lane id=":J0.1_6_0" index="0" speed="7.33" length="11.73" shape="84.00,143.60 84.35,147.45 85.40,150.20 87.15,151.85 89.60,152.40"/>
    </edge>
    <edge id=":J0.1_7" function="internal">
        <lane id=":J0.1_7_0" index="0" speed="13.89" length="17.60" shape="84.00,143.60 84.00,161.20"/>
    </edge>
    <edge id=":J0.1_8" function="internal">
        <lane id=":J0.1_8_0" index="0" speed="8.67" length="5.56" shape="84.00,143.60 83.45,148.85 83.34,149.11"/>
    </edge>
    <edge id=":J0.1_14" function="internal">
        <lane id=":J0.1_14_0" index="0" speed="8.67" length="11.29" shape="83.34,149.11 81.80,152.60 79.05,154.85 75.20,155.60"/>
    </edge>
    <edge id=":J0.1_9" function="internal">
        <lane id=":J0.1_9_0" index="0" speed="6.51" length="9.03" shape="75.20,149.20 77.65,148.85 79.40,147.80 80.45,146.05 80.80,143.60"/>
    </edge>
    <edge id=":J0.1_10" function="internal">
        <lane id=":J0.1_10_0" index="0" speed="13.89" length="14.83" shape="75.20,149.20 79.86,149.70 83.29,150.80 86.28,151.90 89.60,152.40"/>
    </edge>
    <edge id=":J0.1_11" function="internal">
        <lane id=":J0.1_11_0" index="0" speed="8.00" length="4.07" shape="75.20,152.40 79.05,152.95 79.20,153.04"/>
    </edge>
    <edge id=":J0.1_15" function="internal">
        <lane id=":J0.1_15_0" index="0" speed="8.00" length="10.13" shape="79.20,153.04 81.80,154.60 83.45,157.35 84.00,161.20"/>
    </edge>
    <edge id=":J0.2_0" function="internal">
        <lane id=":J0.2_0_0" index="0" speed="6.51" length="9.03" shape="89.60,253.60 87.15,253.95 85.40,255.00 84.35,256.75 84.00,259.20"/>
    </edge>
    <edge id=":J0.2_1" function="internal">
        <lane id=":J0.2_1_0" index="0" speed="13.89" length="14.40" shape="89.60,253.60 75.20,253.60"/>
    </edge>
    <edge id=":J0.2_2" function="internal">
        <lane id=":J0.2_2_0" index="0" speed="8.00" length="14.19" shape="89.60,253.60 85.75,253.05 83.00,251.40 81.35,248.65 80.80,244.80"/>
    </edge>
    <edge id=":J0.2_3" function="internal">
        <lane id=":J0.2_3_0" index="0" speed="6.51" length="9.03" shape="84.00,244.80 84.35,247.25 85.40,249.00 87.15,250.05 89.60,250.40"/>
    </edge>
    <edge id=":J0.2_4" function="internal">
        <lane id=":J0.2_4_0" index="0" speed="13.89" length="14.40" shape="84.00,244.80 84.00,259.20"/>
    </edge>
    <edge id=":J0.2_5" function="internal">
        <lane id=":J0.2_5_0" index="0" speed="8.00" length="14.19" shape="84.00,244.80 83.45,248.65 81.80,251.40 79.05,253.05 75.20,253.60"/>
    </edge>
    <edge id=":J1.0_0" function="internal">
        <lane id=":J1.0_0_0" index="0" speed="6.51" length="9.03" shape="165.80,87.20 165.45,84.75 164.40,83.00 162.65,81.95 160.20,81.60"/>
    </edge>
    <edge id=":J1.0_1" function="internal">
        <lane id=":J1.0_1_0" index="0" speed="13.89" length="14.40" shape="165.80,87.20 165.80,72.80"/>
    </edge>
    <edge id=":J1.0_2" function="internal">
        <lane id=":J1.0_2_0" index="0" speed="8.00" length="14.19" shape="165.80,87.20 166.35,83.35 168.00,80.60 170.75,78.95 174.60,78.40"/>
    </edge>
    <edge id=":J1.0_3" function="internal">
        <lane id=":J1.0_3_0" index="0" speed="6.51" length="9.03" shape="174.60,81.60 172.15,81.95 170.40,83.00 169.35,84.75 169.00,87.20"/>
    </edge>
    <edge id=":J1.0_4" function="internal">
        <lane id=":J1.0_4_0" index="0" speed="13.89" length="14.40" shape="174.60,81.60 160.20,81.60"/>
    </edge>
    <edge id=":J1.0_5" function="internal">
        <lane id=":J1.0_5_0" index="0" speed="8.00" length="4.07" shape="174.60,81.60 170.75,81.05 170.60,80.96"/>
    </edge>
    <edge id=":J1.0_9" function="internal">
        <lane id=":J1.0_9_0" index="0" speed="8.00" length="10.13" shape="170.60,80.96 168.00,79.40 166.35,76.65 165.80,72.80"/>
    </edge>
    <edge id=":J1.0_6" function="internal">
        <lane id=":J1.0_6_0" index="0" speed="6.51" length="9.03" shape="160.20,78.40 162.65,78.05 164.40,77.00 165.45,75.25 165.80,72.80"/>
    </edge>
    <edge id=":J1.0_7" function="internal">
        <lane id=":J1.0_7_0" index="0" speed="13.89" length="14.40" shape="160.20,78.40 174.60,78.40"/>
    </edge>
    <edge id=":J1.0_8" function="internal">
        <lane id=":J1.0_8_0" index="0" speed="8.00" length="4.07" shape="160.20,78.40 164.05,78.95 164.20,79.04"/>
    </edge>
    <edge id=":J1.0_10" function="internal">
        <lane id=":J1.0_10_0" index="0" speed="8.00" length="10.13" shape="164.20,79.04 166.80,80.60 168.45,83.35 169.00,87.20"/>
    </edge>
    <edge id=":J1.1_0" function="internal">
        <lane id=":J1.1_0_0" index="0" speed="6.51" length="9.03" shape="165.80,161.20 165.45,158.75 164.40,157.00 162.65,155.95 160.20,155.60"/>
    </edge>
    <edge id=":J1.1_1" function="internal">
        <lane id=":J1.1_1_0" index="0" speed="13.89" length="14.40" shape="165.80,161.20 165.80,146.80"/>
    </edge>
    <edge id=":J1.1_2" function="internal">
        <lane id=":J1.1_2_0" index="0" speed="8.00" length="4.07" shape="165.80,161.20 166.35,157.35 166.44,157.20"/>
    </edge>
    <edge id=":J1.1_12" function="internal">
        <lane id=":J1.1_12_0" index="0" speed="8.00" length="10.13" shape="166.44,157.20 168.00,154.60 170.75,152.95 174.60,152.40"/>
    </edge>
    <edge id=":J1.1_3" function="internal">
        <lane id=":J1.1_3_0" index="0" speed="6.51" length="9.03" shape="174.60,155.60 172.15,155.95 170.40,157.00 169.35,158.75 169.00,161.20"/>
    </edge>
    <edge id=":J1.1_4" function="internal">
        <lane id=":J1.1_4_0" index="0" speed="13.89" length="14.40" shape="174.60,155.60 160.20,155.60"/>
    </edge>
    <edge id=":J1.1_5" function="internal">
        <lane id=":J1.1_5_0" index="0" speed="8.00" length="4.07" shape="174.60,155.60 170.75,155.05 170.60,154.96"/>
    </edge>
    <edge id=":J1.1_13" function="internal">
        <lane id=":J1.1_13_0" index="0" speed="8.00" length="10.13" shape="170.60,154.96 168.00,153.40 166.35,150.65 165.80,146.80"/>
    </edge>
    <edge id=":J1.1_6" function="internal">
        <lane id=":J1.1_6_0" index="0" speed="6.51" length="9.03" shape="169.00,146.80 169.35,149.25 170.40,151.00 172.15,152.05 174.60,152.40"/>
    </edge>
    <edge id=":J1.1_7" function="internal">
        <lane id=":J1.1_7_0" index="0" speed="13.89" length="14.40" shape="169.00,146.80 169.00,161.20"/>
    </edge>
    <edge id=":J1.1_8" function="internal">
        <lane id=":J1.1_8_0" index="0" speed="8.00" length="4.07" shape="169.00,146.80 168.45,150.65 168.36,150.80"/>
    </edge>
    <edge id=":J1.1_14" function="internal">
        <lane id=":J1.1_14_0" index="0" speed="8.00" length="10.13" shape="168.36,150.80 166.80,153.40 164.05,155.05 160.20,155.60"/>
    </edge>
    <edge id=":J1.1_9" function="internal">
        <lane id=":J1.1_9_0" index="0" speed="6.51" length="9.03" shape="160.20,152.40 162.65,152.05 164.40,151.00 165.45,149.25 165.80,146.80"/>
    </edge>
    <edge id=":J1.1_10" function="internal">
        <lane id=":J1.1_10_0" index="0" speed="13.89" length="14.40" shape="160.20,152.40 174.60,152.40"/>
    </edge>
    <edge id=":J1.1_11" function="internal">
        <lane id=":J1.1_11_0" index="0" speed="8.00" length="4.07" shape="160.20,152.40 164.05,152.95 164.20,153.04"/>
    </edge>
    <edge id=":J1.1_15" function="internal">
        <lane id=":J1.1_15_0" index="0" speed="8.00" length="10.13" shape="164.20,153.04 166.80,154.60 168.45,157.35 169.00,161.20"/>
    </edge>
    <edge id=":J1.2_0" function="internal">
        <lane id=":J1.2_0_0" index="0" speed="6.51" length="9.03" shape="162.60,259.20 162.25,256.75 161.20,255.00 159.45,253.95 157.00,253.60"/>
    </edge>
    <edge id=":J1.2_1" function="internal">
        <lane id=":J1.2_1_0" index="0" speed="13.89" length="14.83" shape="162.60,259.20 163.10,254.54 164.20,251.11 165.30,248.12 165.80,244.80"/>
    </edge>
    <edge id=":J1.2_2" function="internal">
        <lane id=":J1.2_2_0" index="0" speed="8.00" length="4.07" shape="165.80,259.20 166.35,255.35 166.44,255.20"/>
    </edge>
    <edge id=":J1.2_12" function="internal">
        <lane id=":J1.2_12_0" index="0" speed="8.00" length="10.13" shape="166.44,255.20 168.00,252.60 170.75,250.95 174.60,250.40"/>
    </edge>
    <edge id=":J1.2_3" function="internal">
        <lane id=":J1.2_3_0" index="0" speed="6.51" length="9.03" shape="174.60,253.60 172.15,253.95 170.40,255.00 169.35,256.75 169.00,259.20"/>
    </edge>
    <edge id=":J1.2_4" function="internal">
        <lane id=":J1.2_4_0" index="0" speed="13.89" length="17.60" shape="174.60,253.60 157.00,253.60"/>
    </edge>
    <edge id=":J1.2_5" function="internal">
        <lane id=":J1.2_5_0" index="0" speed="8.00" length="4.07" shape="174.60,253.60 170.75,253.05 170.60,252.96"/>
    </edge>
    <edge id=":J1.2_13" function="internal">
        <lane id=":J1.2_13_0" index="0" speed="8.00" length="10.13" shape="170.60,252.96 168.00,251.40 166.35,248.65 165.80,244.80"/>
    </edge>
    <edge id=":J1.2_6" function="internal">
        <lane id=":J1.2_6_0" index="0" speed="6.51" length="9.03" shape="169.00,244.80 169.35,247.25 170.40,249.00 172.15,250.05 174.60,250.40"/>
    </edge>
    <edge id=":J1.2_7" function="internal">
        <lane id=":J1.2_7_0" index="0" speed="13.89" length="14.40" shape="169.00,244.80 169.00,259.20"/>
    </edge>
    <edge id=":J1.2_8" function="internal">
        <lane id=":J1.2_8_0" index="0" speed="8.67" length="5.00" shape="169.00,244.80 168.25,248.65 167.57,249.48"/>
    </edge>
    <edge id=":J1.2_14" function="internal">
        <lane id=":J1.2_14_0" index="0" speed="8.67" length="11.85" shape="167.57,249.48 166.00,251.40 162.25,253.05 157.00,253.60"/>
    </edge>
    <edge id=":J1.2_9" function="internal">
        <lane id=":J1.2_9_0" index="0" speed="7.33" length="11.73" shape="157.00,250.40 160.85,250.05 163.60,249.00 165.25,247.25 165.80,244.80"/>
    </edge>
    <edge id=":J1.2_10" function="internal">
        <lane id=":J1.2_10_0" index="0" speed="13.89" length="17.60" shape="157.00,250.40 174.60,250.40"/>
    </edge>
    <edge id=":J1.2_11" function="internal">
        <lane id=":J1.2_11_0" index="0" speed="8.67" length="5.56" shape="157.00,250.40 162.25,250.95 162.51,251.06"/>
    </edge>
    <edge id=":J1.2_15" function="internal">
        <lane id=":J1.2_15_0" index="0" speed="8.67" length="11.29" shape="162.51,251.06 166.00,252.60 168.25,255.35 169.00,259.20"/>
    </edge>
    <edge id=":J2.0_0" function="internal">
        <lane id=":J2.0_0_0" index="0" speed="6.51" length="9.03" shape="264.80,87.20 264.45,84.75 263.40,83.00 261.65,81.95 259.20,81.60"/>
    </edge>
    <edge id=":J2.0_1" function="internal">
        <lane id=":J2.0_1_0" index="0" speed="13.89" length="14.40" shape="264.80,87.20 264.80,72.80"/>
    </edge>
    <edge id=":J2.0_2" function="internal">
        <lane id=":J2.0_2_0" index="0" speed="8.67" length="5.00" shape="264.80,87.20 265.55,83.35 266.23,82.52"/>
    </edge>
    <edge id=":J2.0_8" function="internal">
        <lane id=":J2.0_8_0" index="0" speed="8.67" length="11.85" shape="266.23,82.52 267.80,80.60 271.55,78.95 276.80,78.40"/>
    </edge>
    <edge id=":J2.0_3" function="internal">
        <lane id=":J2.0_3_0" index="0" speed="13.89" length="14.83" shape="271.20,72.80 270.70,77.46 269.60,80.89 268.50,83.88 268.00,87.20"/>
    </edge>
    <edge id=":J2.0_4" function="internal">
        <lane id=":J2.0_4_0" index="0" speed="8.00" length="4.07" shape="268.00,72.80 267.45,76.65 267.36,76.80"/>
    </edge>
    <edge id=":J2.0_9" function="internal">
        <lane id=":J2.0_9_0" index="0" speed="8.00" length="10.13" shape="267.36,76.80 265.80,79.40 263.05,81.05 259.20,81.60"/>
    </edge>
    <edge id=":J2.0_5" function="internal">
        <lane id=":J2.0_5_0" index="0" speed="6.51" length="9.03" shape="259.20,78.40 261.65,78.05 263.40,77.00 264.45,75.25 264.80,72.80"/>
    </edge>
    <edge id=":J2.0_6" function="internal">
        <lane id=":J2.0_6_0" index="0" speed="13.89" length="17.60" shape="259.20,78.40 276.80,78.40"/>
    </edge>
    <edge id=":J2.0_7" function="internal">
        <lane id=":J2.0_7_0" index="0" speed="8.00" length="14.19" shape="259.20,78.40 263.05,78.95 265.80,80.60 267.45,83.35 268.00,87.20"/>
    </edge>
    <edge id=":J2.1_0" function="internal">
        <lane id=":J2.1_0_0" index="0" speed="6.51" length="9.03" shape="264.80,161.20 264.45,158.75 263.40,157.00 261.65,155.95 259.20,155.60"/>
    </edge>
    <edge id=":J2.1_1" function="internal">
        <lane id=":J2.1_1_0" index="0" speed="13.89" length="14.40" shape="264.80,161.20 264.80,146.80"/>
    </edge>
    <edge id=":J2.1_2" function="internal">
        <lane id=":J2.1_2_0" index="0" speed="8.00" length="4.07" shape="264.80,161.20 265.35,157.35 265.44,157.20"/>
    </edge>
    <edge id=":J2.1_9" function="internal">
        <lane id=":J2.1_9_0" index="0" speed="8.00" length="10.13" shape="265.44,157.20 267.00,154.60 269.75,152.95 273.60,152.40"/>
    </edge>
    <edge id=":J2.1_3" function="internal">
        <lane id=":J2.1_3_0" index="0" speed="6.51" length="9.03" shape="268.00,146.80 268.35,149.25 269.40,151.00 271.15,152.05 273.60,152.40"/>
    </edge>
    <edge id=":J2.1_4" function="internal">
        <lane id=":J2.1_4_0" index="0" speed="13.89" length="14.40" shape="268.00,146.80 268.00,161.20"/>
    </edge>
    <edge id=":J2.1_5" function="internal">
        <lane id=":J2.1_5_0" index="0" speed="8.00" length="4.07" shape="268.00,146.80 267.45,150.65 267.36,150.80"/>
    </edge>
    <edge id=":J2.1_10" function="internal">
        <lane id=":J2.1_10_0" index="0" speed="8.00" length="10.13" shape="267.36,150.80 265.80,153.40 263.05,155.05 259.20,155.60"/>
    </edge>
    <edge id=":J2.1_6" function="internal">
        <lane id=":J2.1_6_0" index="0" speed="6.51" length="9.03" shape="259.20,152.40 261.65,152.05 263.40,151.00 264.45,149.25 264.80,146.80"/>
    </edge>
    <edge id=":J2.1_7" function="internal">
        <lane id=":J2.1_7_0" index="0" speed="13.89" length="14.40" shape="259.20,152.40 273.60,152.40"/>
    </edge>
    <edge id=":J2.1_8" function="internal">
        <lane id=":J2.1_8_0" index="0" speed="8.00" length="14.19" shape="259.20,152.40 263.05,152.95 265.80,154.60 267.45,157.35 268.00,161.20"/>
    </edge>
    <edge id=":J2.2_0" function="internal">
        <lane id=":J2.2_0_0" index="0" speed="13.89" length="14.83" shape="273.60,256.80 268.94,256.30 265.51,255.20 262.52,254.10 259.20,253.60"/>
    </edge>
    <edge id=":J2.2_1" function="internal">
        <lane id=":J2.2_1_0" index="0" speed="8.00" length="4.07" shape="273.60,253.60 269.75,253.05 269.60,252.96"/>
    </edge>
    <edge id=":J2.2_8" function="internal">
        <lane id=":J2.2_8_0" index="0" speed="8.00" length="10.13" shape="269.60,252.96 267.00,251.40 265.35,248.65 264.80,244.80"/>
    </edge>
    <edge id=":J2.2_2" function="internal">
        <lane id=":J2.2_2_0" index="0" speed="6.51" length="9.03" shape="268.00,244.80 268.35,247.25 269.40,249.00 271.15,250.05 273.60,250.40"/>
    </edge>
    <edge id=":J2.2_3" function="internal">
        <lane id=":J2.2_3_0" index="0" speed="13.89" length="17.60" shape="268.00,244.80 268.00,262.40"/>
    </edge>
    <edge id=":J2.2_4" function="internal">
        <lane id=":J2.2_4_0" index="0" speed="8.00" length="14.19" shape="268.00,244.80 267.45,248.65 265.80,251.40 263.05,253.05 259.20,253.60"/>
    </edge>
    <edge id=":J2.2_5" function="internal">
        <lane id=":J2.2_5_0" index="0" speed="6.51" length="9.03" shape="259.20,250.40 261.65,250.05 263.40,249.00 264.45,247.25 264.80,244.80"/>
    </edge>
    <edge id=":J2.2_6" function="internal">
        <lane id=":J2.2_6_0" index="0" speed="13.89" length="14.40" shape="259.20,250.40 273.60,250.40"/>
    </edge>
    <edge id=":J2.2_7" function="internal">
        <lane id=":J2.2_7_0" index="0" speed="8.67" length="5.00" shape="259.20,250.40 263.05,251.15 263.88,251.83"/>
    </edge>
    <edge id=":J2.2_9" function="internal">
        <lane id=":J2.2_9_0" index="0" speed="8.67" length="11.85" shape="263.88,251.83 265.80,253.40 267.45,257.15 268.00,262.40"/>
    </edge>

    <edge id="J0.0-J0.1" from="J0.0" to="J0.1" priority="-1">
        <lane id="J0.0-J0.1_0" index="0" speed="13.89" length="56.40" shape="84.00,87.20 84.00,143.60"/>
    </edge>
    <edge id="J0.0-J1.0" from="J0.0" to="J1.0" priority="-1">
        <lane id="J0.0-J1.0_0" index="0" speed="13.89" length="70.60" shape="89.60,78.40 160.20,78.40"/>
    </edge>
    <edge id="J0.1-J0.0" from="J0.1" to="J0.0" priority="-1">
        <lane id="J0.1-J0.0_0" index="0" speed="13.89" length="56.40" shape="80.80,143.60 80.80,87.20"/>
    </edge>
    <edge id="J0.1-J0.2" from="J0.1" to="J0.2" priority="-1">
        <lane id="J0.1-J0.2_0" index="0" speed="13.89" length="83.60" shape="84.00,161.20 84.00,244.80"/>
    </edge>
    <edge id="J0.1-J1.1" from="J0.1" to="J1.1" priority="-1">
        <lane id="J0.1-J1.1_0" index="0" speed="13.89" length="70.60" shape="89.60,152.40 160.20,152.40"/>
    </edge>
    <edge id="J0.2-J0.1" from="J0.2" to="J0.1" priority="-1">
        <lane id="J0.2-J0.1_0" index="0" speed="13.89" length="83.60" shape="80.80,244.80 80.80,161.20"/>
    </edge>
    <edge id="J0.2-J1.2" from="J0.2" to="J1.2" priority="-1">
        <lane id="J0.2-J1.2_0" index="0" speed="13.89" length="67.40" shape="89.60,250.40 157.00,250.40"/>
    </edge>
    <edge id="J1.0-J0.0" from="J1.0" to="J0.0" priority="-1">
        <lane id="J1.0-J0.0_0" index="0" speed="13.89" length="70.60" shape="160.20,81.60 89.60,81.60"/>
    </edge>
    <edge id="J1.0-J1.1" from="J1.0" to="J1.1" priority="-1">
        <lane id="J1.0-J1.1_0" index="0" speed="13.89" length="59.60" shape="169.00,87.20 169.00,146.80"/>
    </edge>
    <edge id="J1.0-J2.0" from="J1.0" to="J2.0" priority="-1">
        <lane id="J1.0-J2.0_0" index="0" speed="13.89" length="84.60" shape="174.60,78.40 259.20,78.40"/>
    </edge>
    <edge id="J1.1-J0.1" from="J1.1" to="J0.1" priority="-1">
        <lane id="J1.1-J0.1_0" index="0" speed="13.89" length="70.60" shape="160.20,155.60 89.60,155.60"/>
    </edge>
    <edge id="J1.1-J1.0" from="J1.1" to="J1.0" priority="-1">
        <lane id="J1.1-J1.0_0" index="0" speed="13.89" length="59.60" shape="165.80,146.80 165.80,87.20"/>
    </edge>
    <edge id="J1.1-J1.2" from="J1.1" to="J1.2" priority="-1">
        <lane id="J1.1-J1.2_0" index="0" speed="13.89" length="83.60" shape="169.00,161.20 169.00,244.80"/>
    </edge>
    <edge id="J1.1-J2.1" from="J1.1" to="J2.1" priority="-1">
        <lane id="J1.1-J2.1_0" index="0" speed="13.89" length="84.60" shape="174.60,152.40 259.20,152.40"/>
    </edge>
    <edge id="J1.2-J0.2" from="J1.2" to="J0.2" priority="-1">
        <lane id="J1.2-J0.2_0" index="0" speed="13.89" length="67.40" shape="157.00,253.60 89.60,253.60"/>
    </edge>
    <edge id="J1.2-J1.1" from="J1.2" to="J1.1" priority="-1">
        <lane id="J1.2-J1.1_0" index="0" speed="13.89" length="83.60" shape="165.80,244.80 165.80,161.20"/>
    </edge>
    <edge id="J1.2-J2.2" from="J1.2" to="J2.2" priority="-1">
        <lane id="J1.2-J2.2_0" index="0" speed="13.89" length="84.60" shape="174.60,250.40 259.20,250.40"/>
    </edge>
    <edge id="J2.0-J1.0" from="J2.0" to="J1.0" priority="-1">
        <lane id="J2.0-J1.0_0" index="0" speed="13.89" length="84.60" shape="259.20,81.60 174.60,81.60"/>
    </edge>
    <edge id="J2.0-J2.1" from="J2.0" to="J2.1" priority="-1">
        <lane id="J2.0-J2.1_0" index="0" speed="13.89" length="59.60" shape="268.00,87.20 268.00,146.80"/>
    </edge>
    <edge id="J2.1-J1.1" from="J2.1" to="J1.1" priority="-1">
        <lane id="J2.1-J1.1_0" index="0" speed="13.89" length="84.60" shape="259.20,155.60 174.60,155.60"/>
    </edge>
    <edge id="J2.1-J2.0" from="J2.1" to="J2.0" priority="-1">
        <lane id="J2.1-J2.0_0" index="0" speed="13.89" length="59.60" shape="264.80,146.80 264.80,87.20"/>
    </edge>
    <edge id="J2.1-J2.2" from="J2.1" to="J2.2" priority="-1">
        <lane id="J2.1-J2.2_0" index="0" speed="13.89" length="83.60" shape="268.00,161.20 268.00,244.80"/>
    </edge>
    <edge id="J2.2-J1.2" from="J2.2" to="J1.2" priority="-1">
        <lane id="J2.2-J1.2_0" index="0" speed="13.89" length="84.60" shape="259.20,253.60 174.60,253.60"/>
    </edge>
    <edge id="J2.2-J2.1" from="J2.2" to="J2.1" priority="-1">
        <lane id="J2.2-J2.1_0" index="0" speed="13.89" length="83.60" shape="264.80,244.80 264.80,161.20"/>
    </edge>
    <edge id="exit0.0S" from="J0.0" to="exit0.0S" priority="-1">
        <lane id="exit0.0S_0" index="0" speed="13.89" length="69.60" shape="80.80,69.60 80.80,0.00"/>
    </edge>
    <edge id="exit0.0W" from="J0.0" to="exit0.0W" priority="-1">
        <lane id="exit0.0W_0" index="0" speed="13.89" length="72.80" shape="75.20,81.60 2.40,81.60"/>
    </edge>
    <edge id="exit0.1W" from="J0.1" to="exit0.1W" priority="-1">
        <lane id="exit0.1W_0" index="0" speed="13.89" length="72.80" shape="75.20,155.60 2.40,155.60"/>
    </edge>
    <edge id="exit0.2N" from="J0.2" to="exit0.2N" priority="-1">
        <lane id="exit0.2N_0" index="0" speed="13.89" length="72.80" shape="84.00,259.20 84.00,332.00"/>
    </edge>
    <edge id="exit0.2W" from="J0.2" to="exit0.2W" priority="-1">
        <lane id="exit0.2W_0" index="0" speed="13.89" length="72.80" shape="75.20,253.60 2.40,253.60"/>
    </edge>
    <edge id="exit1.0S" from="J1.0" to="exit1.0S" priority="-1">
        <lane id="exit1.0S_0" index="0" speed="13.89" length="72.80" shape="165.80,72.80 165.80,0.00"/>
    </edge>
    <edge id="exit1.2N" from="J1.2" to="exit1.2N" priority="-1">
        <lane id="exit1.2N_0" index="0" speed="13.89" length="72.80" shape="169.00,259.20 169.00,332.00"/>
    </edge>
    <edge id="exit2.0E" from="J2.0" to="exit2.0E" priority="-1">
        <lane id="exit2.0E_0" index="0" speed="13.89" length="69.60" shape="276.80,78.40 346.40,78.40"/>
    </edge>
    <edge id="exit2.0S" from="J2.0" to="exit2.0S" priority="-1">
        <lane id="exit2.0S_0" index="0" speed="13.89" length="72.80" shape="264.80,72.80 264.80,0.00"/>
    </edge>
    <edge id="exit2.1E" from="J2.1" to="exit2.1E" priority="-1">
        <lane id="exit2.1E_0" index="0" speed="13.89" length="72.80" shape="273.60,152.40 346.40,152.40"/>
    </edge>
    <edge id="exit2.2E" from="J2.2" to="exit2.2E" priority="-1">
        <lane id="exit2.2E_0" index="0" speed="13.89" length="72.80" shape="273.60,250.40 346.40,250.40"/>
    </edge>
    <edge id="exit2.2N" from="J2.2" to="exit2.2N" priority="-1">
        <lane id="exit2.2N_0" index="0" speed="13.89" length="69.60" shape="268.00,262.40 268.00,332.00"/>
    </edge>
    <edge id="gate1" from="gate1" to="J0.0" priority="-1" length="72.40">
        <lane id="gate1_0" index="0" speed="13.89" length="72.40" shape="-0.00,75.20 75.20,75.20" changeLeft="emergency" changeRight="emergency"/>
        <lane id="gate1_1" index="1" speed="13.89" length="72.40" shape="-0.00,78.40 75.20,78.40" changeLeft="emergency" changeRight="emergency"/>
    </edge>
    <edge id="gate2" from="gate2" to="J0.1" priority="-1" length="61.90">
        <lane id="gate2_0" index="0" speed="13.89" length="61.90" shape="10.50,149.20 75.20,149.20" changeLeft="emergency" changeRight="emergency"/>
        <lane id="gate2_1" index="1" speed="13.89" length="61.90" shape="10.50,152.40 75.20,152.40" changeLeft="emergency" changeRight="emergency"/>
    </edge>
    <edge id="gate3" from="gate3" to="J1.2" priority="-1" length="93.40">
        <lane id="gate3_0" index="0" speed="13.89" length="93.40" shape="162.60,355.40 162.60,259.20" changeLeft="emergency" changeRight="emergency"/>
        <lane id="gate3_1" index="1" speed="13.89" length="93.40" shape="165.80,355.40 165.80,259.20" changeLeft="emergency" changeRight="emergency"/>
    </edge>
    <edge id="gate4" from="gate4" to="J2.2" priority="-1" length="56.10">
        <lane id="gate4_0" index="0" speed="13.89" length="56.10" shape="332.50,256.80 273.60,256.80" changeLeft="emergency" changeRight="emergency"/>
        <lane id="gate4_1" index="1" speed="13.89" length="56.10" shape="332.50,253.60 273.60,253.60" changeLeft="emergency" changeRight="emergency"/>
    </edge>
    <edge id="gate5" from="gate5" to="J2.0" priority="-1" length="53.70">
        <lane id="gate5_0" index="0" speed="13.89" length="53.70" shape="271.20,16.30 271.20,72.80" changeLeft="emergency" changeRight="emergency"/>
        <lane id="gate5_1" index="1" speed="13.89" length="53.70" shape="268.00,16.30 268.00,72.80" changeLeft="emergency" changeRight="emergency"/>
    </edge>

    <tlLogic id="J0.0" type="static" programID="0" offset="12">
        <phase duration="40" state="GGgrrrrr"/>
        <phase duration="3"  state="yyyrrrrr"/>
        <phase duration="2"  state="rrrrrrrr"/>
        <phase duration="40" state="rrrGGgGg"/>
        <phase duration="3"  state="rrryyyyy"/>
        <phase duration="2"  state="rrrrrrrr"/>
    </tlLogic>
    <tlLogic id="J0.1" type="static" programID="0" offset="15">
        <phase duration="40" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
        <phase duration="2"  state="rrrrrrrrrrrr"/>
        <phase duration="40" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryyyrrryyy"/>
        <phase duration="2"  state="rrrrrrrrrrrr"/>
    </tlLogic>
    <tlLogic id="J0.2" type="static" programID="0" offset="44">
        <phase duration="40" state="rrrGGg"/>
        <phase duration="3"  state="rrryyy"/>
        <phase duration="2"  state="rrrrrr"/>
        <phase duration="40" state="GGgrrr"/>
        <phase duration="3"  state="yyyrrr"/>
        <phase duration="2"  state="rrrrrr"/>
    </tlLogic>
    <tlLogic id="J1.0" type="static" programID="0" offset="21">
        <phase duration="40" state="GGgrrrrrr"/>
        <phase duration="3"  state="yyyrrrrrr"/>
        <phase duration="2"  state="rrrrrrrrr"/>
        <phase duration="40" state="rrrGGgGGg"/>
        <phase duration="3"  state="rrryyyyyy"/>
        <phase duration="2"  state="rrrrrrrrr"/>
    </tlLogic>
    <tlLogic id="J1.1" type="static" programID="0" offset="13">
        <phase duration="40" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
        <phase duration="2"  state="rrrrrrrrrrrr"/>
        <phase duration="40" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryyyrrryyy"/>
        <phase duration="2"  state="rrrrrrrrrrrr"/>
    </tlLogic>
    <tlLogic id="J1.2" type="static" programID="0" offset="42">
        <phase duration="40" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
        <phase duration="2"  state="rrrrrrrrrrrr"/>
        <phase duration="40" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryyyrrryyy"/>
        <phase duration="2"  state="rrrrrrrrrrrr"/>
    </tlLogic>
    <tlLogic id="J2.0" type="static" programID="0" offset="13">
        <phase duration="25" state="GGgGgrrr"/>
        <phase duration="3"  state="yyyyyrrr"/>
        <phase duration="2"  state="rrrrrrrr"/>
        <phase duration="25" state="rrrrrGGg"/>
        <phase duration="3"  state="rrrrryyy"/>
        <phase duration="2"  state="rrrrrrrr"/>
    </tlLogic>
    <tlLogic id="J2.1" type="static" programID="0" offset="20">
        <phase duration="40" state="GGgGGgrrr"/>
        <phase duration="3"  state="yyyyyyrrr"/>
        <phase duration="2"  state="rrrrrrrrr"/>
        <phase duration="40" state="rrrrrrGGg"/>
        <phase duration="3"  state="rrrrrryyy"/>
        <phase duration="2"  state="rrrrrrrrr"/>
    </tlLogic>
    <tlLogic id="J2.2" type="static" programID="0" offset="32">
        <phase duration="40" state="rrGGgrrr"/>
        <phase duration="3"  state="rryyyrrr"/>
        <phase duration="2"  state="rrrrrrrr"/>
        <phase duration="40" state="GgrrrGGg"/>
        <phase duration="3"  state="yyrrryyy"/>
        <phase duration="2"  state="rrrrrrrr"/>
    </tlLogic>

    <junction id="J0.0" type="traffic_light" x="82.40" y="80.00" incLanes="J0.1-J0.0_0 J1.0-J0.0_0 gate1_0 gate1_1" intLanes=":J0.0_0_0 :J0.0_1_0 :J0.0_2_0 :J0.0_3_0 :J0.0_4_0 :J0.0_8_0 :J0.0_6_0 :J0.0_9_0" shape="79.20,87.20 85.60,87.20 86.04,84.98 86.60,84.20 87.38,83.64 88.38,83.31 89.60,83.20 89.60,76.80 87.40,76.60 85.60,76.00 84.20,75.00 83.20,73.60 82.60,71.80 82.40,69.60 79.20,69.60 78.76,71.82 78.20,72.60 77.42,73.16 76.42,73.49 75.20,73.60 75.20,83.20 77.42,83.64 78.20,84.20 78.76,84.98 79.09,85.98">
        <request index="0" response="00010000" foes="00010000" cont="0"/>
        <request index="1" response="11110000" foes="11110000" cont="0"/>
        <request index="2" response="11110000" foes="11110000" cont="0"/>
        <request index="3" response="00000000" foes="10000000" cont="0"/>
        <request index="4" response="00000000" foes="10000111" cont="0"/>
        <request index="5" response="11000000" foes="11000110" cont="1"/>
        <request index="6" response="00000000" foes="00100110" cont="0"/>
        <request index="7" response="00011000" foes="00111110" cont="1"/>
    </junction>
    <junction id="J0.1" type="traffic_light" x="82.40" y="154.00" incLanes="J0.2-J0.1_0 J1.1-J0.1_0 J0.0-J0.1_0 gate2_0 gate2_1" intLanes=":J0.1_0_0 :J0.1_1_0 :J0.1_12_0 :J0.1_3_0 :J0.1_4_0 :J0.1_13_0 :J0.1_6_0 :J0.1_7_0 :J0.1_14_0 :J0.1_9_0 :J0.1_10_0 :J0.1_15_0" shape="79.20,161.20 85.60,161.20 86.04,158.98 86.60,158.20 87.38,157.64 88.38,157.31 89.60,157.20 89.60,150.80 87.38,150.00 86.60,149.00 86.04,147.60 85.71,145.80 85.60,143.60 79.20,143.60 78.76,145.82 78.20,146.60 77.42,147.16 76.42,147.49 75.20,147.60 75.20,157.20 77.42,157.64 78.20,158.20 78.76,158.98 79.09,159.98">
        <request index="0"  response="000000010000" foes="000100010000" cont="0"/>
        <request index="1"  response="111000110000" foes="111100110000" cont="0"/>
        <request index="2"  response="110011110000" foes="110111110000" cont="1"/>
        <request index="3"  response="000000000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000100000100" foes="100110000111" cont="0"/>
        <request index="5"  response="111100000100" foes="111110000110" cont="1"/>
        <request index="6"  response="010000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="110000111000" foes="110000111100" cont="0"/>
        <request index="8"  response="110000110111" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000000" foes="000000100010" cont="0"/>
        <request index="10" response="000100000100" foes="000111100110" cont="0"/>
        <request index="11" response="000100011100" foes="000110111110" cont="1"/>
    </junction>
    <junction id="J0.2" type="traffic_light" x="82.40" y="252.00" incLanes="J1.2-J0.2_0 J0.1-J0.2_0" intLanes=":J0.2_0_0 :J0.2_1_0 :J0.2_2_0 :J0.2_3_0 :J0.2_4_0 :J0.2_5_0" shape="82.40,259.20 85.60,259.20 86.04,256.98 86.60,256.20 87.38,255.64 88.38,255.31 89.60,255.20 89.60,248.80 87.38,248.36 86.60,247.80 86.04,247.02 85.71,246.02 85.60,244.80 79.20,244.80 79.09,247.00 78.76,248.80 78.20,250.20 77.42,251.20 76.42,251.80 75.20,252.00 75.20,255.20 77.40,255.31 79.20,255.64 80.60,256.20 81.60,256.98 82.20,257.98">
        <request index="0" response="000000" foes="010000" cont="0"/>
        <request index="1" response="000000" foes="110000" cont="0"/>
        <request index="2" response="000000" foes="110000" cont="0"/>
        <request index="3" response="000000" foes="000000" cont="0"/>
        <request index="4" response="000111" foes="000111" cont="0"/>
        <request index="5" response="000110" foes="000110" cont="0"/>
    </junction>
    <junction id="J1.0" type="traffic_light" x="167.40" y="80.00" incLanes="J1.1-J1.0_0 J2.0-J1.0_0 J0.0-J1.0_0" intLanes=":J1.0_0_0 :J1.0_1_0 :J1.0_2_0 :J1.0_3_0 :J1.0_4_0 :J1.0_9_0 :J1.0_6_0 :J1.0_7_0 :J1.0_10_0" shape="164.20,87.20 170.60,87.20 171.04,84.98 171.60,84.20 172.38,83.64 173.38,83.31 174.60,83.20 174.60,76.80 172.40,76.69 170.60,76.36 169.20,75.80 168.20,75.02 167.60,74.02 167.40,72.80 164.20,72.80 163.76,75.02 163.20,75.80 162.42,76.36 161.42,76.69 160.20,76.80 160.20,83.20 162.42,83.64 163.20,84.20 163.76,84.98 164.09,85.98">
        <request index="0" response="000010000" foes="000010000" cont="0"/>
        <request index="1" response="111110000" foes="111110000" cont="0"/>
        <request index="2" response="110110000" foes="110110000" cont="0"/>
        <request index="3" response="000000000" foes="100000000" cont="0"/>
        <request index="4" response="000000000" foes="100000111" cont="0"/>
        <request index="5" response="011000000" foes="111000110" cont="1"/>
        <request index="6" response="000000000" foes="000100010" cont="0"/>
        <request index="7" response="000000000" foes="000100110" cont="0"/>
        <request index="8" response="000111000" foes="000111110" cont="1"/>
    </junction>
    <junction id="J1.1" type="traffic_light" x="167.40" y="154.00" incLanes="J1.2-J1.1_0 J2.1-J1.1_0 J1.0-J1.1_0 J0.1-J1.1_0" intLanes=":J1.1_0_0 :J1.1_1_0 :J1.1_12_0 :J1.1_3_0 :J1.1_4_0 :J1.1_13_0 :J1.1_6_0 :J1.1_7_0 :J1.1_14_0 :J1.1_9_0 :J1.1_10_0 :J1.1_15_0" shape="164.20,161.20 170.60,161.20 171.04,158.98 171.60,158.20 172.38,157.64 173.38,157.31 174.60,157.20 174.60,150.80 172.38,150.36 171.60,149.80 171.04,149.02 170.71,148.02 170.60,146.80 164.20,146.80 163.76,149.02 163.20,149.80 162.42,150.36 161.42,150.69 160.20,150.80 160.20,157.20 162.42,157.64 163.20,158.20 163.76,158.98 164.09,159.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100011100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="011110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100111" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110111110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="J1.2" type="traffic_light" x="167.40" y="252.00" incLanes="gate3_0 gate3_1 J2.2-J1.2_0 J1.1-J1.2_0 J0.2-J1.2_0" intLanes=":J1.2_0_0 :J1.2_1_0 :J1.2_12_0 :J1.2_3_0 :J1.2_4_0 :J1.2_13_0 :J1.2_6_0 :J1.2_7_0 :J1.2_14_0 :J1.2_9_0 :J1.2_10_0 :J1.2_15_0" shape="161.00,259.20 170.60,259.20 171.04,256.98 171.60,256.20 172.38,255.64 173.38,255.31 174.60,255.20 174.60,248.80 172.38,248.36 171.60,247.80 171.04,247.02 170.71,246.02 170.60,244.80 164.20,244.80 163.40,247.02 162.40,247.80 161.00,248.36 159.20,248.69 157.00,248.80 157.00,255.20 159.22,255.64 160.00,256.20 160.56,256.98 160.89,257.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100011100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="011110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100111" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110111110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="J2.0" type="traffic_light" x="266.40" y="80.00" incLanes="J2.1-J2.0_0 gate5_0 gate5_1 J1.0-J2.0_0" intLanes=":J2.0_0_0 :J2.0_1_0 :J2.0_8_0 :J2.0_3_0 :J2.0_9_0 :J2.0_5_0 :J2.0_6_0 :J2.0_7_0" shape="263.20,87.20 269.60,87.20 269.80,85.00 270.40,83.20 271.40,81.80 272.80,80.80 274.60,80.20 276.80,80.00 276.80,76.80 274.58,76.36 273.80,75.80 273.24,75.02 272.91,74.02 272.80,72.80 263.20,72.80 262.76,75.02 262.20,75.80 261.42,76.36 260.42,76.69 259.20,76.80 259.20,83.20 261.42,83.64 262.20,84.20 262.76,84.98 263.09,85.98">
        <request index="0" response="00000000" foes="00010000" cont="0"/>
        <request index="1" response="00000000" foes="11110000" cont="0"/>
        <request index="2" response="00011000" foes="11011000" cont="1"/>
        <request index="3" response="00000000" foes="11000100" cont="0"/>
        <request index="4" response="00000011" foes="11000111" cont="1"/>
        <request index="5" response="00000010" foes="00000010" cont="0"/>
        <request index="6" response="00011110" foes="00011110" cont="0"/>
        <request index="7" response="00011110" foes="00011110" cont="0"/>
    </junction>
    <junction id="J2.1" type="traffic_light" x="266.40" y="154.00" incLanes="J2.2-J2.1_0 J2.0-J2.1_0 J1.1-J2.1_0" intLanes=":J2.1_0_0 :J2.1_1_0 :J2.1_9_0 :J2.1_3_0 :J2.1_4_0 :J2.1_10_0 :J2.1_6_0 :J2.1_7_0 :J2.1_8_0" shape="263.20,161.20 269.60,161.20 269.71,159.00 270.04,157.20 270.60,155.80 271.38,154.80 272.38,154.20 273.60,154.00 273.60,150.80 271.38,150.36 270.60,149.80 270.04,149.02 269.71,148.02 269.60,146.80 263.20,146.80 262.76,149.02 262.20,149.80 261.42,150.36 260.42,150.69 259.20,150.80 259.20,157.20 261.42,157.64 262.20,158.20 262.76,158.98 263.09,159.98">
        <request index="0" response="000000000" foes="000100000" cont="0"/>
        <request index="1" response="000000000" foes="111100000" cont="0"/>
        <request index="2" response="000011000" foes="110111000" cont="1"/>
        <request index="3" response="000000000" foes="010000100" cont="0"/>
        <request index="4" response="000000000" foes="110000100" cont="0"/>
        <request index="5" response="000000111" foes="110000111" cont="1"/>
        <request index="6" response="000000010" foes="000000010" cont="0"/>
        <request index="7" response="000111110" foes="000111110" cont="0"/>
        <request index="8" response="000110110" foes="000110110" cont="0"/>
    </junction>
    <junction id="J2.2" type="traffic_light" x="266.40" y="252.00" incLanes="gate4_0 gate4_1 J2.1-J2.2_0 J1.2-J2.2_0" intLanes=":J2.2_0_0 :J2.2_8_0 :J2.2_2_0 :J2.2_3_0 :J2.2_4_0 :J2.2_5_0 :J2.2_6_0 :J2.2_9_0" shape="266.40,262.40 269.60,262.40 270.04,260.18 270.60,259.40 271.38,258.84 272.38,258.51 273.60,258.40 273.60,248.80 271.38,248.36 270.60,247.80 270.04,247.02 269.71,246.02 269.60,244.80 263.20,244.80 262.76,247.02 262.20,247.80 261.42,248.36 260.42,248.69 259.20,248.80 259.20,255.20 261.40,255.40 263.20,256.00 264.60,257.00 265.60,258.40 266.20,260.20">
        <request index="0" response="00000000" foes="10011000" cont="0"/>
        <request index="1" response="01100000" foes="11111000" cont="1"/>
        <request index="2" response="01000000" foes="01000000" cont="0"/>
        <request index="3" response="11000011" foes="11000011" cont="0"/>
        <request index="4" response="11000011" foes="11000011" cont="0"/>
        <request index="5" response="00000000" foes="00000010" cont="0"/>
        <request index="6" response="00000000" foes="00011110" cont="0"/>
        <request index="7" response="00000011" foes="00011011" cont="1"/>
    </junction>
    <junction id="exit0.0S" type="dead_end" x="82.40" y="0.00" incLanes="exit0.0S_0" intLanes="" shape="79.20,0.00 82.40,0.00"/>
    <junction id="exit0.0W" type="dead_end" x="2.40" y="80.00" incLanes="exit0.0W_0" intLanes="" shape="2.40,83.20 2.40,80.00"/>
    <junction id="exit0.1W" type="dead_end" x="2.40" y="154.00" incLanes="exit0.1W_0" intLanes="" shape="2.40,157.20 2.40,154.00"/>
    <junction id="exit0.2N" type="dead_end" x="82.40" y="332.00" incLanes="exit0.2N_0" intLanes="" shape="85.60,332.00 82.40,332.00"/>
    <junction id="exit0.2W" type="dead_end" x="2.40" y="252.00" incLanes="exit0.2W_0" intLanes="" shape="2.40,255.20 2.40,252.00"/>
    <junction id="exit1.0S" type="dead_end" x="167.40" y="0.00" incLanes="exit1.0S_0" intLanes="" shape="164.20,0.00 167.40,0.00"/>
    <junction id="exit1.2N" type="dead_end" x="167.40" y="332.00" incLanes="exit1.2N_0" intLanes="" shape="170.60,332.00 167.40,332.00"/>
    <junction id="exit2.0E" type="dead_end" x="346.40" y="80.00" incLanes="exit2.0E_0" intLanes="" shape="346.40,76.80 346.40,80.00"/>
    <junction id="exit2.0S" type="dead_end" x="266.40" y="0.00" incLanes="exit2.0S_0" intLanes="" shape="263.20,0.00 266.40,0.00"/>
    <junction id="exit2.1E" type="dead_end" x="346.40" y="154.00" incLanes="exit2.1E_0" intLanes="" shape="346.40,150.80 346.40,154.00"/>
    <junction id="exit2.2E" type="dead_end" x="346.40" y="252.00" incLanes="exit2.2E_0" intLanes="" shape="346.40,248.80 346.40,252.00"/>
    <junction id="exit2.2N" type="dead_end" x="266.40" y="332.00" incLanes="exit2.2N_0" intLanes="" shape="269.60,332.00 266.40,332.00"/>
    <junction id="gate1" type="dead_end" x="0.00" y="80.00" incLanes="" intLanes="" shape="-0.00,80.00 -0.00,73.60"/>
    <junction id="gate2" type="dead_end" x="10.50" y="154.00" incLanes="" intLanes="" shape="10.50,154.00 10.50,147.60"/>
    <junction id="gate3" type="dead_end" x="167.40" y="355.40" incLanes="" intLanes="" shape="167.40,355.40 161.00,355.40"/>
    <junction id="gate4" type="dead_end" x="332.50" y="252.00" incLanes="" intLanes="" shape="332.50,252.00 332.50,258.40"/>
    <junction id="gate5" type="dead_end" x="266.40" y="16.30" incLanes="" intLanes="" shape="266.40,16.30 272.80,16.30"/>

    <junction id=":J0.0_8_0" type="internal" x="84.92" y="80.17" incLanes=":J0.0_5_0 gate1_0" intLanes=":J0.0_1_0 :J0.0_2_0 :J0.0_6_0"/>
    <junction id=":J0.0_9_0" type="internal" x="79.20" y="79.04" incLanes=":J0.0_7_0 J1.0-J0.0_0" intLanes=":J0.0_1_0 :J0.0_2_0 :J0.0_3_0 :J0.0_4_0"/>
    <junction id=":J0.1_12_0" type="internal" x="81.44" y="157.20" incLanes=":J0.1_2_0 J0.0-J0.1_0" intLanes=":J0.1_4_0 :J0.1_5_0 :J0.1_6_0 :J0.1_7_0 :J0.1_10_0 :J0.1_11_0"/>
    <junction id=":J0.1_13_0" type="internal" x="84.92" y="154.17" incLanes=":J0.1_5_0 gate2_0" intLanes=":J0.1_1_0 :J0.1_2_0 :J0.1_7_0 :J0.1_8_0 :J0.1_9_0 :J0.1_10_0"/>
    <junction id=":J0.1_14_0" type="internal" x="83.34" y="149.11" incLanes=":J0.1_8_0 J0.2-J0.1_0" intLanes=":J0.1_0_0 :J0.1_1_0 :J0.1_4_0 :J0.1_5_0 :J0.1_10_0 :J0.1_11_0"/>
    <junction id=":J0.1_15_0" type="internal" x="79.20" y="153.04" incLanes=":J0.1_11_0 J1.1-J0.1_0" intLanes=":J0.1_1_0 :J0.1_2_0 :J0.1_3_0 :J0.1_4_0 :J0.1_7_0 :J0.1_8_0"/>
    <junction id=":J1.0_9_0" type="internal" x="170.60" y="80.96" incLanes=":J1.0_5_0 J0.0-J1.0_0" intLanes=":J1.0_1_0 :J1.0_2_0 :J1.0_6_0 :J1.0_7_0"/>
    <junction id=":J1.0_10_0" type="internal" x="164.20" y="79.04" incLanes=":J1.0_8_0 J2.0-J1.0_0" intLanes=":J1.0_1_0 :J1.0_2_0 :J1.0_3_0 :J1.0_4_0"/>
    <junction id=":J1.1_12_0" type="internal" x="166.44" y="157.20" incLanes=":J1.1_2_0 J1.0-J1.1_0" intLanes=":J1.1_4_0 :J1.1_5_0 :J1.1_6_0 :J1.1_7_0 :J1.1_10_0 :J1.1_11_0"/>
    <junction id=":J1.1_13_0" type="internal" x="170.60" y="154.96" incLanes=":J1.1_5_0 J0.1-J1.1_0" intLanes=":J1.1_1_0 :J1.1_2_0 :J1.1_7_0 :J1.1_8_0 :J1.1_9_0 :J1.1_10_0"/>
    <junction id=":J1.1_14_0" type="internal" x="168.36" y="150.80" incLanes=":J1.1_8_0 J1.2-J1.1_0" intLanes=":J1.1_0_0 :J1.1_1_0 :J1.1_4_0 :J1.1_5_0 :J1.1_10_0 :J1.1_11_0"/>
    <junction id=":J1.1_15_0" type="internal" x="164.20" y="153.04" incLanes=":J1.1_11_0 J2.1-J1.1_0" intLanes=":J1.1_1_0 :J1.1_2_0 :J1.1_3_0 :J1.1_4_0 :J1.1_7_0 :J1.1_8_0"/>
    <junction id=":J1.2_12_0" type="internal" x="166.44" y="255.20" incLanes=":J1.2_2_0 J1.1-J1.2_0" intLanes=":J1.2_4_0 :J1.2_5_0 :J1.2_6_0 :J1.2_7_0 :J1.2_10_0 :J1.2_11_0"/>
    <junction id=":J1.2_13_0" type="internal" x="170.60" y="252.96" incLanes=":J1.2_5_0 J0.2-J1.2_0" intLanes=":J1.2_1_0 :J1.2_2_0 :J1.2_7_0 :J1.2_8_0 :J1.2_9_0 :J1.2_10_0"/>
    <junction id=":J1.2_14_0" type="internal" x="167.57" y="249.48" incLanes=":J1.2_8_0 gate3_0" intLanes=":J1.2_0_0 :J1.2_1_0 :J1.2_4_0 :J1.2_5_0 :J1.2_10_0 :J1.2_11_0"/>
    <junction id=":J1.2_15_0" type="internal" x="162.51" y="251.06" incLanes=":J1.2_11_0 J2.2-J1.2_0" intLanes=":J1.2_1_0 :J1.2_2_0 :J1.2_3_0 :J1.2_4_0 :J1.2_7_0 :J1.2_8_0"/>
    <junction id=":J2.0_8_0" type="internal" x="266.23" y="82.52" incLanes=":J2.0_2_0 gate5_0" intLanes=":J2.0_3_0 :J2.0_6_0 :J2.0_7_0"/>
    <junction id=":J2.0_9_0" type="internal" x="267.36" y="76.80" incLanes=":J2.0_4_0 J2.1-J2.0_0" intLanes=":J2.0_0_0 :J2.0_1_0 :J2.0_6_0 :J2.0_7_0"/>
    <junction id=":J2.1_9_0" type="internal" x="265.44" y="157.20" incLanes=":J2.1_2_0 J2.0-J2.1_0" intLanes=":J2.1_3_0 :J2.1_4_0 :J2.1_7_0 :J2.1_8_0"/>
    <junction id=":J2.1_10_0" type="internal" x="267.36" y="150.80" incLanes=":J2.1_5_0 J2.2-J2.1_0" intLanes=":J2.1_0_0 :J2.1_1_0 :J2.1_7_0 :J2.1_8_0"/>
    <junction id=":J2.2_8_0" type="internal" x="269.60" y="252.96" incLanes=":J2.2_1_0 J1.2-J2.2_0" intLanes=":J2.2_3_0 :J2.2_4_0 :J2.2_5_0 :J2.2_6_0"/>
    <junction id=":J2.2_9_0" type="internal" x="263.88" y="251.83" incLanes=":J2.2_7_0 gate4_0" intLanes=":J2.2_0_0 :J2.2_3_0 :J2.2_4_0"/>

    <connection from="J0.0-J0.1" to="J0.1-J1.1" fromLane="0" toLane="0" via=":J0.1_6_0" tl="J0.1" linkIndex="6" dir="r" state="o"/>
    <connection from="J0.0-J0.1" to="J0.1-J0.2" fromLane="0" toLane="0" via=":J0.1_7_0" tl="J0.1" linkIndex="7" dir="s" state="o"/>
    <connection from="J0.0-J0.1" to="exit0.1W" fromLane="0" toLane="0" via=":J0.1_8_0" tl="J0.1" linkIndex="8" dir="l" state="o"/>
    <connection from="J0.0-J1.0" to="exit1.0S" fromLane="0" toLane="0" via=":J1.0_6_0" tl="J1.0" linkIndex="6" dir="r" state="O"/>
    <connection from="J0.0-J1.0" to="J1.0-J2.0" fromLane="0" toLane="0" via=":J1.0_7_0" tl="J1.0" linkIndex="7" dir="s" state="O"/>
    <connection from="J0.0-J1.0" to="J1.0-J1.1" fromLane="0" toLane="0" via=":J1.0_8_0" tl="J1.0" linkIndex="8" dir="l" state="o"/>
    <connection from="J0.1-J0.0" to="exit0.0W" fromLane="0" toLane="0" via=":J0.0_0_0" tl="J0.0" linkIndex="0" dir="r" state="o"/>
    <connection from="J0.1-J0.0" to="exit0.0S" fromLane="0" toLane="0" via=":J0.0_1_0" tl="J0.0" linkIndex="1" dir="s" state="o"/>
    <connection from="J0.1-J0.0" to="J0.0-J1.0" fromLane="0" toLane="0" via=":J0.0_2_0" tl="J0.0" linkIndex="2" dir="l" state="o"/>
    <connection from="J0.1-J0.2" to="J0.2-J1.2" fromLane="0" toLane="0" via=":J0.2_3_0" tl="J0.2" linkIndex="3" dir="r" state="O"/>
    <connection from="J0.1-J0.2" to="exit0.2N" fromLane="0" toLane="0" via=":J0.2_4_0" tl="J0.2" linkIndex="4" dir="s" state="o"/>
    <connection from="J0.1-J0.2" to="exit0.2W" fromLane="0" toLane="0" via=":J0.2_5_0" tl="J0.2" linkIndex="5" dir="l" state="o"/>
    <connection from="J0.1-J1.1" to="J1.1-J1.0" fromLane="0" toLane="0" via=":J1.1_9_0" tl="J1.1" linkIndex="9" dir="r" state="o"/>
    <connection from="J0.1-J1.1" to="J1.1-J2.1" fromLane="0" toLane="0" via=":J1.1_10_0" tl="J1.1" linkIndex="10" dir="s" state="o"/>
    <connection from="J0.1-J1.1" to="J1.1-J1.2" fromLane="0" toLane="0" via=":J1.1_11_0" tl="J1.1" linkIndex="11" dir="l" state="o"/>
    <connection from="J0.2-J0.1" to="exit0.1W" fromLane="0" toLane="0" via=":J0.1_0_0" tl="J0.1" linkIndex="0" dir="r" state="o"/>
    <connection from="J0.2-J0.1" to="J0.1-J0.0" fromLane="0" toLane="0" via=":J0.1_1_0" tl="J0.1" linkIndex="1" dir="s" state="o"/>
    <connection from="J0.2-J0.1" to="J0.1-J1.1" fromLane="0" toLane="0" via=":J0.1_2_0" tl="J0.1" linkIndex="2" dir="l" state="o"/>
    <connection from="J0.2-J1.2" to="J1.2-J1.1" fromLane="0" toLane="0" via=":J1.2_9_0" tl="J1.2" linkIndex="9" dir="r" state="o"/>
    <connection from="J0.2-J1.2" to="J1.2-J2.2" fromLane="0" toLane="0" via=":J1.2_10_0" tl="J1.2" linkIndex="10" dir="s" state="o"/>
    <connection from="J0.2-J1.2" to="exit1.2N" fromLane="0" toLane="0" via=":J1.2_11_0" tl="J1.2" linkIndex="11" dir="l" state="o"/>
    <connection from="J1.0-J0.0" to="J0.0-J0.1" fromLane="0" toLane="0" via=":J0.0_3_0" tl="J0.0" linkIndex="3" dir="r" state="O"/>
    <connection from="J1.0-J0.0" to="exit0.0W" fromLane="0" toLane="0" via=":J0.0_4_0" tl="J0.0" linkIndex="4" dir="s" state="O"/>
    <connection from="J1.0-J0.0" to="exit0.0S" fromLane="0" toLane="0" via=":J0.0_5_0" tl="J0.0" linkIndex="5" dir="l" state="o"/>
    <connection from="J1.0-J1.1" to="J1.1-J2.1" fromLane="0" toLane="0" via=":J1.1_6_0" tl="J1.1" linkIndex="6" dir="r" state="O"/>
    <connection from="J1.0-J1.1" to="J1.1-J1.2" fromLane="0" toLane="0" via=":J1.1_7_0" tl="J1.1" linkIndex="7" dir="s" state="O"/>
    <connection from="J1.0-J1.1" to="J1.1-J0.1" fromLane="0" toLane="0" via=":J1.1_8_0" tl="J1.1" linkIndex="8" dir="l" state="o"/>
    <connection from="J1.0-J2.0" to="exit2.0S" fromLane="0" toLane="0" via=":J2.0_5_0" tl="J2.0" linkIndex="5" dir="r" state="o"/>
    <connection from="J1.0-J2.0" to="exit2.0E" fromLane="0" toLane="0" via=":J2.0_6_0" tl="J2.0" linkIndex="6" dir="s" state="o"/>
    <connection from="J1.0-J2.0" to="J2.0-J2.1" fromLane="0" toLane="0" via=":J2.0_7_0" tl="J2.0" linkIndex="7" dir="l" state="o"/>
    <connection from="J1.1-J0.1" to="J0.1-J0.2" fromLane="0" toLane="0" via=":J0.1_3_0" tl="J0.1" linkIndex="3" dir="r" state="O"/>
    <connection from="J1.1-J0.1" to="exit0.1W" fromLane="0" toLane="0" via=":J0.1_4_0" tl="J0.1" linkIndex="4" dir="s" state="O"/>
    <connection from="J1.1-J0.1" to="J0.1-J0.0" fromLane="0" toLane="0" via=":J0.1_5_0" tl="J0.1" linkIndex="5" dir="l" state="o"/>
    <connection from="J1.1-J1.0" to="J1.0-J0.0" fromLane="0" toLane="0" via=":J1.0_0_0" tl="J1.0" linkIndex="0" dir="r" state="o"/>
    <connection from="J1.1-J1.0" to="exit1.0S" fromLane="0" toLane="0" via=":J1.0_1_0" tl="J1.0" linkIndex="1" dir="s" state="o"/>
    <connection from="J1.1-J1.0" to="J1.0-J2.0" fromLane="0" toLane="0" via=":J1.0_2_0" tl="J1.0" linkIndex="2" dir="l" state="o"/>
    <connection from="J1.1-J1.2" to="J1.2-J2.2" fromLane="0" toLane="0" via=":J1.2_6_0" tl="J1.2" linkIndex="6" dir="r" state="O"/>
    <connection from="J1.1-J1.2" to="exit1.2N" fromLane="0" toLane="0" via=":J1.2_7_0" tl="J1.2" linkIndex="7" dir="s" state="O"/>
    <connection from="J1.1-J1.2" to="J1.2-J0.2" fromLane="0" toLane="0" via=":J1.2_8_0" tl="J1.2" linkIndex="8" dir="l" state="o"/>
    <connection from="J1.1-J2.1" to="J2.1-J2.0" fromLane="0" toLane="0" via=":J2.1_6_0" tl="J2.1" linkIndex="6" dir="r" state="o"/>
    <connection from="J1.1-J2.1" to="exit2.1E" fromLane="0" toLane="0" via=":J2.1_7_0" tl="J2.1" linkIndex="7" dir="s" state="o"/>
    <connection from="J1.1-J2.1" to="J2.1-J2.2" fromLane="0" toLane="0" via=":J2.1_8_0" tl="J2.1" linkIndex="8" dir="l" state="o"/>
    <connection from="J1.2-J0.2" to="exit0.2N" fromLane="0" toLane="0" via=":J0.2_0_0" tl="J0.2" linkIndex="0" dir="r" state="O"/>
    <connection from="J1.2-J0.2" to="exit0.2W" fromLane="0" toLane="0" via=":J0.2_1_0" tl="J0.2" linkIndex="1" dir="s" state="O"/>
    <connection from="J1.2-J0.2" to="J0.2-J0.1" fromLane="0" toLane="0" via=":J0.2_2_0" tl="J0.2" linkIndex="2" dir="l" state="O"/>
    <connection from="J1.2-J1.1" to="J1.1-J0.1" fromLane="0" toLane="0" via=":J1.1_0_0" tl="J1.1" linkIndex="0" dir="r" state="O"/>
    <connection from="J1.2-J1.1" to="J1.1-J1.0" fromLane="0" toLane="0" via=":J1.1_1_0" tl="J1.1" linkIndex="1" dir="s" state="O"/>
    <connection from="J1.2-J1.1" to="J1.1-J2.1" fromLane="0" toLane="0" via=":J1.1_2_0" tl="J1.1" linkIndex="2" dir="l" state="o"/>
    <connection from="J1.2-J2.2" to="J2.2-J2.1" fromLane="0" toLane="0" via=":J2.2_5_0" tl="J2.2" linkIndex="5" dir="r" state="O"/>
    <connection from="J1.2-J2.2" to="exit2.2E" fromLane="0" toLane="0" via=":J2.2_6_0" tl="J2.2" linkIndex="6" dir="s" state="O"/>
    <connection from="J1.2-J2.2" to="exit2.2N" fromLane="0" toLane="0" via=":J2.2_7_0" tl="J2.2" linkIndex="7" dir="l" state="o"/>
    <connection from="J2.0-J1.0" to="J1.0-J1.1" fromLane="0" toLane="0" via=":J1.0_3_0" tl="J1.0" linkIndex="3" dir="r" state="O"/>
    <connection from="J2.0-J1.0" to="J1.0-J0.0" fromLane="0" toLane="0" via=":J1.0_4_0" tl="J1.0" linkIndex="4" dir="s" state="O"/>
    <connection from="J2.0-J1.0" to="exit1.0S" fromLane="0" toLane="0" via=":J1.0_5_0" tl="J1.0" linkIndex="5" dir="l" state="o"/>
    <connection from="J2.0-J2.1" to="exit2.1E" fromLane="0" toLane="0" via=":J2.1_3_0" tl="J2.1" linkIndex="3" dir="r" state="O"/>
    <connection from="J2.0-J2.1" to="J2.1-J2.2" fromLane="0" toLane="0" via=":J2.1_4_0" tl="J2.1" linkIndex="4" dir="s" state="O"/>
    <connection from="J2.0-J2.1" to="J2.1-J1.1" fromLane="0" toLane="0" via=":J2.1_5_0" tl="J2.1" linkIndex="5" dir="l" state="o"/>
    <connection from="J2.1-J1.1" to="J1.1-J1.2" fromLane="0" toLane="0" via=":J1.1_3_0" tl="J1.1" linkIndex="3" dir="r" state="o"/>
    <connection from="J2.1-J1.1" to="J1.1-J0.1" fromLane="0" toLane="0" via=":J1.1_4_0" tl="J1.1" linkIndex="4" dir="s" state="o"/>
    <connection from="J2.1-J1.1" to="J1.1-J1.0" fromLane="0" toLane="0" via=":J1.1_5_0" tl="J1.1" linkIndex="5" dir="l" state="o"/>
    <connection from="J2.1-J2.0" to="J2.0-J1.0" fromLane="0" toLane="0" via=":J2.0_0_0" tl="J2.0" linkIndex="0" dir="r" state="O"/>
    <connection from="J2.1-J2.0" to="exit2.0S" fromLane="0" toLane="0" via=":J2.0_1_0" tl="J2.0" linkIndex="1" dir="s" state="O"/>
    <connection from="J2.1-J2.0" to="exit2.0E" fromLane="0" toLane="0" via=":J2.0_2_0" tl="J2.0" linkIndex="2" dir="l" state="o"/>
    <connection from="J2.1-J2.2" to="exit2.2E" fromLane="0" toLane="0" via=":J2.2_2_0" tl="J2.2" linkIndex="2" dir="r" state="o"/>
    <connection from="J2.1-J2.2" to="exit2.2N" fromLane="0" toLane="0" via=":J2.2_3_0" tl="J2.2" linkIndex="3" dir="s" state="o"/>
    <connection from="J2.1-J2.2" to="J2.2-J1.2" fromLane="0" toLane="0" via=":J2.2_4_0" tl="J2.2" linkIndex="4" dir="l" state="o"/>
    <connection from="J2.2-J1.2" to="exit1.2N" fromLane="0" toLane="0" via=":J1.2_3_0" tl="J1.2" linkIndex="3" dir="r" state="o"/>
    <connection from="J2.2-J1.2" to="J1.2-J0.2" fromLane="0" toLane="0" via=":J1.2_4_0" tl="J1.2" linkIndex="4" dir="s" state="o"/>
    <connection from="J2.2-J1.2" to="J1.2-J1.1" fromLane="0" toLane="0" via=":J1.2_5_0" tl="J1.2" linkIndex="5" dir="l" state="o"/>
    <connection from="J2.2-J2.1" to="J2.1-J1.1" fromLane="0" toLane="0" via=":J2.1_0_0" tl="J2.1" linkIndex="0" dir="r" state="O"/>
    <connection from="J2.2-J2.1" to="J2.1-J2.0" fromLane="0" toLane="0" via=":J2.1_1_0" tl="J2.1" linkIndex="1" dir="s" state="O"/>
    <connection from="J2.2-J2.1" to="exit2.1E" fromLane="0" toLane="0" via=":J2.1_2_0" tl="J2.1" linkIndex="2" dir="l" state="o"/>
    <connection from="gate1" to="J0.0-J1.0" fromLane="0" toLane="0" via=":J0.0_6_0" tl="J0.0" linkIndex="6" dir="s" state="O"/>
    <connection from="gate1" to="J0.0-J0.1" fromLane="1" toLane="0" via=":J0.0_7_0" tl="J0.0" linkIndex="7" dir="l" state="o"/>
    <connection from="gate2" to="J0.1-J0.0" fromLane="0" toLane="0" via=":J0.1_9_0" tl="J0.1" linkIndex="9" dir="r" state="O"/>
    <connection from="gate2" to="J0.1-J1.1" fromLane="0" toLane="0" via=":J0.1_10_0" tl="J0.1" linkIndex="10" dir="s" state="O"/>
    <connection from="gate2" to="J0.1-J0.2" fromLane="1" toLane="0" via=":J0.1_11_0" tl="J0.1" linkIndex="11" dir="l" state="o"/>
    <connection from="gate3" to="J1.2-J0.2" fromLane="0" toLane="0" via=":J1.2_0_0" tl="J1.2" linkIndex="0" dir="r" state="O"/>
    <connection from="gate3" to="J1.2-J1.1" fromLane="0" toLane="0" via=":J1.2_1_0" tl="J1.2" linkIndex="1" dir="s" state="O"/>
    <connection from="gate3" to="J1.2-J2.2" fromLane="1" toLane="0" via=":J1.2_2_0" tl="J1.2" linkIndex="2" dir="l" state="o"/>
    <connection from="gate4" to="J2.2-J1.2" fromLane="0" toLane="0" via=":J2.2_0_0" tl="J2.2" linkIndex="0" dir="s" state="O"/>
    <connection from="gate4" to="J2.2-J2.1" fromLane="1" toLane="0" via=":J2.2_1_0" tl="J2.2" linkIndex="1" dir="l" state="o"/>
    <connection from="gate5" to="J2.0-J2.1" fromLane="0" toLane="0" via=":J2.0_3_0" tl="J2.0" linkIndex="3" dir="s" state="O"/>
    <connection from="gate5" to="J2.0-J1.0" fromLane="1" toLane="0" via=":J2.0_4_0" tl="J2.0" linkIndex="4" dir="l" state="o"/>

    <connection from=":J0.0_0" to="exit0.0W" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J0.0_1" to="exit0.0S" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J0.0_2" to="J0.0-J1.0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J0.0_3" to="J0.0-J0.1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J0.0_4" to="exit0.0W" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J0.0_5" to="exit0.0S" fromLane="0" toLane="0" via=":J0.0_8_0" dir="l" state="m"/>
    <connection from=":J0.0_8" to="exit0.0S" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J0.0_6" to="J0.0-J1.0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J0.0_7" to="J0.0-J0.1" fromLane="0" toLane="0" via=":J0.0_9_0" dir="l" state="m"/>
    <connection from=":J0.0_9" to="J0.0-J0.1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J0.1_0" to="exit0.1W" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J0.1_1" to="J0.1-J0.0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J0.1_2" to="J0.1-J1.1" fromLane="0" toLane="0" via=":J0.1_12_0" dir="l" state="m"/>
    <connection from=":J0.1_12" to="J0.1-J1.1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J0.1_3" to="J0.1-J0.2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J0.1_4" to="exit0.1W" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J0.1_5" to="J0.1-J0.0" fromLane="0" toLane="0" via=":J0.1_13_0" dir="l" state="m"/>
    <connection from=":J0.1_13" to="J0.1-J0.0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J0.1_6" to="J0.1-J1.1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J0.1_7" to="J0.1-J0.2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J0.1_8" to="exit0.1W" fromLane="0" toLane="0" via=":J0.1_14_0" dir="l" state="m"/>
    <connection from=":J0.1_14" to="exit0.1W" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J0.1_9" to="J0.1-J0.0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J0.1_10" to="J0.1-J1.1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J0.1_11" to="J0.1-J0.2" fromLane="0" toLane="0" via=":J0.1_15_0" dir="l" state="m"/>
    <connection from=":J0.1_15" to="J0.1-J0.2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J0.2_0" to="exit0.2N" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J0.2_1" to="exit0.2W" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J0.2_2" to="J0.2-J0.1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J0.2_3" to="J0.2-J1.2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J0.2_4" to="exit0.2N" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J0.2_5" to="exit0.2W" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J1.0_0" to="J1.0-J0.0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J1.0_1" to="exit1.0S" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J1.0_2" to="J1.0-J2.0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J1.0_3" to="J1.0-J1.1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J1.0_4" to="J1.0-J0.0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J1.0_5" to="exit1.0S" fromLane="0" toLane="0" via=":J1.0_9_0" dir="l" state="m"/>
    <connection from=":J1.0_9" to="exit1.0S" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J1.0_6" to="exit1.0S" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J1.0_7" to="J1.0-J2.0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J1.0_8" to="J1.0-J1.1" fromLane="0" toLane="0" via=":J1.0_10_0" dir="l" state="m"/>
    <connection from=":J1.0_10" to="J1.0-J1.1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J1.1_0" to="J1.1-J0.1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J1.1_1" to="J1.1-J1.0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J1.1_2" to="J1.1-J2.1" fromLane="0" toLane="0" via=":J1.1_12_0" dir="l" state="m"/>
    <connection from=":J1.1_12" to="J1.1-J2.1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J1.1_3" to="J1.1-J1.2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J1.1_4" to="J1.1-J0.1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J1.1_5" to="J1.1-J1.0" fromLane="0" toLane="0" via=":J1.1_13_0" dir="l" state="m"/>
    <connection from=":J1.1_13" to="J1.1-J1.0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J1.1_6" to="J1.1-J2.1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J1.1_7" to="J1.1-J1.2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J1.1_8" to="J1.1-J0.1" fromLane="0" toLane="0" via=":J1.1_14_0" dir="l" state="m"/>
    <connection from=":J1.1_14" to="J1.1-J0.1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J1.1_9" to="J1.1-J1.0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J1.1_10" to="J1.1-J2.1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J1.1_11" to="J1.1-J1.2" fromLane="0" toLane="0" via=":J1.1_15_0" dir="l" state="m"/>
    <connection from=":J1.1_15" to="J1.1-J1.2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J1.2_0" to="J1.2-J0.2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J1.2_1" to="J1.2-J1.1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J1.2_2" to="J1.2-J2.2" fromLane="0" toLane="0" via=":J1.2_12_0" dir="l" state="m"/>
    <connection from=":J1.2_12" to="J1.2-J2.2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J1.2_3" to="exit1.2N" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J1.2_4" to="J1.2-J0.2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J1.2_5" to="J1.2-J1.1" fromLane="0" toLane="0" via=":J1.2_13_0" dir="l" state="m"/>
    <connection from=":J1.2_13" to="J1.2-J1.1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J1.2_6" to="J1.2-J2.2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J1.2_7" to="exit1.2N" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J1.2_8" to="J1.2-J0.2" fromLane="0" toLane="0" via=":J1.2_14_0" dir="l" state="m"/>
    <connection from=":J1.2_14" to="J1.2-J0.2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J1.2_9" to="J1.2-J1.1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J1.2_10" to="J1.2-J2.2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J1.2_11" to="exit1.2N" fromLane="0" toLane="0" via=":J1.2_15_0" dir="l" state="m"/>
    <connection from=":J1.2_15" to="exit1.2N" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J2.0_0" to="J2.0-J1.0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J2.0_1" to="exit2.0S" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J2.0_2" to="exit2.0E" fromLane="0" toLane="0" via=":J2.0_8_0" dir="l" state="m"/>
    <connection from=":J2.0_8" to="exit2.0E" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J2.0_3" to="J2.0-J2.1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J2.0_4" to="J2.0-J1.0" fromLane="0" toLane="0" via=":J2.0_9_0" dir="l" state="m"/>
    <connection from=":J2.0_9" to="J2.0-J1.0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J2.0_5" to="exit2.0S" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J2.0_6" to="exit2.0E" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J2.0_7" to="J2.0-J2.1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J2.1_0" to="J2.1-J1.1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J2.1_1" to="J2.1-J2.0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J2.1_2" to="exit2.1E" fromLane="0" toLane="0" via=":J2.1_9_0" dir="l" state="m"/>
    <connection from=":J2.1_9" to="exit2.1E" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J2.1_3" to="exit2.1E" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J2.1_4" to="J2.1-J2.2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J2.1_5" to="J2.1-J1.1" fromLane="0" toLane="0" via=":J2.1_10_0" dir="l" state="m"/>
    <connection from=":J2.1_10" to="J2.1-J1.1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J2.1_6" to="J2.1-J2.0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J2.1_7" to="exit2.1E" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J2.1_8" to="J2.1-J2.2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J2.2_0" to="J2.2-J1.2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J2.2_1" to="J2.2-J2.1" fromLane="0" toLane="0" via=":J2.2_8_0" dir="l" state="m"/>
    <connection from=":J2.2_8" to="J2.2-J2.1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J2.2_2" to="exit2.2E" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J2.2_3" to="exit2.2N" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J2.2_4" to="J2.2-J1.2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":J2.2_5" to="J2.2-J2.1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":J2.2_6" to="exit2.2E" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":J2.2_7" to="exit2.2N" fromLane="0" toLane="0" via=":J2.2_9_0" dir="l" state="m"/>
    <connection from=":J2.2_9" to="exit2.2N" fromLane="0" toLane="0" dir="l" state="M"/>

</net>

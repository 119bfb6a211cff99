<?xml version='1.0' encoding='utf-8'?>
<net xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" version="1.20" junctionCornerDetail="5" limitTurnSpeed="5.50" xsi:noNamespaceSchemaLocation="http://sumo.dlr.de/xsd/net_file.xsd">
  <location netOffset="125.30,104.20" convBoundary="0.00,0.00,508.50,448.70" origBoundary="-125.30,-104.20,383.20,344.50" projParameter="!" />
  <edge id=":J0.0_0" function="internal">
    <lane id=":J0.0_0_0" index="0" speed="6.51" length="9.03" shape="123.70,111.40 123.35,108.95 122.30,107.20 120.55,106.15 118.10,105.80" />
  </edge>
  <edge id=":J0.0_1" function="internal">
    <lane id=":J0.0_1_0" index="0" speed="13.89" length="17.60" shape="123.70,111.40 123.70,93.80" />
  </edge>
  <edge id=":J0.0_2" function="internal">
    <lane id=":J0.0_2_0" index="0" speed="8.00" length="14.19" shape="123.70,111.40 124.25,107.55 125.90,104.80 128.65,103.15 132.50,102.60" />
  </edge>
  <edge id=":J0.0_3" function="internal">
    <lane id=":J0.0_3_0" index="0" speed="6.51" length="9.03" shape="132.50,105.80 130.05,106.15 128.30,107.20 127.25,108.95 126.90,111.40" />
  </edge>
  <edge id=":J0.0_4" function="internal">
    <lane id=":J0.0_4_0" index="0" speed="13.89" length="14.40" shape="132.50,105.80 118.10,105.80" />
  </edge>
  <edge id=":J0.0_5" function="internal">
    <lane id=":J0.0_5_0" index="0" speed="8.67" length="5.00" shape="132.50,105.80 128.65,105.05 127.82,104.37" />
  </edge>
  <edge id=":J0.0_8" function="internal">
    <lane id=":J0.0_8_0" index="0" speed="8.67" length="11.85" shape="127.82,104.37 125.90,102.80 124.25,99.05 123.70,93.80" />
  </edge>
  <edge id=":J0.0_6" function="internal">
    <lane id=":J0.0_6_0" index="0" speed="13.89" length="14.83" shape="118.10,99.40 122.76,99.90 126.19,101.00 129.18,102.10 132.50,102.60" />
  </edge>
  <edge id=":J0.0_7" function="internal">
    <lane id=":J0.0_7_0" index="0" speed="8.00" length="4.07" shape="118.10,102.60 121.95,103.15 122.10,103.24" />
  </edge>
  <edge id=":J0.0_9" function="internal">
    <lane id=":J0.0_9_0" index="0" speed="8.00" length="10.13" shape="122.10,103.24 124.70,104.80 126.35,107.55 126.90,111.40" />
  </edge>
  <edge id=":J0.1_0" function="internal">
    <lane id=":J0.1_0_0" index="0" speed="6.51" length="9.03" shape="123.70,209.40 123.35,206.95 122.30,205.20 120.55,204.15 118.10,203.80" />
  </edge>
  <edge id=":J0.1_1" function="internal">
    <lane id=":J0.1_1_0" index="0" speed="13.89" length="17.60" shape="123.70,209.40 123.70,191.80" />
  </edge>
  <edge id=":J0.1_2" function="internal">
    <lane id=":J0.1_2_0" index="0" speed="8.00" length="4.07" shape="123.70,209.40 124.25,205.55 124.34,205.40" />
  </edge>
  <edge id=":J0.1_12" function="internal">
    <lane id=":J0.1_12_0" index="0" speed="8.00" length="10.13" shape="124.34,205.40 125.90,202.80 128.65,201.15 132.50,200.60" />
  </edge>
  <edge id=":J0.1_3" function="internal">
    <lane id=":J0.1_3_0" index="0" speed="6.51" length="9.03" shape="132.50,203.80 130.05,204.15 128.30,205.20 127.25,206.95 126.90,209.40" />
  </edge>
  <edge id=":J0.1_4" function="internal">
    <lane id=":J0.1_4_0" index="0" speed="13.89" length="14.40" shape="132.50,203.80 118.10,203.80" />
  </edge>
  <edge id=":J0.1_5" function="internal">
    <lane id=":J0.1_5_0" index="0" speed="8.67" length="5.00" shape="132.50,203.80 128.65,203.05 127.82,202.37" />
  </edge>
  <edge id=":J0.1_13" function="internal">
    <lane id=":J0.1_13_0" index="0" speed="8.67" length="11.85" shape="127.82,202.37 125.90,200.80 124.25,197.05 123.70,191.80" />
  </edge>
  <edge id=":J0.1_6" function="internal">
    <lane id=":J0.1_6_0" index="0" speed="7.33" length="11.73" shape="126.90,191.80 127.25,195.65 128.30,198.40 130.05,200.05 132.50,200.60" />
  </edge>
  <edge id=":J0.1_7" function="internal">
    <lane id=":J0.1_7_0" index="0" speed="13.89" length="17.60" shape="126.90,191.80 126.90,209.40" />
  </edge>
  <edge id=":J0.1_8" function="internal">
    <lane id=":J0.1_8_0" index="0" speed="8.67" length="5.56" shape="126.90,191.80 126.35,197.05 126.24,197.31" />
  </edge>
  <edge id=":J0.1_14" function="internal">
    <lane id=":J0.1_14_0" index="0" speed="8.67" length="11.29" shape="126.24,197.31 124.70,200.80 121.95,203.05 118.10,203.80" />
  </edge>
  <edge id=":J0.1_9" function="internal">
    <lane id=":J0.1_9_0" index="0" speed="6.51" length="9.03" shape="118.10,197.40 120.55,197.05 122.30,196.00 123.35,194.25 123.70,191.80" />
  </edge>
  <edge id=":J0.1_10" function="internal">
    <lane id=":J0.1_10_0" index="0" speed="13.89" length="14.83" shape="118.10,197.40 122.76,197.90 126.19,199.00 129.18,200.10 132.50,200.60" />
  </edge>
  <edge id=":J0.1_11" function="internal">
    <lane id=":J0.1_11_0" index="0" speed="8.00" length="4.07" shape="118.10,200.60 121.95,201.15 122.10,201.24" />
  </edge>
  <edge id=":J0.1_15" function="internal">
    <lane id=":J0.1_15_0" index="0" speed="8.00" length="10.13" shape="122.10,201.24 124.70,202.80 126.35,205.55 126.90,209.40" />
  </edge>
  <edge id=":J0.2_0" function="internal">
    <lane id=":J0.2_0_0" index="0" speed="13.89" length="14.83" shape="120.50,288.40 121.00,283.74 122.10,280.31 123.20,277.32 123.70,274.00" />
  </edge>
  <edge id=":J0.2_1" function="internal">
    <lane id=":J0.2_1_0" index="0" speed="8.00" length="4.07" shape="123.70,288.40 124.25,284.55 124.34,284.40" />
  </edge>
  <edge id=":J0.2_8" function="internal">
    <lane id=":J0.2_8_0" index="0" speed="8.00" length="10.13" shape="124.34,284.40 125.90,281.80 128.65,280.15 132.50,279.60" />
  </edge>
  <edge id=":J0.2_2" function="internal">
    <lane id=":J0.2_2_0" index="0" speed="6.51" length="9.03" shape="132.50,282.80 130.05,283.15 128.30,284.20 127.25,285.95 126.90,288.40" />
  </edge>
  <edge id=":J0.2_3" function="internal">
    <lane id=":J0.2_3_0" index="0" speed="13.89" length="17.60" shape="132.50,282.80 114.90,282.80" />
  </edge>
  <edge id=":J0.2_4" function="internal">
    <lane id=":J0.2_4_0" index="0" speed="8.00" length="14.19" shape="132.50,282.80 128.65,282.25 125.90,280.60 124.25,277.85 123.70,274.00" />
  </edge>
  <edge id=":J0.2_5" function="internal">
    <lane id=":J0.2_5_0" index="0" speed="6.51" length="9.03" shape="126.90,274.00 127.25,276.45 128.30,278.20 130.05,279.25 132.50,279.60" />
  </edge>
  <edge id=":J0.2_6" function="internal">
    <lane id=":J0.2_6_0" index="0" speed="13.89" length="14.40" shape="126.90,274.00 126.90,288.40" />
  </edge>
  <edge id=":J0.2_7" function="internal">
    <lane id=":J0.2_7_0" index="0" speed="8.67" length="5.00" shape="126.90,274.00 126.15,277.85 125.47,278.68" />
  </edge>
  <edge id=":J0.2_9" function="internal">
    <lane id=":J0.2_9_0" index="0" speed="8.67" length="11.85" shape="125.47,278.68 123.90,280.60 120.15,282.25 114.90,282.80" />
  </edge>
  <edge id=":J1.0_0" function="internal">
    <lane id=":J1.0_0_0" index="0" speed="6.51" length="9.03" shape="208.70,111.40 208.35,108.95 207.30,107.20 205.55,106.15 203.10,105.80" />
  </edge>
  <edge id=":J1.0_1" function="internal">
    <lane id=":J1.0_1_0" index="0" speed="13.89" length="14.40" shape="208.70,111.40 208.70,97.00" />
  </edge>
  <edge id=":J1.0_2" function="internal">
    <lane id=":J1.0_2_0" index="0" speed="8.00" length="14.19" shape="208.70,111.40 209.25,107.55 210.90,104.80 213.65,103.15 217.50,102.60" />
  </edge>
  <edge id=":J1.0_3" function="internal">
    <lane id=":J1.0_3_0" index="0" speed="6.51" length="9.03" shape="217.50,105.80 215.05,106.15 213.30,107.20 212.25,108.95 211.90,111.40" />
  </edge>
  <edge id=":J1.0_4" function="internal">
    <lane id=":J1.0_4_0" index="0" speed="13.89" length="14.40" shape="217.50,105.80 203.10,105.80" />
  </edge>
  <edge id=":J1.0_5" function="internal">
    <lane id=":J1.0_5_0" index="0" speed="8.00" length="4.07" shape="217.50,105.80 213.65,105.25 213.50,105.16" />
  </edge>
  <edge id=":J1.0_9" function="internal">
    <lane id=":J1.0_9_0" index="0" speed="8.00" length="10.13" shape="213.50,105.16 210.90,103.60 209.25,100.85 208.70,97.00" />
  </edge>
  <edge id=":J1.0_6" function="internal">
    <lane id=":J1.0_6_0" index="0" speed="6.51" length="9.03" shape="203.10,102.60 205.55,102.25 207.30,101.20 208.35,99.45 208.70,97.00" />
  </edge>
  <edge id=":J1.0_7" function="internal">
    <lane id=":J1.0_7_0" index="0" speed="13.89" length="14.40" shape="203.10,102.60 217.50,102.60" />
  </edge>
  <edge id=":J1.0_8" function="internal">
    <lane id=":J1.0_8_0" index="0" speed="8.00" length="4.07" shape="203.10,102.60 206.95,103.15 207.10,103.24" />
  </edge>
  <edge id=":J1.0_10" function="internal">
    <lane id=":J1.0_10_0" index="0" speed="8.00" length="10.13" shape="207.10,103.24 209.70,104.80 211.35,107.55 211.90,111.40" />
  </edge>
  <edge id=":J1.1_0" function="internal">
    <lane id=":J1.1_0_0" index="0" speed="6.51" length="9.03" shape="208.70,209.40 208.35,206.95 207.30,205.20 205.55,204.15 203.10,203.80" />
  </edge>
  <edge id=":J1.1_1" function="internal">
    <lane id=":J1.1_1_0" index="0" speed="13.89" length="14.40" shape="208.70,209.40 208.70,195.00" />
  </edge>
  <edge id=":J1.1_2" function="internal">
    <lane id=":J1.1_2_0" index="0" speed="8.00" length="4.07" shape="208.70,209.40 209.25,205.55 209.34,205.40" />
  </edge>
  <edge id=":J1.1_12" function="internal">
    <lane id=":J1.1_12_0" index="0" speed="8.00" length="10.13" shape="209.34,205.40 210.90,202.80 213.65,201.15 217.50,200.60" />
  </edge>
  <edge id=":J1.1_3" function="internal">
    <lane id=":J1.1_3_0" index="0" speed="6.51" length="9.03" shape="217.50,203.80 215.05,204.15 213.30,205.20 212.25,206.95 211.90,209.40" />
  </edge>
  <edge id=":J1.1_4" function="internal">
    <lane id=":J1.1_4_0" index="0" speed="13.89" length="14.40" shape="217.50,203.80 203.10,203.80" />
  </edge>
  <edge id=":J1.1_5" function="internal">
    <lane id=":J1.1_5_0" index="0" speed="8.00" length="4.07" shape="217.50,203.80 213.65,203.25 213.50,203.16" />
  </edge>
  <edge id=":J1.1_13" function="internal">
    <lane id=":J1.1_13_0" index="0" speed="8.00" length="10.13" shape="213.50,203.16 210.90,201.60 209.25,198.85 208.70,195.00" />
  </edge>
  <edge id=":J1.1_6" function="internal">
    <lane id=":J1.1_6_0" index="0" speed="6.51" length="9.03" shape="211.90,195.00 212.25,197.45 213.30,199.20 215.05,200.25 217.50,200.60" />
  </edge>
  <edge id=":J1.1_7" function="internal">
    <lane id=":J1.1_7_0" index="0" speed="13.89" length="14.40" shape="211.90,195.00 211.90,209.40" />
  </edge>
  <edge id=":J1.1_8" function="internal">
    <lane id=":J1.1_8_0" index="0" speed="8.00" length="4.07" shape="211.90,195.00 211.35,198.85 211.26,199.00" />
  </edge>
  <edge id=":J1.1_14" function="internal">
    <lane id=":J1.1_14_0" index="0" speed="8.00" length="10.13" shape="211.26,199.00 209.70,201.60 206.95,203.25 203.10,203.80" />
  </edge>
  <edge id=":J1.1_9" function="internal">
    <lane id=":J1.1_9_0" index="0" speed="6.51" length="9.03" shape="203.10,200.60 205.55,200.25 207.30,199.20 208.35,197.45 208.70,195.00" />
  </edge>
  <edge id=":J1.1_10" function="internal">
    <lane id=":J1.1_10_0" index="0" speed="13.89" length="14.40" shape="203.10,200.60 217.50,200.60" />
  </edge>
  <edge id=":J1.1_11" function="internal">
    <lane id=":J1.1_11_0" index="0" speed="8.00" length="4.07" shape="203.10,200.60 206.95,201.15 207.10,201.24" />
  </edge>
  <edge id=":J1.1_15" function="internal">
    <lane id=":J1.1_15_0" index="0" speed="8.00" length="10.13" shape="207.10,201.24 209.70,202.80 211.35,205.55 211.90,209.40" />
  </edge>
  <edge id=":J1.2_0" function="internal">
    <lane id=":J1.2_0_0" index="0" speed="6.51" length="9.03" shape="205.50,288.40 205.15,285.95 204.10,284.20 202.35,283.15 199.90,282.80" />
  </edge>
  <edge id=":J1.2_1" function="internal">
    <lane id=":J1.2_1_0" index="0" speed="13.89" length="14.83" shape="205.50,288.40 206.00,283.74 207.10,280.31 208.20,277.32 208.70,274.00" />
  </edge>
  <edge id=":J1.2_2" function="internal">
    <lane id=":J1.2_2_0" index="0" speed="8.00" length="4.07" shape="208.70,288.40 209.25,284.55 209.34,284.40" />
  </edge>
  <edge id=":J1.2_12" function="internal">
    <lane id=":J1.2_12_0" index="0" speed="8.00" length="10.13" shape="209.34,284.40 210.90,281.80 213.65,280.15 217.50,279.60" />
  </edge>
  <edge id=":J1.2_3" function="internal">
    <lane id=":J1.2_3_0" index="0" speed="6.51" length="9.03" shape="217.50,282.80 215.05,283.15 213.30,284.20 212.25,285.95 211.90,288.40" />
  </edge>
  <edge id=":J1.2_4" function="internal">
    <lane id=":J1.2_4_0" index="0" speed="13.89" length="17.60" shape="217.50,282.80 199.90,282.80" />
  </edge>
  <edge id=":J1.2_5" function="internal">
    <lane id=":J1.2_5_0" index="0" speed="8.00" length="4.07" shape="217.50,282.80 213.65,282.25 213.50,282.16" />
  </edge>
  <edge id=":J1.2_13" function="internal">
    <lane id=":J1.2_13_0" index="0" speed="8.00" length="10.13" shape="213.50,282.16 210.90,280.60 209.25,277.85 208.70,274.00" />
  </edge>
  <edge id=":J1.2_6" function="internal">
    <lane id=":J1.2_6_0" index="0" speed="6.51" length="9.03" shape="211.90,274.00 212.25,276.45 213.30,278.20 215.05,279.25 217.50,279.60" />
  </edge>
  <edge id=":J1.2_7" function="internal">
    <lane id=":J1.2_7_0" index="0" speed="13.89" length="14.40" shape="211.90,274.00 211.90,288.40" />
  </edge>
  <edge id=":J1.2_8" function="internal">
    <lane id=":J1.2_8_0" index="0" speed="8.67" length="5.00" shape="211.90,274.00 211.15,277.85 210.47,278.68" />
  </edge>
  <edge id=":J1.2_14" function="internal">
    <lane id=":J1.2_14_0" index="0" speed="8.67" length="11.85" shape="210.47,278.68 208.90,280.60 205.15,282.25 199.90,282.80" />
  </edge>
  <edge id=":J1.2_9" function="internal">
    <lane id=":J1.2_9_0" index="0" speed="7.33" length="11.73" shape="199.90,279.60 203.75,279.25 206.50,278.20 208.15,276.45 208.70,274.00" />
  </edge>
  <edge id=":J1.2_10" function="internal">
    <lane id=":J1.2_10_0" index="0" speed="13.89" length="17.60" shape="199.90,279.60 217.50,279.60" />
  </edge>
  <edge id=":J1.2_11" function="internal">
    <lane id=":J1.2_11_0" index="0" speed="8.67" length="5.56" shape="199.90,279.60 205.15,280.15 205.41,280.26" />
  </edge>
  <edge id=":J1.2_15" function="internal">
    <lane id=":J1.2_15_0" index="0" speed="8.67" length="11.29" shape="205.41,280.26 208.90,281.80 211.15,284.55 211.90,288.40" />
  </edge>
  <edge id=":J2.0_0" function="internal">
    <lane id=":J2.0_0_0" index="0" speed="6.51" length="9.03" shape="328.70,111.40 328.35,108.95 327.30,107.20 325.55,106.15 323.10,105.80" />
  </edge>
  <edge id=":J2.0_1" function="internal">
    <lane id=":J2.0_1_0" index="0" speed="13.89" length="14.40" shape="328.70,111.40 328.70,97.00" />
  </edge>
  <edge id=":J2.0_2" function="internal">
    <lane id=":J2.0_2_0" index="0" speed="8.67" length="5.00" shape="328.70,111.40 329.45,107.55 330.13,106.72" />
  </edge>
  <edge id=":J2.0_12" function="internal">
    <lane id=":J2.0_12_0" index="0" speed="8.67" length="11.85" shape="330.13,106.72 331.70,104.80 335.45,103.15 340.70,102.60" />
  </edge>
  <edge id=":J2.0_3" function="internal">
    <lane id=":J2.0_3_0" index="0" speed="7.33" length="11.73" shape="340.70,105.80 336.85,106.15 334.10,107.20 332.45,108.95 331.90,111.40" />
  </edge>
  <edge id=":J2.0_4" function="internal">
    <lane id=":J2.0_4_0" index="0" speed="13.89" length="17.60" shape="340.70,105.80 323.10,105.80" />
  </edge>
  <edge id=":J2.0_5" function="internal">
    <lane id=":J2.0_5_0" index="0" speed="8.67" length="5.56" shape="340.70,105.80 335.45,105.25 335.19,105.14" />
  </edge>
  <edge id=":J2.0_13" function="internal">
    <lane id=":J2.0_13_0" index="0" speed="8.67" length="11.29" shape="335.19,105.14 331.70,103.60 329.45,100.85 328.70,97.00" />
  </edge>
  <edge id=":J2.0_6" function="internal">
    <lane id=":J2.0_6_0" index="0" speed="6.51" length="9.03" shape="335.10,97.00 335.45,99.45 336.50,101.20 338.25,102.25 340.70,102.60" />
  </edge>
  <edge id=":J2.0_7" function="internal">
    <lane id=":J2.0_7_0" index="0" speed="13.89" length="14.83" shape="335.10,97.00 334.60,101.66 333.50,105.09 332.40,108.08 331.90,111.40" />
  </edge>
  <edge id=":J2.0_8" function="internal">
    <lane id=":J2.0_8_0" index="0" speed="8.00" length="4.07" shape="331.90,97.00 331.35,100.85 331.26,101.00" />
  </edge>
  <edge id=":J2.0_14" function="internal">
    <lane id=":J2.0_14_0" index="0" speed="8.00" length="10.13" shape="331.26,101.00 329.70,103.60 326.95,105.25 323.10,105.80" />
  </edge>
  <edge id=":J2.0_9" function="internal">
    <lane id=":J2.0_9_0" index="0" speed="6.51" length="9.03" shape="323.10,102.60 325.55,102.25 327.30,101.20 328.35,99.45 328.70,97.00" />
  </edge>
  <edge id=":J2.0_10" function="internal">
    <lane id=":J2.0_10_0" index="0" speed="13.89" length="17.60" shape="323.10,102.60 340.70,102.60" />
  </edge>
  <edge id=":J2.0_11" function="internal">
    <lane id=":J2.0_11_0" index="0" speed="8.00" length="4.07" shape="323.10,102.60 326.95,103.15 327.10,103.24" />
  </edge>
  <edge id=":J2.0_15" function="internal">
    <lane id=":J2.0_15_0" index="0" speed="8.00" length="10.13" shape="327.10,103.24 329.70,104.80 331.35,107.55 331.90,111.40" />
  </edge>
  <edge id=":J2.1_0" function="internal">
    <lane id=":J2.1_0_0" index="0" speed="6.51" length="9.03" shape="328.70,209.40 328.35,206.95 327.30,205.20 325.55,204.15 323.10,203.80" />
  </edge>
  <edge id=":J2.1_1" function="internal">
    <lane id=":J2.1_1_0" index="0" speed="13.89" length="14.40" shape="328.70,209.40 328.70,195.00" />
  </edge>
  <edge id=":J2.1_2" function="internal">
    <lane id=":J2.1_2_0" index="0" speed="8.00" length="4.07" shape="328.70,209.40 329.25,205.55 329.34,205.40" />
  </edge>
  <edge id=":J2.1_12" function="internal">
    <lane id=":J2.1_12_0" index="0" speed="8.00" length="10.13" shape="329.34,205.40 330.90,202.80 333.65,201.15 337.50,200.60" />
  </edge>
  <edge id=":J2.1_3" function="internal">
    <lane id=":J2.1_3_0" index="0" speed="6.51" length="9.03" shape="337.50,203.80 335.05,204.15 333.30,205.20 332.25,206.95 331.90,209.40" />
  </edge>
  <edge id=":J2.1_4" function="internal">
    <lane id=":J2.1_4_0" index="0" speed="13.89" length="14.40" shape="337.50,203.80 323.10,203.80" />
  </edge>
  <edge id=":J2.1_5" function="internal">
    <lane id=":J2.1_5_0" index="0" speed="8.00" length="4.07" shape="337.50,203.80 333.65,203.25 333.50,203.16" />
  </edge>
  <edge id=":J2.1_13" function="internal">
    <lane id=":J2.1_13_0" index="0" speed="8.00" length="10.13" shape="333.50,203.16 330.90,201.60 329.25,198.85 328.70,195.00" />
  </edge>
  <edge id=":J2.1_6" function="internal">
    <lane id=":J2.1_6_0" index="0" speed="6.51" length="9.03" shape="331.90,195.00 332.25,197.45 333.30,199.20 335.05,200.25 337.50,200.60" />
  </edge>
  <edge id=":J2.1_7" function="internal">
    <lane id=":J2.1_7_0" index="0" speed="13.89" length="14.40" shape="331.90,195.00 331.90,209.40" />
  </edge>
  <edge id=":J2.1_8" function="internal">
    <lane id=":J2.1_8_0" index="0" speed="8.00" length="4.07" shape="331.90,195.00 331.35,198.85 331.26,199.00" />
  </edge>
  <edge id=":J2.1_14" function="internal">
    <lane id=":J2.1_14_0" index="0" speed="8.00" length="10.13" shape="331.26,199.00 329.70,201.60 326.95,203.25 323.10,203.80" />
  </edge>
  <edge id=":J2.1_9" function="internal">
    <lane id=":J2.1_9_0" index="0" speed="6.51" length="9.03" shape="323.10,200.60 325.55,200.25 327.30,199.20 328.35,197.45 328.70,195.00" />
  </edge>
  <edge id=":J2.1_10" function="internal">
    <lane id=":J2.1_10_0" index="0" speed="13.89" length="14.40" shape="323.10,200.60 337.50,200.60" />
  </edge>
  <edge id=":J2.1_11" function="internal">
    <lane id=":J2.1_11_0" index="0" speed="8.00" length="4.07" shape="323.10,200.60 326.95,201.15 327.10,201.24" />
  </edge>
  <edge id=":J2.1_15" function="internal">
    <lane id=":J2.1_15_0" index="0" speed="8.00" length="10.13" shape="327.10,201.24 329.70,202.80 331.35,205.55 331.90,209.40" />
  </edge>
  <edge id=":J2.2_0" function="internal">
    <lane id=":J2.2_0_0" index="0" speed="6.51" length="9.03" shape="337.50,282.80 335.05,283.15 333.30,284.20 332.25,285.95 331.90,288.40" />
  </edge>
  <edge id=":J2.2_1" function="internal">
    <lane id=":J2.2_1_0" index="0" speed="13.89" length="14.40" shape="337.50,282.80 323.10,282.80" />
  </edge>
  <edge id=":J2.2_2" function="internal">
    <lane id=":J2.2_2_0" index="0" speed="8.00" length="4.07" shape="337.50,282.80 333.65,282.25 333.50,282.16" />
  </edge>
  <edge id=":J2.2_9" function="internal">
    <lane id=":J2.2_9_0" index="0" speed="8.00" length="10.13" shape="333.50,282.16 330.90,280.60 329.25,277.85 328.70,274.00" />
  </edge>
  <edge id=":J2.2_3" function="internal">
    <lane id=":J2.2_3_0" index="0" speed="6.51" length="9.03" shape="331.90,274.00 332.25,276.45 333.30,278.20 335.05,279.25 337.50,279.60" />
  </edge>
  <edge id=":J2.2_4" function="internal">
    <lane id=":J2.2_4_0" index="0" speed="13.89" length="14.40" shape="331.90,274.00 331.90,288.40" />
  </edge>
  <edge id=":J2.2_5" function="internal">
    <lane id=":J2.2_5_0" index="0" speed="8.00" length="14.19" shape="331.90,274.00 331.35,277.85 329.70,280.60 326.95,282.25 323.10,282.80" />
  </edge>
  <edge id=":J2.2_6" function="internal">
    <lane id=":J2.2_6_0" index="0" speed="6.51" length="9.03" shape="323.10,279.60 325.55,279.25 327.30,278.20 328.35,276.45 328.70,274.00" />
  </edge>
  <edge id=":J2.2_7" function="internal">
    <lane id=":J2.2_7_0" index="0" speed="13.89" length="14.40" shape="323.10,279.60 337.50,279.60" />
  </edge>
  <edge id=":J2.2_8" function="internal">
    <lane id=":J2.2_8_0" index="0" speed="8.00" length="4.07" shape="323.10,279.60 326.95,280.15 327.10,280.24" />
  </edge>
  <edge id=":J2.2_10" function="internal">
    <lane id=":J2.2_10_0" index="0" speed="8.00" length="10.13" shape="327.10,280.24 329.70,281.80 331.35,284.55 331.90,288.40" />
  </edge>
  <edge id=":J3.0_0" function="internal">
    <lane id=":J3.0_0_0" index="0" speed="6.51" length="9.03" shape="402.70,111.40 402.35,108.95 401.30,107.20 399.55,106.15 397.10,105.80" />
  </edge>
  <edge id=":J3.0_1" function="internal">
    <lane id=":J3.0_1_0" index="0" speed="13.89" length="14.40" shape="402.70,111.40 402.70,97.00" />
  </edge>
  <edge id=":J3.0_2" function="internal">
    <lane id=":J3.0_2_0" index="0" speed="8.67" length="5.00" shape="402.70,111.40 403.45,107.55 404.13,106.72" />
  </edge>
  <edge id=":J3.0_8" function="internal">
    <lane id=":J3.0_8_0" index="0" speed="8.67" length="11.85" shape="404.13,106.72 405.70,104.80 409.45,103.15 414.70,102.60" />
  </edge>
  <edge id=":J3.0_3" function="internal">
    <lane id=":J3.0_3_0" index="0" speed="13.89" length="14.83" shape="409.10,97.00 408.60,101.66 407.50,105.09 406.40,108.08 405.90,111.40" />
  </edge>
  <edge id=":J3.0_4" function="internal">
    <lane id=":J3.0_4_0" index="0" speed="8.00" length="4.07" shape="405.90,97.00 405.35,100.85 405.26,101.00" />
  </edge>
  <edge id=":J3.0_9" function="internal">
    <lane id=":J3.0_9_0" index="0" speed="8.00" length="10.13" shape="405.26,101.00 403.70,103.60 400.95,105.25 397.10,105.80" />
  </edge>
  <edge id=":J3.0_5" function="internal">
    <lane id=":J3.0_5_0" index="0" speed="6.51" length="9.03" shape="397.10,102.60 399.55,102.25 401.30,101.20 402.35,99.45 402.70,97.00" />
  </edge>
  <edge id=":J3.0_6" function="internal">
    <lane id=":J3.0_6_0" index="0" speed="13.89" length="17.60" shape="397.10,102.60 414.70,102.60" />
  </edge>
  <edge id=":J3.0_7" function="internal">
    <lane id=":J3.0_7_0" index="0" speed="8.00" length="14.19" shape="397.10,102.60 400.95,103.15 403.70,104.80 405.35,107.55 405.90,111.40" />
  </edge>
  <edge id=":J3.1_0" function="internal">
    <lane id=":J3.1_0_0" index="0" speed="7.33" length="11.73" shape="402.70,212.60 402.35,208.75 401.30,206.00 399.55,204.35 397.10,203.80" />
  </edge>
  <edge id=":J3.1_1" function="internal">
    <lane id=":J3.1_1_0" index="0" speed="13.89" length="17.60" shape="402.70,212.60 402.70,195.00" />
  </edge>
  <edge id=":J3.1_2" function="internal">
    <lane id=":J3.1_2_0" index="0" speed="8.67" length="5.56" shape="402.70,212.60 403.25,207.35 403.36,207.09" />
  </edge>
  <edge id=":J3.1_12" function="internal">
    <lane id=":J3.1_12_0" index="0" speed="8.67" length="11.29" shape="403.36,207.09 404.90,203.60 407.65,201.35 411.50,200.60" />
  </edge>
  <edge id=":J3.1_3" function="internal">
    <lane id=":J3.1_3_0" index="0" speed="6.51" length="9.03" shape="411.50,207.00 409.05,207.35 407.30,208.40 406.25,210.15 405.90,212.60" />
  </edge>
  <edge id=":J3.1_4" function="internal">
    <lane id=":J3.1_4_0" index="0" speed="13.89" length="14.83" shape="411.50,207.00 406.84,206.50 403.41,205.40 400.42,204.30 397.10,203.80" />
  </edge>
  <edge id=":J3.1_5" function="internal">
    <lane id=":J3.1_5_0" index="0" speed="8.00" length="4.07" shape="411.50,203.80 407.65,203.25 407.50,203.16" />
  </edge>
  <edge id=":J3.1_13" function="internal">
    <lane id=":J3.1_13_0" index="0" speed="8.00" length="10.13" shape="407.50,203.16 404.90,201.60 403.25,198.85 402.70,195.00" />
  </edge>
  <edge id=":J3.1_6" function="internal">
    <lane id=":J3.1_6_0" index="0" speed="6.51" length="9.03" shape="405.90,195.00 406.25,197.45 407.30,199.20 409.05,200.25 411.50,200.60" />
  </edge>
  <edge id=":J3.1_7" function="internal">
    <lane id=":J3.1_7_0" index="0" speed="13.89" length="17.60" shape="405.90,195.00 405.90,212.60" />
  </edge>
  <edge id=":J3.1_8" function="internal">
    <lane id=":J3.1_8_0" index="0" speed="8.00" length="4.07" shape="405.90,195.00 405.35,198.85 405.26,199.00" />
  </edge>
  <edge id=":J3.1_14" function="internal">
    <lane id=":J3.1_14_0" index="0" speed="8.00" length="10.13" shape="405.26,199.00 403.70,201.60 400.95,203.25 397.10,203.80" />
  </edge>
  <edge id=":J3.1_9" function="internal">
    <lane id=":J3.1_9_0" index="0" speed="6.51" length="9.03" shape="397.10,200.60 399.55,200.25 401.30,199.20 402.35,197.45 402.70,195.00" />
  </edge>
  <edge id=":J3.1_10" function="internal">
    <lane id=":J3.1_10_0" index="0" speed="13.89" length="14.40" shape="397.10,200.60 411.50,200.60" />
  </edge>
  <edge id=":J3.1_11" function="internal">
    <lane id=":J3.1_11_0" index="0" speed="8.67" length="5.00" shape="397.10,200.60 400.95,201.35 401.78,202.03" />
  </edge>
  <edge id=":J3.1_15" function="internal">
    <lane id=":J3.1_15_0" index="0" speed="8.67" length="11.85" shape="401.78,202.03 403.70,203.60 405.35,207.35 405.90,212.60" />
  </edge>
  <edge id=":J3.2_0" function="internal">
    <lane id=":J3.2_0_0" index="0" speed="13.89" length="14.83" shape="411.50,286.00 406.84,285.50 403.41,284.40 400.42,283.30 397.10,282.80" />
  </edge>
  <edge id=":J3.2_1" function="internal">
    <lane id=":J3.2_1_0" index="0" speed="8.00" length="4.07" shape="411.50,282.80 407.65,282.25 407.50,282.16" />
  </edge>
  <edge id=":J3.2_8" function="internal">
    <lane id=":J3.2_8_0" index="0" speed="8.00" length="10.13" shape="407.50,282.16 404.90,280.60 403.25,277.85 402.70,274.00" />
  </edge>
  <edge id=":J3.2_2" function="internal">
    <lane id=":J3.2_2_0" index="0" speed="6.51" length="9.03" shape="405.90,274.00 406.25,276.45 407.30,278.20 409.05,279.25 411.50,279.60" />
  </edge>
  <edge id=":J3.2_3" function="internal">
    <lane id=":J3.2_3_0" index="0" speed="13.89" length="17.60" shape="405.90,274.00 405.90,291.60" />
  </edge>
  <edge id=":J3.2_4" function="internal">
    <lane id=":J3.2_4_0" index="0" speed="8.00" length="14.19" shape="405.90,274.00 405.35,277.85 403.70,280.60 400.95,282.25 397.10,282.80" />
  </edge>
  <edge id=":J3.2_5" function="internal">
    <lane id=":J3.2_5_0" index="0" speed="6.51" length="9.03" shape="397.10,279.60 399.55,279.25 401.30,278.20 402.35,276.45 402.70,274.00" />
  </edge>
  <edge id=":J3.2_6" function="internal">
    <lane id=":J3.2_6_0" index="0" speed="13.89" length="14.40" shape="397.10,279.60 411.50,279.60" />
  </edge>
  <edge id=":J3.2_7" function="internal">
    <lane id=":J3.2_7_0" index="0" speed="8.67" length="5.00" shape="397.10,279.60 400.95,280.35 401.78,281.03" />
  </edge>
  <edge id=":J3.2_9" function="internal">
    <lane id=":J3.2_9_0" index="0" speed="8.67" length="11.85" shape="401.78,281.03 403.70,282.60 405.35,286.35 405.90,291.60" />
  </edge>
  <edge id="J0.0-J0.1" from="J0.0" to="J0.1" priority="-1">
    <lane id="J0.0-J0.1_0" index="0" speed="13.89" length="80.40" shape="126.90,111.40 126.90,191.80" />
  </edge>
  <edge id="J0.0-J1.0" from="J0.0" to="J1.0" priority="-1">
    <lane id="J0.0-J1.0_0" index="0" speed="13.89" length="70.60" shape="132.50,102.60 203.10,102.60" />
  </edge>
  <edge id="J0.1-J0.0" from="J0.1" to="J0.0" priority="-1">
    <lane id="J0.1-J0.0_0" index="0" speed="13.89" length="80.40" shape="123.70,191.80 123.70,111.40" />
  </edge>
  <edge id="J0.1-J0.2" from="J0.1" to="J0.2" priority="-1">
    <lane id="J0.1-J0.2_0" index="0" speed="13.89" length="64.60" shape="126.90,209.40 126.90,274.00" />
  </edge>
  <edge id="J0.1-J1.1" from="J0.1" to="J1.1" priority="-1">
    <lane id="J0.1-J1.1_0" index="0" speed="13.89" length="70.60" shape="132.50,200.60 203.10,200.60" />
  </edge>
  <edge id="J0.2-J0.1" from="J0.2" to="J0.1" priority="-1">
    <lane id="J0.2-J0.1_0" index="0" speed="13.89" length="64.60" shape="123.70,274.00 123.70,209.40" />
  </edge>
  <edge id="J0.2-J1.2" from="J0.2" to="J1.2" priority="-1">
    <lane id="J0.2-J1.2_0" index="0" speed="13.89" length="67.40" shape="132.50,279.60 199.90,279.60" />
  </edge>
  <edge id="J1.0-J0.0" from="J1.0" to="J0.0" priority="-1">
    <lane id="J1.0-J0.0_0" index="0" speed="13.89" length="70.60" shape="203.10,105.80 132.50,105.80" />
  </edge>
  <edge id="J1.0-J1.1" from="J1.0" to="J1.1" priority="-1">
    <lane id="J1.0-J1.1_0" index="0" speed="13.89" length="83.60" shape="211.90,111.40 211.90,195.00" />
  </edge>
  <edge id="J1.0-J2.0" from="J1.0" to="J2.0" priority="-1">
    <lane id="J1.0-J2.0_0" index="0" speed="13.89" length="105.60" shape="217.50,102.60 323.10,102.60" />
  </edge>
  <edge id="J1.1-J0.1" from="J1.1" to="J0.1" priority="-1">
    <lane id="J1.1-J0.1_0" index="0" speed="13.89" length="70.60" shape="203.10,203.80 132.50,203.80" />
  </edge>
  <edge id="J1.1-J1.0" from="J1.1" to="J1.0" priority="-1">
    <lane id="J1.1-J1.0_0" index="0" speed="13.89" length="83.60" shape="208.70,195.00 208.70,111.40" />
  </edge>
  <edge id="J1.1-J1.2" from="J1.1" to="J1.2" priority="-1">
    <lane id="J1.1-J1.2_0" index="0" speed="13.89" length="64.60" shape="211.90,209.40 211.90,274.00" />
  </edge>
  <edge id="J1.1-J2.1" from="J1.1" to="J2.1" priority="-1">
    <lane id="J1.1-J2.1_0" index="0" speed="13.89" length="105.60" shape="217.50,200.60 323.10,200.60" />
  </edge>
  <edge id="J1.2-J0.2" from="J1.2" to="J0.2" priority="-1">
    <lane id="J1.2-J0.2_0" index="0" speed="13.89" length="67.40" shape="199.90,282.80 132.50,282.80" />
  </edge>
  <edge id="J1.2-J1.1" from="J1.2" to="J1.1" priority="-1">
    <lane id="J1.2-J1.1_0" index="0" speed="13.89" length="64.60" shape="208.70,274.00 208.70,209.40" />
  </edge>
  <edge id="J1.2-J2.2" from="J1.2" to="J2.2" priority="-1">
    <lane id="J1.2-J2.2_0" index="0" speed="13.89" length="105.60" shape="217.50,279.60 323.10,279.60" />
  </edge>
  <edge id="J2.0-J1.0" from="J2.0" to="J1.0" priority="-1">
    <lane id="J2.0-J1.0_0" index="0" speed="13.89" length="105.60" shape="323.10,105.80 217.50,105.80" />
  </edge>
  <edge id="J2.0-J2.1" from="J2.0" to="J2.1" priority="-1">
    <lane id="J2.0-J2.1_0" index="0" speed="13.89" length="83.60" shape="331.90,111.40 331.90,195.00" />
  </edge>
  <edge id="J2.0-J3.0" from="J2.0" to="J3.0" priority="-1">
    <lane id="J2.0-J3.0_0" index="0" speed="13.89" length="56.40" shape="340.70,102.60 397.10,102.60" />
  </edge>
  <edge id="J2.1-J1.1" from="J2.1" to="J1.1" priority="-1">
    <lane id="J2.1-J1.1_0" index="0" speed="13.89" length="105.60" shape="323.10,203.80 217.50,203.80" />
  </edge>
  <edge id="J2.1-J2.0" from="J2.1" to="J2.0" priority="-1">
    <lane id="J2.1-J2.0_0" index="0" speed="13.89" length="83.60" shape="328.70,195.00 328.70,111.40" />
  </edge>
  <edge id="J2.1-J2.2" from="J2.1" to="J2.2" priority="-1">
    <lane id="J2.1-J2.2_0" index="0" speed="13.89" length="64.60" shape="331.90,209.40 331.90,274.00" />
  </edge>
  <edge id="J2.1-J3.1" from="J2.1" to="J3.1" priority="-1">
    <lane id="J2.1-J3.1_0" index="0" speed="13.89" length="59.60" shape="337.50,200.60 397.10,200.60" />
  </edge>
  <edge id="J2.2-J1.2" from="J2.2" to="J1.2" priority="-1">
    <lane id="J2.2-J1.2_0" index="0" speed="13.89" length="105.60" shape="323.10,282.80 217.50,282.80" />
  </edge>
  <edge id="J2.2-J2.1" from="J2.2" to="J2.1" priority="-1">
    <lane id="J2.2-J2.1_0" index="0" speed="13.89" length="64.60" shape="328.70,274.00 328.70,209.40" />
  </edge>
  <edge id="J2.2-J3.2" from="J2.2" to="J3.2" priority="-1">
    <lane id="J2.2-J3.2_0" index="0" speed="13.89" length="59.60" shape="337.50,279.60 397.10,279.60" />
  </edge>
  <edge id="J3.0-J2.0" from="J3.0" to="J2.0" priority="-1">
    <lane id="J3.0-J2.0_0" index="0" speed="13.89" length="56.40" shape="397.10,105.80 340.70,105.80" />
  </edge>
  <edge id="J3.0-J3.1" from="J3.0" to="J3.1" priority="-1">
    <lane id="J3.0-J3.1_0" index="0" speed="13.89" length="83.60" shape="405.90,111.40 405.90,195.00" />
  </edge>
  <edge id="J3.1-J2.1" from="J3.1" to="J2.1" priority="-1">
    <lane id="J3.1-J2.1_0" index="0" speed="13.89" length="59.60" shape="397.10,203.80 337.50,203.80" />
  </edge>
  <edge id="J3.1-J3.0" from="J3.1" to="J3.0" priority="-1">
    <lane id="J3.1-J3.0_0" index="0" speed="13.89" length="83.60" shape="402.70,195.00 402.70,111.40" />
  </edge>
  <edge id="J3.1-J3.2" from="J3.1" to="J3.2" priority="-1">
    <lane id="J3.1-J3.2_0" index="0" speed="13.89" length="61.40" shape="405.90,212.60 405.90,274.00" />
  </edge>
  <edge id="J3.2-J2.2" from="J3.2" to="J2.2" priority="-1">
    <lane id="J3.2-J2.2_0" index="0" speed="13.89" length="59.60" shape="397.10,282.80 337.50,282.80" />
  </edge>
  <edge id="J3.2-J3.1" from="J3.2" to="J3.1" priority="-1">
    <lane id="J3.2-J3.1_0" index="0" speed="13.89" length="61.40" shape="402.70,274.00 402.70,212.60" />
  </edge>
  <edge id="exit0.0S" from="J0.0" to="exit0.0S" priority="-1">
    <lane id="exit0.0S_0" index="0" speed="13.89" length="69.60" shape="123.70,93.80 123.70,24.20" />
  </edge>
  <edge id="exit0.0W" from="J0.0" to="exit0.0W" priority="-1">
    <lane id="exit0.0W_0" index="0" speed="13.89" length="72.80" shape="118.10,105.80 45.30,105.80" />
  </edge>
  <edge id="exit0.1W" from="J0.1" to="exit0.1W" priority="-1">
    <lane id="exit0.1W_0" index="0" speed="13.89" length="72.80" shape="118.10,203.80 45.30,203.80" />
  </edge>
  <edge id="exit0.2N" from="J0.2" to="exit0.2N" priority="-1">
    <lane id="exit0.2N_0" index="0" speed="13.89" length="72.80" shape="126.90,288.40 126.90,361.20" />
  </edge>
  <edge id="exit0.2W" from="J0.2" to="exit0.2W" priority="-1">
    <lane id="exit0.2W_0" index="0" speed="13.89" length="69.60" shape="114.90,282.80 45.30,282.80" />
  </edge>
  <edge id="exit1.0S" from="J1.0" to="exit1.0S" priority="-1">
    <lane id="exit1.0S_0" index="0" speed="13.89" length="72.80" shape="208.70,97.00 208.70,24.20" />
  </edge>
  <edge id="exit1.2N" from="J1.2" to="exit1.2N" priority="-1">
    <lane id="exit1.2N_0" index="0" speed="13.89" length="72.80" shape="211.90,288.40 211.90,361.20" />
  </edge>
  <edge id="exit2.0S" from="J2.0" to="exit2.0S" priority="-1">
    <lane id="exit2.0S_0" index="0" speed="13.89" length="72.80" shape="328.70,97.00 328.70,24.20" />
  </edge>
  <edge id="exit2.2N" from="J2.2" to="exit2.2N" priority="-1">
    <lane id="exit2.2N_0" index="0" speed="13.89" length="72.80" shape="331.90,288.40 331.90,361.20" />
  </edge>
  <edge id="exit3.0E" from="J3.0" to="exit3.0E" priority="-1">
    <lane id="exit3.0E_0" index="0" speed="13.89" length="69.60" shape="414.70,102.60 484.30,102.60" />
  </edge>
  <edge id="exit3.0S" from="J3.0" to="exit3.0S" priority="-1">
    <lane id="exit3.0S_0" index="0" speed="13.89" length="72.80" shape="402.70,97.00 402.70,24.20" />
  </edge>
  <edge id="exit3.1E" from="J3.1" to="exit3.1E" priority="-1">
    <lane id="exit3.1E_0" index="0" speed="13.89" length="72.80" shape="411.50,200.60 484.30,200.60" />
  </edge>
  <edge id="exit3.2E" from="J3.2" to="exit3.2E" priority="-1">
    <lane id="exit3.2E_0" index="0" speed="13.89" length="72.80" shape="411.50,279.60 484.30,279.60" />
  </edge>
  <edge id="exit3.2N" from="J3.2" to="exit3.2N" priority="-1">
    <lane id="exit3.2N_0" index="0" speed="13.89" length="69.60" shape="405.90,291.60 405.90,361.20" />
  </edge>
  <edge id="gate1" from="gate1" to="J0.0" priority="-1" length="30.00">
    <lane id="gate1_0" index="0" speed="13.89" length="30.00" shape="86.30,99.40 118.10,99.40" changeLeft="emergency" changeRight="emergency" />
    <lane id="gate1_1" index="1" speed="13.89" length="30.00" shape="86.30,102.60 118.10,102.60" changeLeft="emergency" changeRight="emergency" />
  </edge>
  <edge id="gate1.queue" from="gate1.queue" to="gate1" priority="-1" length="85.30">
    <lane id="gate1.queue_0" index="0" speed="13.89" length="85.30" shape="0.00,102.60 84.30,102.60" changeLeft="emergency" changeRight="emergency" />
  </edge>
  <edge id="gate2" from="gate2" to="J0.1" priority="-1" length="30.00">
    <lane id="gate2_0" index="0" speed="13.89" length="30.00" shape="86.30,197.40 118.10,197.40" changeLeft="emergency" changeRight="emergency" />
    <lane id="gate2_1" index="1" speed="13.89" length="30.00" shape="86.30,200.60 118.10,200.60" changeLeft="emergency" changeRight="emergency" />
  </edge>
  <edge id="gate2.queue" from="gate2.queue" to="gate2" priority="-1" length="64.20">
    <lane id="gate2.queue_0" index="0" speed="13.89" length="64.20" shape="21.10,200.60 84.30,200.60" changeLeft="emergency" changeRight="emergency" />
  </edge>
  <edge id="gate3" from="gate3" to="J0.2" priority="-1" length="30.00">
    <lane id="gate3_0" index="0" speed="13.89" length="30.00" shape="120.50,320.20 120.50,288.40" changeLeft="emergency" changeRight="emergency" />
    <lane id="gate3_1" index="1" speed="13.89" length="30.00" shape="123.70,320.20 123.70,288.40" changeLeft="emergency" changeRight="emergency" />
  </edge>
  <edge id="gate3.queue" from="gate3.queue" to="gate3" priority="-1" length="127.50">
    <lane id="gate3.queue_0" index="0" speed="13.89" length="127.50" shape="123.70,448.70 123.70,322.20" changeLeft="emergency" changeRight="emergency" />
  </edge>
  <edge id="gate4" from="gate4" to="J1.2" priority="-1" length="30.00">
    <lane id="gate4_0" index="0" speed="13.89" length="30.00" shape="205.50,320.20 205.50,288.40" changeLeft="emergency" changeRight="emergency" />
    <lane id="gate4_1" index="1" speed="13.89" length="30.00" shape="208.70,320.20 208.70,288.40" changeLeft="emergency" changeRight="emergency" />
  </edge>
  <edge id="gate4.queue" from="gate4.queue" to="gate4" priority="-1" length="52.50">
    <lane id="gate4.queue_0" index="0" speed="13.89" length="52.50" shape="208.70,373.70 208.70,322.20" changeLeft="emergency" changeRight="emergency" />
  </edge>
  <edge id="gate5" from="gate5" to="J3.2" priority="-1" length="30.00">
    <lane id="gate5_0" index="0" speed="13.89" length="30.00" shape="443.30,286.00 411.50,286.00" changeLeft="emergency" changeRight="emergency" />
    <lane id="gate5_1" index="1" speed="13.89" length="30.00" shape="443.30,282.80 411.50,282.80" changeLeft="emergency" changeRight="emergency" />
  </edge>
  <edge id="gate5.queue" from="gate5.queue" to="gate5" priority="-1" length="47.80">
    <lane id="gate5.queue_0" index="0" speed="13.89" length="47.80" shape="492.10,282.80 445.30,282.80" changeLeft="emergency" changeRight="emergency" />
  </edge>
  <edge id="gate6" from="gate6" to="J3.1" priority="-1" length="30.00">
    <lane id="gate6_0" index="0" speed="13.89" length="30.00" shape="443.30,207.00 411.50,207.00" changeLeft="emergency" changeRight="emergency" />
    <lane id="gate6_1" index="1" speed="13.89" length="30.00" shape="443.30,203.80 411.50,203.80" changeLeft="emergency" changeRight="emergency" />
  </edge>
  <edge id="gate6.queue" from="gate6.queue" to="gate6" priority="-1" length="64.20">
    <lane id="gate6.queue_0" index="0" speed="13.89" length="64.20" shape="508.50,203.80 445.30,203.80" changeLeft="emergency" changeRight="emergency" />
  </edge>
  <edge id="gate7" from="gate7" to="J3.0" priority="-1" length="30.00">
    <lane id="gate7_0" index="0" speed="13.89" length="30.00" shape="409.10,65.20 409.10,97.00" changeLeft="emergency" changeRight="emergency" />
    <lane id="gate7_1" index="1" speed="13.89" length="30.00" shape="405.90,65.20 405.90,97.00" changeLeft="emergency" changeRight="emergency" />
  </edge>
  <edge id="gate7.queue" from="gate7.queue" to="gate7" priority="-1" length="64.20">
    <lane id="gate7.queue_0" index="0" speed="13.89" length="64.20" shape="405.90,0.00 405.90,63.20" changeLeft="emergency" changeRight="emergency" />
  </edge>
  <edge id="gate8" from="gate8" to="J2.0" priority="-1" length="30.00">
    <lane id="gate8_0" index="0" speed="13.89" length="30.00" shape="335.10,65.20 335.10,97.00" changeLeft="emergency" changeRight="emergency" />
    <lane id="gate8_1" index="1" speed="13.89" length="30.00" shape="331.90,65.20 331.90,97.00" changeLeft="emergency" changeRight="emergency" />
  </edge>
  <edge id="gate8.queue" from="gate8.queue" to="gate8" priority="-1" length="64.20">
    <lane id="gate8.queue_0" index="0" speed="13.89" length="64.20" shape="331.90,0.00 331.90,63.20" changeLeft="emergency" changeRight="emergency" />
  </edge>
  <tlLogic id="J0.0" type="static" programID="0" offset="44">
    <phase duration="40" state="GGgrrrrr" />
    <phase duration="3" state="yyyrrrrr" />
    <phase duration="2" state="rrrrrrrr" />
    <phase duration="40" state="rrrGGgGg" />
    <phase duration="3" state="rrryyyyy" />
    <phase duration="2" state="rrrrrrrr" />
  </tlLogic>
  <tlLogic id="J0.1" type="static" programID="0" offset="21">
    <phase duration="40" state="GGgrrrGGgrrr" />
    <phase duration="3" state="yyyrrryyyrrr" />
    <phase duration="2" state="rrrrrrrrrrrr" />
    <phase duration="40" state="rrrGGgrrrGGg" />
    <phase duration="3" state="rrryyyrrryyy" />
    <phase duration="2" state="rrrrrrrrrrrr" />
  </tlLogic>
  <tlLogic id="J0.2" type="static" programID="0" offset="13">
    <phase duration="40" state="GgrrrGGg" />
    <phase duration="3" state="yyrrryyy" />
    <phase duration="2" state="rrrrrrrr" />
    <phase duration="40" state="rrGGgrrr" />
    <phase duration="3" state="rryyyrrr" />
    <phase duration="2" state="rrrrrrrr" />
  </tlLogic>
  <tlLogic id="J1.0" type="static" programID="0" offset="42">
    <phase duration="40" state="GGgrrrrrr" />
    <phase duration="3" state="yyyrrrrrr" />
    <phase duration="2" state="rrrrrrrrr" />
    <phase duration="40" state="rrrGGgGGg" />
    <phase duration="3" state="rrryyyyyy" />
    <phase duration="2" state="rrrrrrrrr" />
  </tlLogic>
  <tlLogic id="J1.1" type="static" programID="0" offset="13">
    <phase duration="40" state="GGgrrrGGgrrr" />
    <phase duration="3" state="yyyrrryyyrrr" />
    <phase duration="2" state="rrrrrrrrrrrr" />
    <phase duration="40" state="rrrGGgrrrGGg" />
    <phase duration="3" state="rrryyyrrryyy" />
    <phase duration="2" state="rrrrrrrrrrrr" />
  </tlLogic>
  <tlLogic id="J1.2" type="static" programID="0" offset="20">
    <phase duration="40" state="GGgrrrGGgrrr" />
    <phase duration="3" state="yyyrrryyyrrr" />
    <phase duration="2" state="rrrrrrrrrrrr" />
    <phase duration="40" state="rrrGGgrrrGGg" />
    <phase duration="3" state="rrryyyrrryyy" />
    <phase duration="2" state="rrrrrrrrrrrr" />
  </tlLogic>
  <tlLogic id="J2.0" type="static" programID="0" offset="32">
    <phase duration="25" state="GGgrrrGGgrrr" />
    <phase duration="3" state="yyyrrryyyrrr" />
    <phase duration="2" state="rrrrrrrrrrrr" />
    <phase duration="25" state="rrrGGgrrrGGg" />
    <phase duration="3" state="rrryyyrrryyy" />
    <phase duration="2" state="rrrrrrrrrrrr" />
  </tlLogic>
  <tlLogic id="J2.1" type="static" programID="0" offset="28">
    <phase duration="40" state="GGgrrrGGgrrr" />
    <phase duration="3" state="yyyrrryyyrrr" />
    <phase duration="2" state="rrrrrrrrrrrr" />
    <phase duration="40" state="rrrGGgrrrGGg" />
    <phase duration="3" state="rrryyyrrryyy" />
    <phase duration="2" state="rrrrrrrrrrrr" />
  </tlLogic>
  <tlLogic id="J2.2" type="static" programID="0" offset="4">
    <phase duration="40" state="rrrGGgrrr" />
    <phase duration="3" state="rrryyyrrr" />
    <phase duration="2" state="rrrrrrrrr" />
    <phase duration="40" state="GGgrrrGGg" />
    <phase duration="3" state="yyyrrryyy" />
    <phase duration="2" state="rrrrrrrrr" />
  </tlLogic>
  <tlLogic id="J3.0" type="static" programID="0" offset="1">
    <phase duration="25" state="GGgGgrrr" />
    <phase duration="3" state="yyyyyrrr" />
    <phase duration="2" state="rrrrrrrr" />
    <phase duration="25" state="rrrrrGGg" />
    <phase duration="3" state="rrrrryyy" />
    <phase duration="2" state="rrrrrrrr" />
  </tlLogic>
  <tlLogic id="J3.1" type="static" programID="0" offset="44">
    <phase duration="40" state="GGgrrrGGgrrr" />
    <phase duration="3" state="yyyrrryyyrrr" />
    <phase duration="2" state="rrrrrrrrrrrr" />
    <phase duration="40" state="rrrGGgrrrGGg" />
    <phase duration="3" state="rrryyyrrryyy" />
    <phase duration="2" state="rrrrrrrrrrrr" />
  </tlLogic>
  <tlLogic id="J3.2" type="static" programID="0" offset="38">
    <phase duration="40" state="rrGGgrrr" />
    <phase duration="3" state="rryyyrrr" />
    <phase duration="2" state="rrrrrrrr" />
    <phase duration="40" state="GgrrrGGg" />
    <phase duration="3" state="yyrrryyy" />
    <phase duration="2" state="rrrrrrrr" />
  </tlLogic>
  <junction id="J0.0" type="traffic_light" x="125.30" y="104.20" incLanes="J0.1-J0.0_0 J1.0-J0.0_0 gate1_0 gate1_1" intLanes=":J0.0_0_0 :J0.0_1_0 :J0.0_2_0 :J0.0_3_0 :J0.0_4_0 :J0.0_8_0 :J0.0_6_0 :J0.0_9_0" shape="122.10,111.40 128.50,111.40 128.94,109.18 129.50,108.40 130.28,107.84 131.28,107.51 132.50,107.40 132.50,101.00 130.30,100.80 128.50,100.20 127.10,99.20 126.10,97.80 125.50,96.00 125.30,93.80 122.10,93.80 121.66,96.02 121.10,96.80 120.32,97.36 119.32,97.69 118.10,97.80 118.10,107.40 120.32,107.84 121.10,108.40 121.66,109.18 121.99,110.18">
    <request index="0" response="00010000" foes="00010000" cont="0" />
    <request index="1" response="11110000" foes="11110000" cont="0" />
    <request index="2" response="11110000" foes="11110000" cont="0" />
    <request index="3" response="00000000" foes="10000000" cont="0" />
    <request index="4" response="00000000" foes="10000111" cont="0" />
    <request index="5" response="11000000" foes="11000110" cont="1" />
    <request index="6" response="00000000" foes="00100110" cont="0" />
    <request index="7" response="00011000" foes="00111110" cont="1" />
  </junction>
  <junction id="J0.1" type="traffic_light" x="125.30" y="202.20" incLanes="J0.2-J0.1_0 J1.1-J0.1_0 J0.0-J0.1_0 gate2_0 gate2_1" intLanes=":J0.1_0_0 :J0.1_1_0 :J0.1_12_0 :J0.1_3_0 :J0.1_4_0 :J0.1_13_0 :J0.1_6_0 :J0.1_7_0 :J0.1_14_0 :J0.1_9_0 :J0.1_10_0 :J0.1_15_0" shape="122.10,209.40 128.50,209.40 128.94,207.18 129.50,206.40 130.28,205.84 131.28,205.51 132.50,205.40 132.50,199.00 130.28,198.20 129.50,197.20 128.94,195.80 128.61,194.00 128.50,191.80 122.10,191.80 121.66,194.02 121.10,194.80 120.32,195.36 119.32,195.69 118.10,195.80 118.10,205.40 120.32,205.84 121.10,206.40 121.66,207.18 121.99,208.18">
    <request index="0" response="000000010000" foes="000100010000" cont="0" />
    <request index="1" response="111000110000" foes="111100110000" cont="0" />
    <request index="2" response="110011110000" foes="110111110000" cont="1" />
    <request index="3" response="000000000000" foes="100010000000" cont="0" />
    <request index="4" response="000100000100" foes="100110000111" cont="0" />
    <request index="5" response="111100000100" foes="111110000110" cont="1" />
    <request index="6" response="010000000000" foes="010000000100" cont="0" />
    <request index="7" response="110000111000" foes="110000111100" cont="0" />
    <request index="8" response="110000110111" foes="110000110111" cont="1" />
    <request index="9" response="000000000000" foes="000000100010" cont="0" />
    <request index="10" response="000100000100" foes="000111100110" cont="0" />
    <request index="11" response="000100011100" foes="000110111110" cont="1" />
  </junction>
  <junction id="J0.2" type="traffic_light" x="125.30" y="281.20" incLanes="gate3_0 gate3_1 J1.2-J0.2_0 J0.1-J0.2_0" intLanes=":J0.2_0_0 :J0.2_8_0 :J0.2_2_0 :J0.2_3_0 :J0.2_4_0 :J0.2_5_0 :J0.2_6_0 :J0.2_9_0" shape="118.90,288.40 128.50,288.40 128.94,286.18 129.50,285.40 130.28,284.84 131.28,284.51 132.50,284.40 132.50,278.00 130.28,277.56 129.50,277.00 128.94,276.22 128.61,275.22 128.50,274.00 122.10,274.00 121.90,276.20 121.30,278.00 120.30,279.40 118.90,280.40 117.10,281.00 114.90,281.20 114.90,284.40 117.12,284.84 117.90,285.40 118.46,286.18 118.79,287.18">
    <request index="0" response="00000000" foes="10011000" cont="0" />
    <request index="1" response="01100000" foes="11111000" cont="1" />
    <request index="2" response="01000000" foes="01000000" cont="0" />
    <request index="3" response="11000011" foes="11000011" cont="0" />
    <request index="4" response="11000011" foes="11000011" cont="0" />
    <request index="5" response="00000000" foes="00000010" cont="0" />
    <request index="6" response="00000000" foes="00011110" cont="0" />
    <request index="7" response="00000011" foes="00011011" cont="1" />
  </junction>
  <junction id="J1.0" type="traffic_light" x="210.30" y="104.20" incLanes="J1.1-J1.0_0 J2.0-J1.0_0 J0.0-J1.0_0" intLanes=":J1.0_0_0 :J1.0_1_0 :J1.0_2_0 :J1.0_3_0 :J1.0_4_0 :J1.0_9_0 :J1.0_6_0 :J1.0_7_0 :J1.0_10_0" shape="207.10,111.40 213.50,111.40 213.94,109.18 214.50,108.40 215.28,107.84 216.28,107.51 217.50,107.40 217.50,101.00 215.30,100.89 213.50,100.56 212.10,100.00 211.10,99.22 210.50,98.22 210.30,97.00 207.10,97.00 206.66,99.22 206.10,100.00 205.32,100.56 204.32,100.89 203.10,101.00 203.10,107.40 205.32,107.84 206.10,108.40 206.66,109.18 206.99,110.18">
    <request index="0" response="000010000" foes="000010000" cont="0" />
    <request index="1" response="111110000" foes="111110000" cont="0" />
    <request index="2" response="110110000" foes="110110000" cont="0" />
    <request index="3" response="000000000" foes="100000000" cont="0" />
    <request index="4" response="000000000" foes="100000111" cont="0" />
    <request index="5" response="011000000" foes="111000110" cont="1" />
    <request index="6" response="000000000" foes="000100010" cont="0" />
    <request index="7" response="000000000" foes="000100110" cont="0" />
    <request index="8" response="000111000" foes="000111110" cont="1" />
  </junction>
  <junction id="J1.1" type="traffic_light" x="210.30" y="202.20" incLanes="J1.2-J1.1_0 J2.1-J1.1_0 J1.0-J1.1_0 J0.1-J1.1_0" intLanes=":J1.1_0_0 :J1.1_1_0 :J1.1_12_0 :J1.1_3_0 :J1.1_4_0 :J1.1_13_0 :J1.1_6_0 :J1.1_7_0 :J1.1_14_0 :J1.1_9_0 :J1.1_10_0 :J1.1_15_0" shape="207.10,209.40 213.50,209.40 213.94,207.18 214.50,206.40 215.28,205.84 216.28,205.51 217.50,205.40 217.50,199.00 215.28,198.56 214.50,198.00 213.94,197.22 213.61,196.22 213.50,195.00 207.10,195.00 206.66,197.22 206.10,198.00 205.32,198.56 204.32,198.89 203.10,199.00 203.10,205.40 205.32,205.84 206.10,206.40 206.66,207.18 206.99,208.18">
    <request index="0" response="000000000000" foes="000100010000" cont="0" />
    <request index="1" response="100000100000" foes="111100110000" cont="0" />
    <request index="2" response="100011100000" foes="110111110000" cont="1" />
    <request index="3" response="000010000000" foes="100010000000" cont="0" />
    <request index="4" response="000110000111" foes="100110000111" cont="0" />
    <request index="5" response="011110000110" foes="111110000110" cont="1" />
    <request index="6" response="000000000000" foes="010000000100" cont="0" />
    <request index="7" response="100000100000" foes="110000111100" cont="0" />
    <request index="8" response="100000100111" foes="110000110111" cont="1" />
    <request index="9" response="000000000010" foes="000000100010" cont="0" />
    <request index="10" response="000111000110" foes="000111100110" cont="0" />
    <request index="11" response="000110111110" foes="000110111110" cont="1" />
  </junction>
  <junction id="J1.2" type="traffic_light" x="210.30" y="281.20" incLanes="gate4_0 gate4_1 J2.2-J1.2_0 J1.1-J1.2_0 J0.2-J1.2_0" intLanes=":J1.2_0_0 :J1.2_1_0 :J1.2_12_0 :J1.2_3_0 :J1.2_4_0 :J1.2_13_0 :J1.2_6_0 :J1.2_7_0 :J1.2_14_0 :J1.2_9_0 :J1.2_10_0 :J1.2_15_0" shape="203.90,288.40 213.50,288.40 213.94,286.18 214.50,285.40 215.28,284.84 216.28,284.51 217.50,284.40 217.50,278.00 215.28,277.56 214.50,277.00 213.94,276.22 213.61,275.22 213.50,274.00 207.10,274.00 206.30,276.22 205.30,277.00 203.90,277.56 202.10,277.89 199.90,278.00 199.90,284.40 202.12,284.84 202.90,285.40 203.46,286.18 203.79,287.18">
    <request index="0" response="000000000000" foes="000100010000" cont="0" />
    <request index="1" response="100000100000" foes="111100110000" cont="0" />
    <request index="2" response="100011100000" foes="110111110000" cont="1" />
    <request index="3" response="000010000000" foes="100010000000" cont="0" />
    <request index="4" response="000110000111" foes="100110000111" cont="0" />
    <request index="5" response="011110000110" foes="111110000110" cont="1" />
    <request index="6" response="000000000000" foes="010000000100" cont="0" />
    <request index="7" response="100000100000" foes="110000111100" cont="0" />
    <request index="8" response="100000100111" foes="110000110111" cont="1" />
    <request index="9" response="000000000010" foes="000000100010" cont="0" />
    <request index="10" response="000111000110" foes="000111100110" cont="0" />
    <request index="11" response="000110111110" foes="000110111110" cont="1" />
  </junction>
  <junction id="J2.0" type="traffic_light" x="330.30" y="104.20" incLanes="J2.1-J2.0_0 J3.0-J2.0_0 gate8_0 gate8_1 J1.0-J2.0_0" intLanes=":J2.0_0_0 :J2.0_1_0 :J2.0_12_0 :J2.0_3_0 :J2.0_4_0 :J2.0_13_0 :J2.0_6_0 :J2.0_7_0 :J2.0_14_0 :J2.0_9_0 :J2.0_10_0 :J2.0_15_0" shape="327.10,111.40 333.50,111.40 334.30,109.18 335.30,108.40 336.70,107.84 338.50,107.51 340.70,107.40 340.70,101.00 338.48,100.56 337.70,100.00 337.14,99.22 336.81,98.22 336.70,97.00 327.10,97.00 326.66,99.22 326.10,100.00 325.32,100.56 324.32,100.89 323.10,101.00 323.10,107.40 325.32,107.84 326.10,108.40 326.66,109.18 326.99,110.18">
    <request index="0" response="000000000000" foes="000100010000" cont="0" />
    <request index="1" response="100000100000" foes="111100110000" cont="0" />
    <request index="2" response="100111100000" foes="110111110000" cont="1" />
    <request index="3" response="000010000000" foes="100010000000" cont="0" />
    <request index="4" response="000110000111" foes="100110000111" cont="0" />
    <request index="5" response="011110000110" foes="111110000110" cont="1" />
    <request index="6" response="000000000000" foes="010000000100" cont="0" />
    <request index="7" response="100000100000" foes="110000111100" cont="0" />
    <request index="8" response="100000100011" foes="110000110111" cont="1" />
    <request index="9" response="000000000010" foes="000000100010" cont="0" />
    <request index="10" response="000111000110" foes="000111100110" cont="0" />
    <request index="11" response="000110111110" foes="000110111110" cont="1" />
  </junction>
  <junction id="J2.1" type="traffic_light" x="330.30" y="202.20" incLanes="J2.2-J2.1_0 J3.1-J2.1_0 J2.0-J2.1_0 J1.1-J2.1_0" intLanes=":J2.1_0_0 :J2.1_1_0 :J2.1_12_0 :J2.1_3_0 :J2.1_4_0 :J2.1_13_0 :J2.1_6_0 :J2.1_7_0 :J2.1_14_0 :J2.1_9_0 :J2.1_10_0 :J2.1_15_0" shape="327.10,209.40 333.50,209.40 333.94,207.18 334.50,206.40 335.28,205.84 336.28,205.51 337.50,205.40 337.50,199.00 335.28,198.56 334.50,198.00 333.94,197.22 333.61,196.22 333.50,195.00 327.10,195.00 326.66,197.22 326.10,198.00 325.32,198.56 324.32,198.89 323.10,199.00 323.10,205.40 325.32,205.84 326.10,206.40 326.66,207.18 326.99,208.18">
    <request index="0" response="000000000000" foes="000100010000" cont="0" />
    <request index="1" response="100000100000" foes="111100110000" cont="0" />
    <request index="2" response="100011100000" foes="110111110000" cont="1" />
    <request index="3" response="000010000000" foes="100010000000" cont="0" />
    <request index="4" response="000110000111" foes="100110000111" cont="0" />
    <request index="5" response="011110000110" foes="111110000110" cont="1" />
    <request index="6" response="000000000000" foes="010000000100" cont="0" />
    <request index="7" response="100000100000" foes="110000111100" cont="0" />
    <request index="8" response="100000100111" foes="110000110111" cont="1" />
    <request index="9" response="000000000010" foes="000000100010" cont="0" />
    <request index="10" response="000111000110" foes="000111100110" cont="0" />
    <request index="11" response="000110111110" foes="000110111110" cont="1" />
  </junction>
  <junction id="J2.2" type="traffic_light" x="330.30" y="281.20" incLanes="J3.2-J2.2_0 J2.1-J2.2_0 J1.2-J2.2_0" intLanes=":J2.2_0_0 :J2.2_1_0 :J2.2_9_0 :J2.2_3_0 :J2.2_4_0 :J2.2_5_0 :J2.2_6_0 :J2.2_7_0 :J2.2_10_0" shape="330.30,288.40 333.50,288.40 333.94,286.18 334.50,285.40 335.28,284.84 336.28,284.51 337.50,284.40 337.50,278.00 335.28,277.56 334.50,277.00 333.94,276.22 333.61,275.22 333.50,274.00 327.10,274.00 326.66,276.22 326.10,277.00 325.32,277.56 324.32,277.89 323.10,278.00 323.10,284.40 325.30,284.51 327.10,284.84 328.50,285.40 329.50,286.18 330.10,287.18">
    <request index="0" response="000000000" foes="100010000" cont="0" />
    <request index="1" response="000000000" foes="100110000" cont="0" />
    <request index="2" response="011000000" foes="111110000" cont="1" />
    <request index="3" response="010000000" foes="010000000" cont="0" />
    <request index="4" response="110000111" foes="110000111" cont="0" />
    <request index="5" response="110000110" foes="110000110" cont="0" />
    <request index="6" response="000000000" foes="000000100" cont="0" />
    <request index="7" response="000000000" foes="000111100" cont="0" />
    <request index="8" response="000000111" foes="000110111" cont="1" />
  </junction>
  <junction id="J3.0" type="traffic_light" x="404.30" y="104.20" incLanes="J3.1-J3.0_0 gate7_0 gate7_1 J2.0-J3.0_0" intLanes=":J3.0_0_0 :J3.0_1_0 :J3.0_8_0 :J3.0_3_0 :J3.0_9_0 :J3.0_5_0 :J3.0_6_0 :J3.0_7_0" shape="401.10,111.40 407.50,111.40 407.70,109.20 408.30,107.40 409.30,106.00 410.70,105.00 412.50,104.40 414.70,104.20 414.70,101.00 412.48,100.56 411.70,100.00 411.14,99.22 410.81,98.22 410.70,97.00 401.10,97.00 400.66,99.22 400.10,100.00 399.32,100.56 398.32,100.89 397.10,101.00 397.10,107.40 399.32,107.84 400.10,108.40 400.66,109.18 400.99,110.18">
    <request index="0" response="00000000" foes="00010000" cont="0" />
    <request index="1" response="00000000" foes="11110000" cont="0" />
    <request index="2" response="00011000" foes="11011000" cont="1" />
    <request index="3" response="00000000" foes="11000100" cont="0" />
    <request index="4" response="00000011" foes="11000111" cont="1" />
    <request index="5" response="00000010" foes="00000010" cont="0" />
    <request index="6" response="00011110" foes="00011110" cont="0" />
    <request index="7" response="00011110" foes="00011110" cont="0" />
  </junction>
  <junction id="J3.1" type="traffic_light" x="404.30" y="202.20" incLanes="J3.2-J3.1_0 gate6_0 gate6_1 J3.0-J3.1_0 J2.1-J3.1_0" intLanes=":J3.1_0_0 :J3.1_1_0 :J3.1_12_0 :J3.1_3_0 :J3.1_4_0 :J3.1_13_0 :J3.1_6_0 :J3.1_7_0 :J3.1_14_0 :J3.1_9_0 :J3.1_10_0 :J3.1_15_0" shape="401.10,212.60 407.50,212.60 407.94,210.38 408.50,209.60 409.28,209.04 410.28,208.71 411.50,208.60 411.50,199.00 409.28,198.56 408.50,198.00 407.94,197.22 407.61,196.22 407.50,195.00 401.10,195.00 400.66,197.22 400.10,198.00 399.32,198.56 398.32,198.89 397.10,199.00 397.10,205.40 399.32,206.20 400.10,207.20 400.66,208.60 400.99,210.40">
    <request index="0" response="000000010000" foes="000100010000" cont="0" />
    <request index="1" response="111000110000" foes="111100110000" cont="0" />
    <request index="2" response="110011110000" foes="110111110000" cont="1" />
    <request index="3" response="000000000000" foes="100010000000" cont="0" />
    <request index="4" response="000100000100" foes="100110000111" cont="0" />
    <request index="5" response="011100000100" foes="111110000110" cont="1" />
    <request index="6" response="010000000000" foes="010000000100" cont="0" />
    <request index="7" response="110000111000" foes="110000111100" cont="0" />
    <request index="8" response="110000110111" foes="110000110111" cont="1" />
    <request index="9" response="000000000000" foes="000000100010" cont="0" />
    <request index="10" response="000100000100" foes="000111100110" cont="0" />
    <request index="11" response="000100111100" foes="000110111110" cont="1" />
  </junction>
  <junction id="J3.2" type="traffic_light" x="404.30" y="281.20" incLanes="gate5_0 gate5_1 J3.1-J3.2_0 J2.2-J3.2_0" intLanes=":J3.2_0_0 :J3.2_8_0 :J3.2_2_0 :J3.2_3_0 :J3.2_4_0 :J3.2_5_0 :J3.2_6_0 :J3.2_9_0" shape="404.30,291.60 407.50,291.60 407.94,289.38 408.50,288.60 409.28,288.04 410.28,287.71 411.50,287.60 411.50,278.00 409.28,277.56 408.50,277.00 407.94,276.22 407.61,275.22 407.50,274.00 401.10,274.00 400.66,276.22 400.10,277.00 399.32,277.56 398.32,277.89 397.10,278.00 397.10,284.40 399.30,284.60 401.10,285.20 402.50,286.20 403.50,287.60 404.10,289.40">
    <request index="0" response="00000000" foes="10011000" cont="0" />
    <request index="1" response="01100000" foes="11111000" cont="1" />
    <request index="2" response="01000000" foes="01000000" cont="0" />
    <request index="3" response="11000011" foes="11000011" cont="0" />
    <request index="4" response="11000011" foes="11000011" cont="0" />
    <request index="5" response="00000000" foes="00000010" cont="0" />
    <request index="6" response="00000000" foes="00011110" cont="0" />
    <request index="7" response="00000011" foes="00011011" cont="1" />
  </junction>
  <junction id="exit0.0S" type="dead_end" x="125.30" y="24.20" incLanes="exit0.0S_0" intLanes="" shape="122.10,24.20 125.30,24.20" />
  <junction id="exit0.0W" type="dead_end" x="45.30" y="104.20" incLanes="exit0.0W_0" intLanes="" shape="45.30,107.40 45.30,104.20" />
  <junction id="exit0.1W" type="dead_end" x="45.30" y="202.20" incLanes="exit0.1W_0" intLanes="" shape="45.30,205.40 45.30,202.20" />
  <junction id="exit0.2N" type="dead_end" x="125.30" y="361.20" incLanes="exit0.2N_0" intLanes="" shape="128.50,361.20 125.30,361.20" />
  <junction id="exit0.2W" type="dead_end" x="45.30" y="281.20" incLanes="exit0.2W_0" intLanes="" shape="45.30,284.40 45.30,281.20" />
  <junction id="exit1.0S" type="dead_end" x="210.30" y="24.20" incLanes="exit1.0S_0" intLanes="" shape="207.10,24.20 210.30,24.20" />
  <junction id="exit1.2N" type="dead_end" x="210.30" y="361.20" incLanes="exit1.2N_0" intLanes="" shape="213.50,361.20 210.30,361.20" />
  <junction id="exit2.0S" type="dead_end" x="330.30" y="24.20" incLanes="exit2.0S_0" intLanes="" shape="327.10,24.20 330.30,24.20" />
  <junction id="exit2.2N" type="dead_end" x="330.30" y="361.20" incLanes="exit2.2N_0" intLanes="" shape="333.50,361.20 330.30,361.20" />
  <junction id="exit3.0E" type="dead_end" x="484.30" y="104.20" incLanes="exit3.0E_0" intLanes="" shape="484.30,101.00 484.30,104.20" />
  <junction id="exit3.0S" type="dead_end" x="404.30" y="24.20" incLanes="exit3.0S_0" intLanes="" shape="401.10,24.20 404.30,24.20" />
  <junction id="exit3.1E" type="dead_end" x="484.30" y="202.20" incLanes="exit3.1E_0" intLanes="" shape="484.30,199.00 484.30,202.20" />
  <junction id="exit3.2E" type="dead_end" x="484.30" y="281.20" incLanes="exit3.2E_0" intLanes="" shape="484.30,278.00 484.30,281.20" />
  <junction id="exit3.2N" type="dead_end" x="404.30" y="361.20" incLanes="exit3.2N_0" intLanes="" shape="407.50,361.20 404.30,361.20" />
  <junction id="gate1" type="priority" x="85.30" y="104.20" incLanes="gate1.queue_0" intLanes="" shape="86.30,104.20 86.30,97.80 84.30,101.00 84.30,104.20" radius="1.00">
    <request index="0" response="00" foes="00" cont="0" />
    <request index="1" response="00" foes="00" cont="0" />
  </junction>
  <junction id="gate1.queue" type="dead_end" x="0.00" y="104.20" incLanes="" intLanes="" shape="0.00,104.20 0.00,101.00" radius="1.00" />
  <junction id="gate2" type="priority" x="85.30" y="202.20" incLanes="gate2.queue_0" intLanes="" shape="86.30,202.20 86.30,195.80 84.30,199.00 84.30,202.20" radius="1.00">
    <request index="0" response="00" foes="00" cont="0" />
    <request index="1" response="00" foes="00" cont="0" />
  </junction>
  <junction id="gate2.queue" type="dead_end" x="21.10" y="202.20" incLanes="" intLanes="" shape="21.10,202.20 21.10,199.00" radius="1.00" />
  <junction id="gate3" type="priority" x="125.30" y="321.20" incLanes="gate3.queue_0" intLanes="" shape="122.10,322.20 125.30,322.20 125.30,320.20 118.90,320.20" radius="1.00">
    <request index="0" response="00" foes="00" cont="0" />
    <request index="1" response="00" foes="00" cont="0" />
  </junction>
  <junction id="gate3.queue" type="dead_end" x="125.30" y="448.70" incLanes="" intLanes="" shape="125.30,448.70 122.10,448.70" radius="1.00" />
  <junction id="gate4" type="priority" x="210.30" y="321.20" incLanes="gate4.queue_0" intLanes="" shape="207.10,322.20 210.30,322.20 210.30,320.20 203.90,320.20" radius="1.00">
    <request index="0" response="00" foes="00" cont="0" />
    <request index="1" response="00" foes="00" cont="0" />
  </junction>
  <junction id="gate4.queue" type="dead_end" x="210.30" y="373.70" incLanes="" intLanes="" shape="210.30,373.70 207.10,373.70" radius="1.00" />
  <junction id="gate5" type="priority" x="444.30" y="281.20" incLanes="gate5.queue_0" intLanes="" shape="445.30,284.40 445.30,281.20 443.30,281.20 443.30,287.60" radius="1.00">
    <request index="0" response="00" foes="00" cont="0" />
    <request index="1" response="00" foes="00" cont="0" />
  </junction>
  <junction id="gate5.queue" type="dead_end" x="492.10" y="281.20" incLanes="" intLanes="" shape="492.10,281.20 492.10,284.40" radius="1.00" />
  <junction id="gate6" type="priority" x="444.30" y="202.20" incLanes="gate6.queue_0" intLanes="" shape="445.30,205.40 445.30,202.20 443.30,202.20 443.30,208.60" radius="1.00">
    <request index="0" response="00" foes="00" cont="0" />
    <request index="1" response="00" foes="00" cont="0" />
  </junction>
  <junction id="gate6.queue" type="dead_end" x="508.50" y="202.20" incLanes="" intLanes="" shape="508.50,202.20 508.50,205.40" radius="1.00" />
  <junction id="gate7" type="priority" x="404.30" y="64.20" incLanes="gate7.queue_0" intLanes="" shape="404.30,65.20 410.70,65.20 407.50,63.20 404.30,63.20" radius="1.00">
    <request index="0" response="00" foes="00" cont="0" />
    <request index="1" response="00" foes="00" cont="0" />
  </junction>
  <junction id="gate7.queue" type="dead_end" x="404.30" y="0.00" incLanes="" intLanes="" shape="404.30,0.00 407.50,0.00" radius="1.00" />
  <junction id="gate8" type="priority" x="330.30" y="64.20" incLanes="gate8.queue_0" intLanes="" shape="330.30,65.20 336.70,65.20 333.50,63.20 330.30,63.20" radius="1.00">
    <request index="0" response="00" foes="00" cont="0" />
    <request index="1" response="00" foes="00" cont="0" />
  </junction>
  <junction id="gate8.queue" type="dead_end" x="330.30" y="0.00" incLanes="" intLanes="" shape="330.30,0.00 333.50,0.00" radius="1.00" />
  <junction id=":J0.0_8_0" type="internal" x="127.82" y="104.37" incLanes=":J0.0_5_0 gate1_0" intLanes=":J0.0_1_0 :J0.0_2_0 :J0.0_6_0" />
  <junction id=":J0.0_9_0" type="internal" x="122.10" y="103.24" incLanes=":J0.0_7_0 J1.0-J0.0_0" intLanes=":J0.0_1_0 :J0.0_2_0 :J0.0_3_0 :J0.0_4_0" />
  <junction id=":J0.1_12_0" type="internal" x="124.34" y="205.40" incLanes=":J0.1_2_0 J0.0-J0.1_0" intLanes=":J0.1_4_0 :J0.1_5_0 :J0.1_6_0 :J0.1_7_0 :J0.1_10_0 :J0.1_11_0" />
  <junction id=":J0.1_13_0" type="internal" x="127.82" y="202.37" incLanes=":J0.1_5_0 gate2_0" intLanes=":J0.1_1_0 :J0.1_2_0 :J0.1_7_0 :J0.1_8_0 :J0.1_9_0 :J0.1_10_0" />
  <junction id=":J0.1_14_0" type="internal" x="126.24" y="197.31" incLanes=":J0.1_8_0 J0.2-J0.1_0" intLanes=":J0.1_0_0 :J0.1_1_0 :J0.1_4_0 :J0.1_5_0 :J0.1_10_0 :J0.1_11_0" />
  <junction id=":J0.1_15_0" type="internal" x="122.10" y="201.24" incLanes=":J0.1_11_0 J1.1-J0.1_0" intLanes=":J0.1_1_0 :J0.1_2_0 :J0.1_3_0 :J0.1_4_0 :J0.1_7_0 :J0.1_8_0" />
  <junction id=":J0.2_8_0" type="internal" x="124.34" y="284.40" incLanes=":J0.2_1_0 J0.1-J0.2_0" intLanes=":J0.2_3_0 :J0.2_4_0 :J0.2_5_0 :J0.2_6_0" />
  <junction id=":J0.2_9_0" type="internal" x="125.47" y="278.68" incLanes=":J0.2_7_0 gate3_0" intLanes=":J0.2_0_0 :J0.2_3_0 :J0.2_4_0" />
  <junction id=":J1.0_9_0" type="internal" x="213.50" y="105.16" incLanes=":J1.0_5_0 J0.0-J1.0_0" intLanes=":J1.0_1_0 :J1.0_2_0 :J1.0_6_0 :J1.0_7_0" />
  <junction id=":J1.0_10_0" type="internal" x="207.10" y="103.24" incLanes=":J1.0_8_0 J2.0-J1.0_0" intLanes=":J1.0_1_0 :J1.0_2_0 :J1.0_3_0 :J1.0_4_0" />
  <junction id=":J1.1_12_0" type="internal" x="209.34" y="205.40" incLanes=":J1.1_2_0 J1.0-J1.1_0" intLanes=":J1.1_4_0 :J1.1_5_0 :J1.1_6_0 :J1.1_7_0 :J1.1_10_0 :J1.1_11_0" />
  <junction id=":J1.1_13_0" type="internal" x="213.50" y="203.16" incLanes=":J1.1_5_0 J0.1-J1.1_0" intLanes=":J1.1_1_0 :J1.1_2_0 :J1.1_7_0 :J1.1_8_0 :J1.1_9_0 :J1.1_10_0" />
  <junction id=":J1.1_14_0" type="internal" x="211.26" y="199.00" incLanes=":J1.1_8_0 J1.2-J1.1_0" intLanes=":J1.1_0_0 :J1.1_1_0 :J1.1_4_0 :J1.1_5_0 :J1.1_10_0 :J1.1_11_0" />
  <junction id=":J1.1_15_0" type="internal" x="207.10" y="201.24" incLanes=":J1.1_11_0 J2.1-J1.1_0" intLanes=":J1.1_1_0 :J1.1_2_0 :J1.1_3_0 :J1.1_4_0 :J1.1_7_0 :J1.1_8_0" />
  <junction id=":J1.2_12_0" type="internal" x="209.34" y="284.40" incLanes=":J1.2_2_0 J1.1-J1.2_0" intLanes=":J1.2_4_0 :J1.2_5_0 :J1.2_6_0 :J1.2_7_0 :J1.2_10_0 :J1.2_11_0" />
  <junction id=":J1.2_13_0" type="internal" x="213.50" y="282.16" incLanes=":J1.2_5_0 J0.2-J1.2_0" intLanes=":J1.2_1_0 :J1.2_2_0 :J1.2_7_0 :J1.2_8_0 :J1.2_9_0 :J1.2_10_0" />
  <junction id=":J1.2_14_0" type="internal" x="210.47" y="278.68" incLanes=":J1.2_8_0 gate4_0" intLanes=":J1.2_0_0 :J1.2_1_0 :J1.2_4_0 :J1.2_5_0 :J1.2_10_0 :J1.2_11_0" />
  <junction id=":J1.2_15_0" type="internal" x="205.41" y="280.26" incLanes=":J1.2_11_0 J2.2-J1.2_0" intLanes=":J1.2_1_0 :J1.2_2_0 :J1.2_3_0 :J1.2_4_0 :J1.2_7_0 :J1.2_8_0" />
  <junction id=":J2.0_12_0" type="internal" x="330.13" y="106.72" incLanes=":J2.0_2_0 gate8_0" intLanes=":J2.0_4_0 :J2.0_5_0 :J2.0_6_0 :J2.0_7_0 :J2.0_10_0 :J2.0_11_0" />
  <junction id=":J2.0_13_0" type="internal" x="335.19" y="105.14" incLanes=":J2.0_5_0 J1.0-J2.0_0" intLanes=":J2.0_1_0 :J2.0_2_0 :J2.0_7_0 :J2.0_8_0 :J2.0_9_0 :J2.0_10_0" />
  <junction id=":J2.0_14_0" type="internal" x="331.26" y="101.00" incLanes=":J2.0_8_0 J2.1-J2.0_0" intLanes=":J2.0_0_0 :J2.0_1_0 :J2.0_4_0 :J2.0_5_0 :J2.0_10_0 :J2.0_11_0" />
  <junction id=":J2.0_15_0" type="internal" x="327.10" y="103.24" incLanes=":J2.0_11_0 J3.0-J2.0_0" intLanes=":J2.0_1_0 :J2.0_2_0 :J2.0_3_0 :J2.0_4_0 :J2.0_7_0 :J2.0_8_0" />
  <junction id=":J2.1_12_0" type="internal" x="329.34" y="205.40" incLanes=":J2.1_2_0 J2.0-J2.1_0" intLanes=":J2.1_4_0 :J2.1_5_0 :J2.1_6_0 :J2.1_7_0 :J2.1_10_0 :J2.1_11_0" />
  <junction id=":J2.1_13_0" type="internal" x="333.50" y="203.16" incLanes=":J2.1_5_0 J1.1-J2.1_0" intLanes=":J2.1_1_0 :J2.1_2_0 :J2.1_7_0 :J2.1_8_0 :J2.1_9_0 :J2.1_10_0" />
  <junction id=":J2.1_14_0" type="internal" x="331.26" y="199.00" incLanes=":J2.1_8_0 J2.2-J2.1_0" intLanes=":J2.1_0_0 :J2.1_1_0 :J2.1_4_0 :J2.1_5_0 :J2.1_10_0 :J2.1_11_0" />
  <junction id=":J2.1_15_0" type="internal" x="327.10" y="201.24" incLanes=":J2.1_11_0 J3.1-J2.1_0" intLanes=":J2.1_1_0 :J2.1_2_0 :J2.1_3_0 :J2.1_4_0 :J2.1_7_0 :J2.1_8_0" />
  <junction id=":J2.2_9_0" type="internal" x="333.50" y="282.16" incLanes=":J2.2_2_0 J1.2-J2.2_0" intLanes=":J2.2_4_0 :J2.2_5_0 :J2.2_6_0 :J2.2_7_0" />
  <junction id=":J2.2_10_0" type="internal" x="327.10" y="280.24" incLanes=":J2.2_8_0 J3.2-J2.2_0" intLanes=":J2.2_0_0 :J2.2_1_0 :J2.2_4_0 :J2.2_5_0" />
  <junction id=":J3.0_8_0" type="internal" x="404.13" y="106.72" incLanes=":J3.0_2_0 gate7_0" intLanes=":J3.0_3_0 :J3.0_6_0 :J3.0_7_0" />
  <junction id=":J3.0_9_0" type="internal" x="405.26" y="101.00" incLanes=":J3.0_4_0 J3.1-J3.0_0" intLanes=":J3.0_0_0 :J3.0_1_0 :J3.0_6_0 :J3.0_7_0" />
  <junction id=":J3.1_12_0" type="internal" x="403.36" y="207.09" incLanes=":J3.1_2_0 J3.0-J3.1_0" intLanes=":J3.1_4_0 :J3.1_5_0 :J3.1_6_0 :J3.1_7_0 :J3.1_10_0 :J3.1_11_0" />
  <junction id=":J3.1_13_0" type="internal" x="407.50" y="203.16" incLanes=":J3.1_5_0 J2.1-J3.1_0" intLanes=":J3.1_1_0 :J3.1_2_0 :J3.1_7_0 :J3.1_8_0 :J3.1_9_0 :J3.1_10_0" />
  <junction id=":J3.1_14_0" type="internal" x="405.26" y="199.00" incLanes=":J3.1_8_0 J3.2-J3.1_0" intLanes=":J3.1_0_0 :J3.1_1_0 :J3.1_4_0 :J3.1_5_0 :J3.1_10_0 :J3.1_11_0" />
  <junction id=":J3.1_15_0" type="internal" x="401.78" y="202.03" incLanes=":J3.1_11_0 gate6_0" intLanes=":J3.1_1_0 :J3.1_2_0 :J3.1_3_0 :J3.1_4_0 :J3.1_7_0 :J3.1_8_0" />
  <junction id=":J3.2_8_0" type="internal" x="407.50" y="282.16" incLanes=":J3.2_1_0 J2.2-J3.2_0" intLanes=":J3.2_3_0 :J3.2_4_0 :J3.2_5_0 :J3.2_6_0" />
  <junction id=":J3.2_9_0" type="internal" x="401.78" y="281.03" incLanes=":J3.2_7_0 gate5_0" intLanes=":J3.2_0_0 :J3.2_3_0 :J3.2_4_0" />
  <connection from="J0.0-J0.1" to="J0.1-J1.1" fromLane="0" toLane="0" via=":J0.1_6_0" tl="J0.1" linkIndex="6" dir="r" state="o" />
  <connection from="J0.0-J0.1" to="J0.1-J0.2" fromLane="0" toLane="0" via=":J0.1_7_0" tl="J0.1" linkIndex="7" dir="s" state="o" />
  <connection from="J0.0-J0.1" to="exit0.1W" fromLane="0" toLane="0" via=":J0.1_8_0" tl="J0.1" linkIndex="8" dir="l" state="o" />
  <connection from="J0.0-J1.0" to="exit1.0S" fromLane="0" toLane="0" via=":J1.0_6_0" tl="J1.0" linkIndex="6" dir="r" state="O" />
  <connection from="J0.0-J1.0" to="J1.0-J2.0" fromLane="0" toLane="0" via=":J1.0_7_0" tl="J1.0" linkIndex="7" dir="s" state="O" />
  <connection from="J0.0-J1.0" to="J1.0-J1.1" fromLane="0" toLane="0" via=":J1.0_8_0" tl="J1.0" linkIndex="8" dir="l" state="o" />
  <connection from="J0.1-J0.0" to="exit0.0W" fromLane="0" toLane="0" via=":J0.0_0_0" tl="J0.0" linkIndex="0" dir="r" state="o" />
  <connection from="J0.1-J0.0" to="exit0.0S" fromLane="0" toLane="0" via=":J0.0_1_0" tl="J0.0" linkIndex="1" dir="s" state="o" />
  <connection from="J0.1-J0.0" to="J0.0-J1.0" fromLane="0" toLane="0" via=":J0.0_2_0" tl="J0.0" linkIndex="2" dir="l" state="o" />
  <connection from="J0.1-J0.2" to="J0.2-J1.2" fromLane="0" toLane="0" via=":J0.2_5_0" tl="J0.2" linkIndex="5" dir="r" state="O" />
  <connection from="J0.1-J0.2" to="exit0.2N" fromLane="0" toLane="0" via=":J0.2_6_0" tl="J0.2" linkIndex="6" dir="s" state="O" />
  <connection from="J0.1-J0.2" to="exit0.2W" fromLane="0" toLane="0" via=":J0.2_7_0" tl="J0.2" linkIndex="7" dir="l" state="o" />
  <connection from="J0.1-J1.1" to="J1.1-J1.0" fromLane="0" toLane="0" via=":J1.1_9_0" tl="J1.1" linkIndex="9" dir="r" state="o" />
  <connection from="J0.1-J1.1" to="J1.1-J2.1" fromLane="0" toLane="0" via=":J1.1_10_0" tl="J1.1" linkIndex="10" dir="s" state="o" />
  <connection from="J0.1-J1.1" to="J1.1-J1.2" fromLane="0" toLane="0" via=":J1.1_11_0" tl="J1.1" linkIndex="11" dir="l" state="o" />
  <connection from="J0.2-J0.1" to="exit0.1W" fromLane="0" toLane="0" via=":J0.1_0_0" tl="J0.1" linkIndex="0" dir="r" state="o" />
  <connection from="J0.2-J0.1" to="J0.1-J0.0" fromLane="0" toLane="0" via=":J0.1_1_0" tl="J0.1" linkIndex="1" dir="s" state="o" />
  <connection from="J0.2-J0.1" to="J0.1-J1.1" fromLane="0" toLane="0" via=":J0.1_2_0" tl="J0.1" linkIndex="2" dir="l" state="o" />
  <connection from="J0.2-J1.2" to="J1.2-J1.1" fromLane="0" toLane="0" via=":J1.2_9_0" tl="J1.2" linkIndex="9" dir="r" state="o" />
  <connection from="J0.2-J1.2" to="J1.2-J2.2" fromLane="0" toLane="0" via=":J1.2_10_0" tl="J1.2" linkIndex="10" dir="s" state="o" />
  <connection from="J0.2-J1.2" to="exit1.2N" fromLane="0" toLane="0" via=":J1.2_11_0" tl="J1.2" linkIndex="11" dir="l" state="o" />
  <connection from="J1.0-J0.0" to="J0.0-J0.1" fromLane="0" toLane="0" via=":J0.0_3_0" tl="J0.0" linkIndex="3" dir="r" state="O" />
  <connection from="J1.0-J0.0" to="exit0.0W" fromLane="0" toLane="0" via=":J0.0_4_0" tl="J0.0" linkIndex="4" dir="s" state="O" />
  <connection from="J1.0-J0.0" to="exit0.0S" fromLane="0" toLane="0" via=":J0.0_5_0" tl="J0.0" linkIndex="5" dir="l" state="o" />
  <connection from="J1.0-J1.1" to="J1.1-J2.1" fromLane="0" toLane="0" via=":J1.1_6_0" tl="J1.1" linkIndex="6" dir="r" state="O" />
  <connection from="J1.0-J1.1" to="J1.1-J1.2" fromLane="0" toLane="0" via=":J1.1_7_0" tl="J1.1" linkIndex="7" dir="s" state="O" />
  <connection from="J1.0-J1.1" to="J1.1-J0.1" fromLane="0" toLane="0" via=":J1.1_8_0" tl="J1.1" linkIndex="8" dir="l" state="o" />
  <connection from="J1.0-J2.0" to="exit2.0S" fromLane="0" toLane="0" via=":J2.0_9_0" tl="J2.0" linkIndex="9" dir="r" state="o" />
  <connection from="J1.0-J2.0" to="J2.0-J3.0" fromLane="0" toLane="0" via=":J2.0_10_0" tl="J2.0" linkIndex="10" dir="s" state="o" />
  <connection from="J1.0-J2.0" to="J2.0-J2.1" fromLane="0" toLane="0" via=":J2.0_11_0" tl="J2.0" linkIndex="11" dir="l" state="o" />
  <connection from="J1.1-J0.1" to="J0.1-J0.2" fromLane="0" toLane="0" via=":J0.1_3_0" tl="J0.1" linkIndex="3" dir="r" state="O" />
  <connection from="J1.1-J0.1" to="exit0.1W" fromLane="0" toLane="0" via=":J0.1_4_0" tl="J0.1" linkIndex="4" dir="s" state="O" />
  <connection from="J1.1-J0.1" to="J0.1-J0.0" fromLane="0" toLane="0" via=":J0.1_5_0" tl="J0.1" linkIndex="5" dir="l" state="o" />
  <connection from="J1.1-J1.0" to="J1.0-J0.0" fromLane="0" toLane="0" via=":J1.0_0_0" tl="J1.0" linkIndex="0" dir="r" state="o" />
  <connection from="J1.1-J1.0" to="exit1.0S" fromLane="0" toLane="0" via=":J1.0_1_0" tl="J1.0" linkIndex="1" dir="s" state="o" />
  <connection from="J1.1-J1.0" to="J1.0-J2.0" fromLane="0" toLane="0" via=":J1.0_2_0" tl="J1.0" linkIndex="2" dir="l" state="o" />
  <connection from="J1.1-J1.2" to="J1.2-J2.2" fromLane="0" toLane="0" via=":J1.2_6_0" tl="J1.2" linkIndex="6" dir="r" state="O" />
  <connection from="J1.1-J1.2" to="exit1.2N" fromLane="0" toLane="0" via=":J1.2_7_0" tl="J1.2" linkIndex="7" dir="s" state="O" />
  <connection from="J1.1-J1.2" to="J1.2-J0.2" fromLane="0" toLane="0" via=":J1.2_8_0" tl="J1.2" linkIndex="8" dir="l" state="o" />
  <connection from="J1.1-J2.1" to="J2.1-J2.0" fromLane="0" toLane="0" via=":J2.1_9_0" tl="J2.1" linkIndex="9" dir="r" state="o" />
  <connection from="J1.1-J2.1" to="J2.1-J3.1" fromLane="0" toLane="0" via=":J2.1_10_0" tl="J2.1" linkIndex="10" dir="s" state="o" />
  <connection from="J1.1-J2.1" to="J2.1-J2.2" fromLane="0" toLane="0" via=":J2.1_11_0" tl="J2.1" linkIndex="11" dir="l" state="o" />
  <connection from="J1.2-J0.2" to="exit0.2N" fromLane="0" toLane="0" via=":J0.2_2_0" tl="J0.2" linkIndex="2" dir="r" state="o" />
  <connection from="J1.2-J0.2" to="exit0.2W" fromLane="0" toLane="0" via=":J0.2_3_0" tl="J0.2" linkIndex="3" dir="s" state="o" />
  <connection from="J1.2-J0.2" to="J0.2-J0.1" fromLane="0" toLane="0" via=":J0.2_4_0" tl="J0.2" linkIndex="4" dir="l" state="o" />
  <connection from="J1.2-J1.1" to="J1.1-J0.1" fromLane="0" toLane="0" via=":J1.1_0_0" tl="J1.1" linkIndex="0" dir="r" state="O" />
  <connection from="J1.2-J1.1" to="J1.1-J1.0" fromLane="0" toLane="0" via=":J1.1_1_0" tl="J1.1" linkIndex="1" dir="s" state="O" />
  <connection from="J1.2-J1.1" to="J1.1-J2.1" fromLane="0" toLane="0" via=":J1.1_2_0" tl="J1.1" linkIndex="2" dir="l" state="o" />
  <connection from="J1.2-J2.2" to="J2.2-J2.1" fromLane="0" toLane="0" via=":J2.2_6_0" tl="J2.2" linkIndex="6" dir="r" state="O" />
  <connection from="J1.2-J2.2" to="J2.2-J3.2" fromLane="0" toLane="0" via=":J2.2_7_0" tl="J2.2" linkIndex="7" dir="s" state="O" />
  <connection from="J1.2-J2.2" to="exit2.2N" fromLane="0" toLane="0" via=":J2.2_8_0" tl="J2.2" linkIndex="8" dir="l" state="o" />
  <connection from="J2.0-J1.0" to="J1.0-J1.1" fromLane="0" toLane="0" via=":J1.0_3_0" tl="J1.0" linkIndex="3" dir="r" state="O" />
  <connection from="J2.0-J1.0" to="J1.0-J0.0" fromLane="0" toLane="0" via=":J1.0_4_0" tl="J1.0" linkIndex="4" dir="s" state="O" />
  <connection from="J2.0-J1.0" to="exit1.0S" fromLane="0" toLane="0" via=":J1.0_5_0" tl="J1.0" linkIndex="5" dir="l" state="o" />
  <connection from="J2.0-J2.1" to="J2.1-J3.1" fromLane="0" toLane="0" via=":J2.1_6_0" tl="J2.1" linkIndex="6" dir="r" state="O" />
  <connection from="J2.0-J2.1" to="J2.1-J2.2" fromLane="0" toLane="0" via=":J2.1_7_0" tl="J2.1" linkIndex="7" dir="s" state="O" />
  <connection from="J2.0-J2.1" to="J2.1-J1.1" fromLane="0" toLane="0" via=":J2.1_8_0" tl="J2.1" linkIndex="8" dir="l" state="o" />
  <connection from="J2.0-J3.0" to="exit3.0S" fromLane="0" toLane="0" via=":J3.0_5_0" tl="J3.0" linkIndex="5" dir="r" state="o" />
  <connection from="J2.0-J3.0" to="exit3.0E" fromLane="0" toLane="0" via=":J3.0_6_0" tl="J3.0" linkIndex="6" dir="s" state="o" />
  <connection from="J2.0-J3.0" to="J3.0-J3.1" fromLane="0" toLane="0" via=":J3.0_7_0" tl="J3.0" linkIndex="7" dir="l" state="o" />
  <connection from="J2.1-J1.1" to="J1.1-J1.2" fromLane="0" toLane="0" via=":J1.1_3_0" tl="J1.1" linkIndex="3" dir="r" state="o" />
  <connection from="J2.1-J1.1" to="J1.1-J0.1" fromLane="0" toLane="0" via=":J1.1_4_0" tl="J1.1" linkIndex="4" dir="s" state="o" />
  <connection from="J2.1-J1.1" to="J1.1-J1.0" fromLane="0" toLane="0" via=":J1.1_5_0" tl="J1.1" linkIndex="5" dir="l" state="o" />
  <connection from="J2.1-J2.0" to="J2.0-J1.0" fromLane="0" toLane="0" via=":J2.0_0_0" tl="J2.0" linkIndex="0" dir="r" state="O" />
  <connection from="J2.1-J2.0" to="exit2.0S" fromLane="0" toLane="0" via=":J2.0_1_0" tl="J2.0" linkIndex="1" dir="s" state="O" />
  <connection from="J2.1-J2.0" to="J2.0-J3.0" fromLane="0" toLane="0" via=":J2.0_2_0" tl="J2.0" linkIndex="2" dir="l" state="o" />
  <connection from="J2.1-J2.2" to="J2.2-J3.2" fromLane="0" toLane="0" via=":J2.2_3_0" tl="J2.2" linkIndex="3" dir="r" state="o" />
  <connection from="J2.1-J2.2" to="exit2.2N" fromLane="0" toLane="0" via=":J2.2_4_0" tl="J2.2" linkIndex="4" dir="s" state="o" />
  <connection from="J2.1-J2.2" to="J2.2-J1.2" fromLane="0" toLane="0" via=":J2.2_5_0" tl="J2.2" linkIndex="5" dir="l" state="o" />
  <connection from="J2.1-J3.1" to="J3.1-J3.0" fromLane="0" toLane="0" via=":J3.1_9_0" tl="J3.1" linkIndex="9" dir="r" state="O" />
  <connection from="J2.1-J3.1" to="exit3.1E" fromLane="0" toLane="0" via=":J3.1_10_0" tl="J3.1" linkIndex="10" dir="s" state="O" />
  <connection from="J2.1-J3.1" to="J3.1-J3.2" fromLane="0" toLane="0" via=":J3.1_11_0" tl="J3.1" linkIndex="11" dir="l" state="o" />
  <connection from="J2.2-J1.2" to="exit1.2N" fromLane="0" toLane="0" via=":J1.2_3_0" tl="J1.2" linkIndex="3" dir="r" state="o" />
  <connection from="J2.2-J1.2" to="J1.2-J0.2" fromLane="0" toLane="0" via=":J1.2_4_0" tl="J1.2" linkIndex="4" dir="s" state="o" />
  <connection from="J2.2-J1.2" to="J1.2-J1.1" fromLane="0" toLane="0" via=":J1.2_5_0" tl="J1.2" linkIndex="5" dir="l" state="o" />
  <connection from="J2.2-J2.1" to="J2.1-J1.1" fromLane="0" toLane="0" via=":J2.1_0_0" tl="J2.1" linkIndex="0" dir="r" state="O" />
  <connection from="J2.2-J2.1" to="J2.1-J2.0" fromLane="0" toLane="0" via=":J2.1_1_0" tl="J2.1" linkIndex="1" dir="s" state="O" />
  <connection from="J2.2-J2.1" to="J2.1-J3.1" fromLane="0" toLane="0" via=":J2.1_2_0" tl="J2.1" linkIndex="2" dir="l" state="o" />
  <connection from="J2.2-J3.2" to="J3.2-J3.1" fromLane="0" toLane="0" via=":J3.2_5_0" tl="J3.2" linkIndex="5" dir="r" state="O" />
  <connection from="J2.2-J3.2" to="exit3.2E" fromLane="0" toLane="0" via=":J3.2_6_0" tl="J3.2" linkIndex="6" dir="s" state="O" />
  <connection from="J2.2-J3.2" to="exit3.2N" fromLane="0" toLane="0" via=":J3.2_7_0" tl="J3.2" linkIndex="7" dir="l" state="o" />
  <connection from="J3.0-J2.0" to="J2.0-J2.1" fromLane="0" toLane="0" via=":J2.0_3_0" tl="J2.0" linkIndex="3" dir="r" state="o" />
  <connection from="J3.0-J2.0" to="J2.0-J1.0" fromLane="0" toLane="0" via=":J2.0_4_0" tl="J2.0" linkIndex="4" dir="s" state="o" />
  <connection from="J3.0-J2.0" to="exit2.0S" fromLane="0" toLane="0" via=":J2.0_5_0" tl="J2.0" linkIndex="5" dir="l" state="o" />
  <connection from="J3.0-J3.1" to="exit3.1E" fromLane="0" toLane="0" via=":J3.1_6_0" tl="J3.1" linkIndex="6" dir="r" state="o" />
  <connection from="J3.0-J3.1" to="J3.1-J3.2" fromLane="0" toLane="0" via=":J3.1_7_0" tl="J3.1" linkIndex="7" dir="s" state="o" />
  <connection from="J3.0-J3.1" to="J3.1-J2.1" fromLane="0" toLane="0" via=":J3.1_8_0" tl="J3.1" linkIndex="8" dir="l" state="o" />
  <connection from="J3.1-J2.1" to="J2.1-J2.2" fromLane="0" toLane="0" via=":J2.1_3_0" tl="J2.1" linkIndex="3" dir="r" state="o" />
  <connection from="J3.1-J2.1" to="J2.1-J1.1" fromLane="0" toLane="0" via=":J2.1_4_0" tl="J2.1" linkIndex="4" dir="s" state="o" />
  <connection from="J3.1-J2.1" to="J2.1-J2.0" fromLane="0" toLane="0" via=":J2.1_5_0" tl="J2.1" linkIndex="5" dir="l" state="o" />
  <connection from="J3.1-J3.0" to="J3.0-J2.0" fromLane="0" toLane="0" via=":J3.0_0_0" tl="J3.0" linkIndex="0" dir="r" state="O" />
  <connection from="J3.1-J3.0" to="exit3.0S" fromLane="0" toLane="0" via=":J3.0_1_0" tl="J3.0" linkIndex="1" dir="s" state="O" />
  <connection from="J3.1-J3.0" to="exit3.0E" fromLane="0" toLane="0" via=":J3.0_2_0" tl="J3.0" linkIndex="2" dir="l" state="o" />
  <connection from="J3.1-J3.2" to="exit3.2E" fromLane="0" toLane="0" via=":J3.2_2_0" tl="J3.2" linkIndex="2" dir="r" state="o" />
  <connection from="J3.1-J3.2" to="exit3.2N" fromLane="0" toLane="0" via=":J3.2_3_0" tl="J3.2" linkIndex="3" dir="s" state="o" />
  <connection from="J3.1-J3.2" to="J3.2-J2.2" fromLane="0" toLane="0" via=":J3.2_4_0" tl="J3.2" linkIndex="4" dir="l" state="o" />
  <connection from="J3.2-J2.2" to="exit2.2N" fromLane="0" toLane="0" via=":J2.2_0_0" tl="J2.2" linkIndex="0" dir="r" state="O" />
  <connection from="J3.2-J2.2" to="J2.2-J1.2" fromLane="0" toLane="0" via=":J2.2_1_0" tl="J2.2" linkIndex="1" dir="s" state="O" />
  <connection from="J3.2-J2.2" to="J2.2-J2.1" fromLane="0" toLane="0" via=":J2.2_2_0" tl="J2.2" linkIndex="2" dir="l" state="o" />
  <connection from="J3.2-J3.1" to="J3.1-J2.1" fromLane="0" toLane="0" via=":J3.1_0_0" tl="J3.1" linkIndex="0" dir="r" state="o" />
  <connection from="J3.2-J3.1" to="J3.1-J3.0" fromLane="0" toLane="0" via=":J3.1_1_0" tl="J3.1" linkIndex="1" dir="s" state="o" />
  <connection from="J3.2-J3.1" to="exit3.1E" fromLane="0" toLane="0" via=":J3.1_2_0" tl="J3.1" linkIndex="2" dir="l" state="o" />
  <connection from="gate1" to="J0.0-J1.0" fromLane="0" toLane="0" via=":J0.0_6_0" tl="J0.0" linkIndex="6" dir="s" state="O" />
  <connection from="gate1" to="J0.0-J0.1" fromLane="1" toLane="0" via=":J0.0_7_0" tl="J0.0" linkIndex="7" dir="l" state="o" />
  <connection from="gate1.queue" to="gate1" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from="gate1.queue" to="gate1" fromLane="0" toLane="1" dir="s" state="M" />
  <connection from="gate2" to="J0.1-J0.0" fromLane="0" toLane="0" via=":J0.1_9_0" tl="J0.1" linkIndex="9" dir="r" state="O" />
  <connection from="gate2" to="J0.1-J1.1" fromLane="0" toLane="0" via=":J0.1_10_0" tl="J0.1" linkIndex="10" dir="s" state="O" />
  <connection from="gate2" to="J0.1-J0.2" fromLane="1" toLane="0" via=":J0.1_11_0" tl="J0.1" linkIndex="11" dir="l" state="o" />
  <connection from="gate2.queue" to="gate2" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from="gate2.queue" to="gate2" fromLane="0" toLane="1" dir="s" state="M" />
  <connection from="gate3" to="J0.2-J0.1" fromLane="0" toLane="0" via=":J0.2_0_0" tl="J0.2" linkIndex="0" dir="s" state="O" />
  <connection from="gate3" to="J0.2-J1.2" fromLane="1" toLane="0" via=":J0.2_1_0" tl="J0.2" linkIndex="1" dir="l" state="o" />
  <connection from="gate3.queue" to="gate3" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from="gate3.queue" to="gate3" fromLane="0" toLane="1" dir="s" state="M" />
  <connection from="gate4" to="J1.2-J0.2" fromLane="0" toLane="0" via=":J1.2_0_0" tl="J1.2" linkIndex="0" dir="r" state="O" />
  <connection from="gate4" to="J1.2-J1.1" fromLane="0" toLane="0" via=":J1.2_1_0" tl="J1.2" linkIndex="1" dir="s" state="O" />
  <connection from="gate4" to="J1.2-J2.2" fromLane="1" toLane="0" via=":J1.2_2_0" tl="J1.2" linkIndex="2" dir="l" state="o" />
  <connection from="gate4.queue" to="gate4" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from="gate4.queue" to="gate4" fromLane="0" toLane="1" dir="s" state="M" />
  <connection from="gate5" to="J3.2-J2.2" fromLane="0" toLane="0" via=":J3.2_0_0" tl="J3.2" linkIndex="0" dir="s" state="O" />
  <connection from="gate5" to="J3.2-J3.1" fromLane="1" toLane="0" via=":J3.2_1_0" tl="J3.2" linkIndex="1" dir="l" state="o" />
  <connection from="gate5.queue" to="gate5" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from="gate5.queue" to="gate5" fromLane="0" toLane="1" dir="s" state="M" />
  <connection from="gate6" to="J3.1-J3.2" fromLane="0" toLane="0" via=":J3.1_3_0" tl="J3.1" linkIndex="3" dir="r" state="O" />
  <connection from="gate6" to="J3.1-J2.1" fromLane="0" toLane="0" via=":J3.1_4_0" tl="J3.1" linkIndex="4" dir="s" state="O" />
  <connection from="gate6" to="J3.1-J3.0" fromLane="1" toLane="0" via=":J3.1_5_0" tl="J3.1" linkIndex="5" dir="l" state="o" />
  <connection from="gate6.queue" to="gate6" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from="gate6.queue" to="gate6" fromLane="0" toLane="1" dir="s" state="M" />
  <connection from="gate7" to="J3.0-J3.1" fromLane="0" toLane="0" via=":J3.0_3_0" tl="J3.0" linkIndex="3" dir="s" state="O" />
  <connection from="gate7" to="J3.0-J2.0" fromLane="1" toLane="0" via=":J3.0_4_0" tl="J3.0" linkIndex="4" dir="l" state="o" />
  <connection from="gate7.queue" to="gate7" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from="gate7.queue" to="gate7" fromLane="0" toLane="1" dir="s" state="M" />
  <connection from="gate8" to="J2.0-J3.0" fromLane="0" toLane="0" via=":J2.0_6_0" tl="J2.0" linkIndex="6" dir="r" state="O" />
  <connection from="gate8" to="J2.0-J2.1" fromLane="0" toLane="0" via=":J2.0_7_0" tl="J2.0" linkIndex="7" dir="s" state="O" />
  <connection from="gate8" to="J2.0-J1.0" fromLane="1" toLane="0" via=":J2.0_8_0" tl="J2.0" linkIndex="8" dir="l" state="o" />
  <connection from="gate8.queue" to="gate8" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from="gate8.queue" to="gate8" fromLane="0" toLane="1" dir="s" state="M" />
  <connection from=":J0.0_0" to="exit0.0W" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J0.0_1" to="exit0.0S" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J0.0_2" to="J0.0-J1.0" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J0.0_3" to="J0.0-J0.1" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J0.0_4" to="exit0.0W" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J0.0_5" to="exit0.0S" fromLane="0" toLane="0" via=":J0.0_8_0" dir="l" state="m" />
  <connection from=":J0.0_8" to="exit0.0S" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J0.0_6" to="J0.0-J1.0" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J0.0_7" to="J0.0-J0.1" fromLane="0" toLane="0" via=":J0.0_9_0" dir="l" state="m" />
  <connection from=":J0.0_9" to="J0.0-J0.1" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J0.1_0" to="exit0.1W" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J0.1_1" to="J0.1-J0.0" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J0.1_2" to="J0.1-J1.1" fromLane="0" toLane="0" via=":J0.1_12_0" dir="l" state="m" />
  <connection from=":J0.1_12" to="J0.1-J1.1" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J0.1_3" to="J0.1-J0.2" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J0.1_4" to="exit0.1W" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J0.1_5" to="J0.1-J0.0" fromLane="0" toLane="0" via=":J0.1_13_0" dir="l" state="m" />
  <connection from=":J0.1_13" to="J0.1-J0.0" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J0.1_6" to="J0.1-J1.1" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J0.1_7" to="J0.1-J0.2" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J0.1_8" to="exit0.1W" fromLane="0" toLane="0" via=":J0.1_14_0" dir="l" state="m" />
  <connection from=":J0.1_14" to="exit0.1W" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J0.1_9" to="J0.1-J0.0" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J0.1_10" to="J0.1-J1.1" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J0.1_11" to="J0.1-J0.2" fromLane="0" toLane="0" via=":J0.1_15_0" dir="l" state="m" />
  <connection from=":J0.1_15" to="J0.1-J0.2" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J0.2_0" to="J0.2-J0.1" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J0.2_1" to="J0.2-J1.2" fromLane="0" toLane="0" via=":J0.2_8_0" dir="l" state="m" />
  <connection from=":J0.2_8" to="J0.2-J1.2" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J0.2_2" to="exit0.2N" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J0.2_3" to="exit0.2W" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J0.2_4" to="J0.2-J0.1" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J0.2_5" to="J0.2-J1.2" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J0.2_6" to="exit0.2N" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J0.2_7" to="exit0.2W" fromLane="0" toLane="0" via=":J0.2_9_0" dir="l" state="m" />
  <connection from=":J0.2_9" to="exit0.2W" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J1.0_0" to="J1.0-J0.0" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J1.0_1" to="exit1.0S" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J1.0_2" to="J1.0-J2.0" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J1.0_3" to="J1.0-J1.1" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J1.0_4" to="J1.0-J0.0" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J1.0_5" to="exit1.0S" fromLane="0" toLane="0" via=":J1.0_9_0" dir="l" state="m" />
  <connection from=":J1.0_9" to="exit1.0S" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J1.0_6" to="exit1.0S" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J1.0_7" to="J1.0-J2.0" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J1.0_8" to="J1.0-J1.1" fromLane="0" toLane="0" via=":J1.0_10_0" dir="l" state="m" />
  <connection from=":J1.0_10" to="J1.0-J1.1" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J1.1_0" to="J1.1-J0.1" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J1.1_1" to="J1.1-J1.0" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J1.1_2" to="J1.1-J2.1" fromLane="0" toLane="0" via=":J1.1_12_0" dir="l" state="m" />
  <connection from=":J1.1_12" to="J1.1-J2.1" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J1.1_3" to="J1.1-J1.2" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J1.1_4" to="J1.1-J0.1" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J1.1_5" to="J1.1-J1.0" fromLane="0" toLane="0" via=":J1.1_13_0" dir="l" state="m" />
  <connection from=":J1.1_13" to="J1.1-J1.0" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J1.1_6" to="J1.1-J2.1" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J1.1_7" to="J1.1-J1.2" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J1.1_8" to="J1.1-J0.1" fromLane="0" toLane="0" via=":J1.1_14_0" dir="l" state="m" />
  <connection from=":J1.1_14" to="J1.1-J0.1" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J1.1_9" to="J1.1-J1.0" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J1.1_10" to="J1.1-J2.1" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J1.1_11" to="J1.1-J1.2" fromLane="0" toLane="0" via=":J1.1_15_0" dir="l" state="m" />
  <connection from=":J1.1_15" to="J1.1-J1.2" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J1.2_0" to="J1.2-J0.2" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J1.2_1" to="J1.2-J1.1" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J1.2_2" to="J1.2-J2.2" fromLane="0" toLane="0" via=":J1.2_12_0" dir="l" state="m" />
  <connection from=":J1.2_12" to="J1.2-J2.2" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J1.2_3" to="exit1.2N" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J1.2_4" to="J1.2-J0.2" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J1.2_5" to="J1.2-J1.1" fromLane="0" toLane="0" via=":J1.2_13_0" dir="l" state="m" />
  <connection from=":J1.2_13" to="J1.2-J1.1" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J1.2_6" to="J1.2-J2.2" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J1.2_7" to="exit1.2N" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J1.2_8" to="J1.2-J0.2" fromLane="0" toLane="0" via=":J1.2_14_0" dir="l" state="m" />
  <connection from=":J1.2_14" to="J1.2-J0.2" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J1.2_9" to="J1.2-J1.1" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J1.2_10" to="J1.2-J2.2" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J1.2_11" to="exit1.2N" fromLane="0" toLane="0" via=":J1.2_15_0" dir="l" state="m" />
  <connection from=":J1.2_15" to="exit1.2N" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J2.0_0" to="J2.0-J1.0" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J2.0_1" to="exit2.0S" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J2.0_2" to="J2.0-J3.0" fromLane="0" toLane="0" via=":J2.0_12_0" dir="l" state="m" />
  <connection from=":J2.0_12" to="J2.0-J3.0" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J2.0_3" to="J2.0-J2.1" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J2.0_4" to="J2.0-J1.0" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J2.0_5" to="exit2.0S" fromLane="0" toLane="0" via=":J2.0_13_0" dir="l" state="m" />
  <connection from=":J2.0_13" to="exit2.0S" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J2.0_6" to="J2.0-J3.0" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J2.0_7" to="J2.0-J2.1" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J2.0_8" to="J2.0-J1.0" fromLane="0" toLane="0" via=":J2.0_14_0" dir="l" state="m" />
  <connection from=":J2.0_14" to="J2.0-J1.0" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J2.0_9" to="exit2.0S" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J2.0_10" to="J2.0-J3.0" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J2.0_11" to="J2.0-J2.1" fromLane="0" toLane="0" via=":J2.0_15_0" dir="l" state="m" />
  <connection from=":J2.0_15" to="J2.0-J2.1" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J2.1_0" to="J2.1-J1.1" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J2.1_1" to="J2.1-J2.0" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J2.1_2" to="J2.1-J3.1" fromLane="0" toLane="0" via=":J2.1_12_0" dir="l" state="m" />
  <connection from=":J2.1_12" to="J2.1-J3.1" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J2.1_3" to="J2.1-J2.2" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J2.1_4" to="J2.1-J1.1" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J2.1_5" to="J2.1-J2.0" fromLane="0" toLane="0" via=":J2.1_13_0" dir="l" state="m" />
  <connection from=":J2.1_13" to="J2.1-J2.0" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J2.1_6" to="J2.1-J3.1" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J2.1_7" to="J2.1-J2.2" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J2.1_8" to="J2.1-J1.1" fromLane="0" toLane="0" via=":J2.1_14_0" dir="l" state="m" />
  <connection from=":J2.1_14" to="J2.1-J1.1" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J2.1_9" to="J2.1-J2.0" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J2.1_10" to="J2.1-J3.1" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J2.1_11" to="J2.1-J2.2" fromLane="0" toLane="0" via=":J2.1_15_0" dir="l" state="m" />
  <connection from=":J2.1_15" to="J2.1-J2.2" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J2.2_0" to="exit2.2N" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J2.2_1" to="J2.2-J1.2" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J2.2_2" to="J2.2-J2.1" fromLane="0" toLane="0" via=":J2.2_9_0" dir="l" state="m" />
  <connection from=":J2.2_9" to="J2.2-J2.1" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J2.2_3" to="J2.2-J3.2" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J2.2_4" to="exit2.2N" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J2.2_5" to="J2.2-J1.2" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J2.2_6" to="J2.2-J2.1" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J2.2_7" to="J2.2-J3.2" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J2.2_8" to="exit2.2N" fromLane="0" toLane="0" via=":J2.2_10_0" dir="l" state="m" />
  <connection from=":J2.2_10" to="exit2.2N" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J3.0_0" to="J3.0-J2.0" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J3.0_1" to="exit3.0S" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J3.0_2" to="exit3.0E" fromLane="0" toLane="0" via=":J3.0_8_0" dir="l" state="m" />
  <connection from=":J3.0_8" to="exit3.0E" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J3.0_3" to="J3.0-J3.1" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J3.0_4" to="J3.0-J2.0" fromLane="0" toLane="0" via=":J3.0_9_0" dir="l" state="m" />
  <connection from=":J3.0_9" to="J3.0-J2.0" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J3.0_5" to="exit3.0S" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J3.0_6" to="exit3.0E" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J3.0_7" to="J3.0-J3.1" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J3.1_0" to="J3.1-J2.1" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J3.1_1" to="J3.1-J3.0" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J3.1_2" to="exit3.1E" fromLane="0" toLane="0" via=":J3.1_12_0" dir="l" state="m" />
  <connection from=":J3.1_12" to="exit3.1E" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J3.1_3" to="J3.1-J3.2" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J3.1_4" to="J3.1-J2.1" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J3.1_5" to="J3.1-J3.0" fromLane="0" toLane="0" via=":J3.1_13_0" dir="l" state="m" />
  <connection from=":J3.1_13" to="J3.1-J3.0" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J3.1_6" to="exit3.1E" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J3.1_7" to="J3.1-J3.2" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J3.1_8" to="J3.1-J2.1" fromLane="0" toLane="0" via=":J3.1_14_0" dir="l" state="m" />
  <connection from=":J3.1_14" to="J3.1-J2.1" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J3.1_9" to="J3.1-J3.0" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J3.1_10" to="exit3.1E" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J3.1_11" to="J3.1-J3.2" fromLane="0" toLane="0" via=":J3.1_15_0" dir="l" state="m" />
  <connection from=":J3.1_15" to="J3.1-J3.2" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J3.2_0" to="J3.2-J2.2" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J3.2_1" to="J3.2-J3.1" fromLane="0" toLane="0" via=":J3.2_8_0" dir="l" state="m" />
  <connection from=":J3.2_8" to="J3.2-J3.1" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J3.2_2" to="exit3.2E" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J3.2_3" to="exit3.2N" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J3.2_4" to="J3.2-J2.2" fromLane="0" toLane="0" dir="l" state="M" />
  <connection from=":J3.2_5" to="J3.2-J3.1" fromLane="0" toLane="0" dir="r" state="M" />
  <connection from=":J3.2_6" to="exit3.2E" fromLane="0" toLane="0" dir="s" state="M" />
  <connection from=":J3.2_7" to="exit3.2N" fromLane="0" toLane="0" via=":J3.2_9_0" dir="l" state="m" />
  <connection from=":J3.2_9" to="exit3.2N" fromLane="0" toLane="0" dir="l" state="M" />
</net>

# Frozen: every later version must open this file, and the .nsim beside it, as the network in on-a-survey.txt.
netsim: 1
epanet_units: LPS
terrain: {max_distance: 500 m, points: [[9.999, 19.999, 100], [10.003, 19.999, 104], "9.999 20.003 98.5"]}
reservoirs:
  R: {head: 120 m, xy: [10, 20]}
junctions:
  A: {xy: [10.001, 20.0005]}
pipes:
  M: {from: R, to: A, diameter: 100 mm, roughness: 0.01 mm}

# The second of two published networks for the closed-form economic diameter. The source's head is not
# published, and does not affect the sizes.
#
#   netsim solve networks/economic-trunk.yaml --study economic
netsim: 1
name: Economic diameters, four pipes
friction: scobey
pipe_types:
  concrete: {diameter: 300 mm, ks: 0.37}
reservoirs:
  A: {head: 30 m, elevation: 0 m}
junctions:
  B:  {elevation: 0 m}
  C:  {elevation: 0 m}
  D:  {elevation: 0 m, demand: 35 L/s}
  B1: {elevation: 0 m, demand: 40 L/s}
pipes:
  A-B:  {from: A, to: B, length: 500 m, type: concrete}
  B-C:  {from: B, to: C, length: 600 m, type: concrete}
  C-D:  {from: C, to: D, length: 500 m, type: concrete}
  B-B1: {from: B, to: B1, length: 250 m, type: concrete}
studies:
  economic:
    solver: sizing
    method: economic
    cost_exponent: 2.4
    cost_factor: 164.16
    energy_price: 6
    hours: 7500 h
    design_flows: {A-B: 50 L/s, B-C: 45 L/s}

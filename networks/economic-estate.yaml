# The first of two published networks for the closed-form economic diameter. Each pipe has its own design
# flow, and those do not balance at the junctions. The source's head is not published, and does not affect the sizes.
#
#   netsim solve networks/economic-estate.yaml --study economic
netsim: 1
name: Economic diameters, ten pipes
friction: scobey
pipe_types:
  concrete: {diameter: 250 mm, ks: 0.37}
reservoirs:
  A: {head: 30 m, elevation: 0 m}
junctions:
  B:  {elevation: 0 m}
  C:  {elevation: 0 m}
  D:  {elevation: 0 m}
  E:  {elevation: 0 m}
  F:  {elevation: 0 m, demand: 20 L/s}
  B1: {elevation: 0 m}
  B2: {elevation: 0 m, demand: 6 L/s}
  C1: {elevation: 0 m}
  C2: {elevation: 0 m, demand: 5 L/s}
  D1: {elevation: 0 m, demand: 10 L/s}
pipes:
  A-B:   {from: A, to: B, length: 60 m, type: concrete}
  B-C:   {from: B, to: C, length: 70 m, type: concrete}
  C-D:   {from: C, to: D, length: 80 m, type: concrete}
  D-E:   {from: D, to: E, length: 58 m, type: concrete}
  E-F:   {from: E, to: F, length: 22 m, type: concrete}
  B-B1:  {from: B, to: B1, length: 35 m, type: concrete}
  B1-B2: {from: B1, to: B2, length: 45 m, type: concrete}
  C-C1:  {from: C, to: C1, length: 20 m, type: concrete}
  C1-C2: {from: C1, to: C2, length: 50 m, type: concrete}
  D-D1:  {from: D, to: D1, length: 55 m, type: concrete}
studies:
  economic:
    solver: sizing
    method: economic
    cost_exponent: 2.4
    cost_factor: 164.16
    energy_price: 4
    hours: 8000 h
    design_flows: {A-B: 40 L/s, B-C: 35 L/s, C-D: 30 L/s, D-E: 25 L/s, B-B1: 9 L/s, C-C1: 8 L/s}

# A main with five take-offs on uneven ground. The critical one is C, the highest, and not the last. The pump's curve and NPSH
# are examples.
#
#   netsim solve networks/mainline.yaml --study need
netsim: 1
name: Mainline with five take-offs
friction: hazen-williams

pipe_types:
  main: {diameter: 203.2 mm, c: 144}

reservoirs:
  pond: {head: 48.41 m}
junctions:
  eye:  {elevation: 48.41 m}
  pump: {elevation: 48.41 m}
  A: {elevation: 47.55 m, demand: 10.8 L/s}
  B: {elevation: 48.46 m, demand: 10.8 L/s}
  C: {elevation: 48.77 m, demand: 10.8 L/s}
  D: {elevation: 47.85 m, demand: 10.8 L/s}
  E: {elevation: 47.24 m, demand: 10.8 L/s}
valves:
  suction: {kind: loss-curve, from: pond, to: eye, curve: [[54 L/s, 0.333 m]]}
pumps:
  P: {from: eye, to: pump, curve: [[54 L/s, 43 m]], efficiency: 80 %, npsh: 4 m}
pipes:
  PA: {from: pump, to: A, length: 36.58 m, type: main}
  AB: {from: A, to: B, length: 18.29 m, type: main}
  BC: {from: B, to: C, length: 18.29 m, type: main}
  CD: {from: C, to: D, length: 18.29 m, type: main}
  DE: {from: D, to: E, length: 18.29 m, type: main}

studies:
  need: {solver: branched, least_pressure: 40.073 m}

# The closed drip rig of a field trial by Al-Weshali, Yayah and Al-Moayyad (Sana'a University): nine laterals of 90 m.
# The trial does not give the manifold, the emitters' exponents and range, or their cv. Those are assumed, and the
# prices are examples. docs/reference/drip-studies.md sets the results beside the trial's.
#
#   netsim compare networks/rig.yaml --layouts
netsim: 1
name: Closed drip rig
friction: hazen-williams

pipe_types:
  pe16: {diameter: 14 mm, c: 150, cost: 0.18}
  pe20: {diameter: 18 mm, c: 150, cost: 0.26}
  pe25: {diameter: 22 mm, c: 150, cost: 0.39}
  pe63: {diameter: 55 mm, c: 150, cost: 2.1}

outlet_types:
  turbulent:    {kind: emitter, flow: 8 L/h, at: 1 bar, exponent: 0.5, cv: 0.05}
  laminar:      {kind: emitter, flow: 8 L/h, at: 1 bar, exponent: 0.9, cv: 0.05}
  compensating: {kind: emitter, flow: 8 L/h, compensating: [0.5 bar, 4 bar], cv: 0.05}

reservoirs:
  supply: {head: 30 m}
junctions:
  header: {elevation: 0 m}
  inlet:  {elevation: 0 m}
pipes:
  feed: {from: supply, to: header, length: 5 m, type: pe63}
valves:
  regulator: {kind: prv, from: header, to: inlet, diameter: 55 mm, setting: 1 bar}

blocks:
  rig:
    inlet: inlet
    layout: C2OD
    rows: 9
    row_spacing: 1 m
    manifold: pe63
    lateral: {type: pe16, outlet: turbulent, count: 180, spacing: 0.5 m, first: 0.25 m}

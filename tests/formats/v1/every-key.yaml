# Frozen: every later version must open this file, and the .nsim beside it, as the network in every-key.txt.
netsim: 1
name: "Finca «El Niño»: all keys #1"
units: us
friction: hazen-williams
water: {temperature: 15 °C, viscosity: 1.2e-6 m2/s}
data: {survey: {year: 2026, code: "007", note: "two\nlines", empty: , nothing: ~, list: [1, "2", [a, {b: c}]]}}
pipe_types:
  main: {diameter: 6 in, c: 140, roughness: 0.01 mm, n: 0.009, ks: 0.34, cost: 12.5, rating: 100 psi, wave_speed: 400 m/s}
  tube: {diameter: 17.4 mm, friction: darcy-weisbach, roughness: 0.007 mm, data: {colour: brown}}
  thin: {diameter: 13.8 mm, darcy_f: 0.03}
outlet_types:
  drip: {kind: emitter, flow: 1.6 L/h, at: 1 bar, exponent: 0.46, cv: 0.04, insertion_loss: 0.25, per_plant: 2, range: [0.5 bar, 3 bar]}
  pc: {kind: emitter, flow: 0.5 gph, compensating: [0.5 bar, 4 bar], closes_below: 0.3 bar}
  impact: {kind: sprinkler, flow: 0.8 L/s, at: 300 kPa, riser: 3 ft, regulator: 2.5 bar, regulator_loss: 0.3 bar}
reservoirs:
  canal: {head: 100 m, elevation: 98 m, xy: [-10.5, 0]}
tanks:
  T: {elevation: 125 m, level: 3 m, min_level: 0.5 m, max_level: 4 m, diameter: 8 m, overflow: true}
junctions:
  A: {elevation: 101 m, demand: 30 gpm, xy: [0, 0], data: {owner: Åsa}}
  "10": {elevation: 102 m, outlet: impact}
  J.2: {elevation: 102 m}
  "null": {elevation: 102 m}
  水: {elevation: 102 m}
pumps:
  P1: {from: canal, to: A, curve: [[0 L/s, 58 m], [20 L/s, 45 m], [32 L/s, 26 m]], speed: 95 %, efficiency: 78 %}
  P2: {from: canal, to: A, power: 3 hp, efficiency_curve: [[5 L/s, 60 %], [9 L/s, 70 %]], status: closed}
pipes:
  A: {from: A, to: "10", length: 650 ft, type: main, minor_loss: 2, check_valve: true, vertices: [[5, 5], [9, 5]]}
  own: {from: "10", to: T, length: 80 m, diameter: 100 mm, c: 120, roughness: 0.1 mm, n: 0.011, ks: 0.4}
valves:
  V1: {kind: prv, from: "10", to: J.2, diameter: 100 mm, minor_loss: 3, setting: 1.4 bar}
  V2: {kind: psv, from: A, to: "null", diameter: 80 mm, setting: 20 psi, status: open}
  V3: {kind: fcv, from: A, to: 水, diameter: 80 mm, setting: 9 m3/h}
  V4: {kind: throttle, from: A, to: "null", diameter: 50 mm, minor_loss: 8, opening: 40 %}
  F1: {kind: filter, from: A, to: "null", diameter: 4 in, curve: [[20 L/s, 0.3 bar]]}
  F2: {kind: loss-curve, from: A, to: "null", curve: [[1 L/s, 0.5 m], [9 L/s, 6 m]]}
laterals:
  L1: {from: 水, to: J.2, type: tube, outlet: drip, count: 40, spacing: 0.5 m, first: 1 m, slope: 1 %}
  L2:
    from: "null"
    type: tube
    outlet: drip
    spacing: 12 in
    sections: [{count: 10}, {count: 5, type: thin, outlet: pc, spacing: 1 m}]
    profile: [[0 m, 102 m], [5 m, 102.5 m], [20 m, 101 m]]
    status: closed
blocks:
  north:
    inlet: J.2
    layout: C2OD
    rows: 3
    row_spacing: 1.5 m
    manifold: [{type: main, rows: 1}, {type: tube}]
    far_manifold: tube
    feeder: main
    cross_slope: -1 %
    lateral: {type: thin, outlet: pc, counts: [20, 25, 18], spacing: 0.4 m}
    opposite: {type: thin, outlet: drip, count: 30, last_count: 10, spacing: 0.4 m, slope: 0.5 %}
  south: {inlet: J.2, rows: 2, row_spacing: 2 m, manifold: tube, both_sides: true, lateral: {type: thin, outlet: drip, count: 9, spacing: 1 m}}
devices:
  AV: {kind: air-vessel, at: A, volume: 1 m3, air: 0.3 m3, polytropic: 1.2, height: 2 m, diameter: 50 mm, inflow_loss: 6, outflow_loss: 1.5, cost: 900}
  SP: {kind: standpipe, at: J.2, area: 0.1 m2}
  ST: {kind: surge-tank, at: A, area: 4 m2, height: 60 m}
  OW: {kind: one-way-tank, at: "10", area: 2 m2, level: 3 m}
  RV: {kind: relief-valve, at: A, diameter: 2 in, opens_at: 6 bar, closes_at: 5 bar, delay: 0.1 s, minor_loss: 2}
  AIR: {kind: air-valve, at: "10", inflow_diameter: 50 mm, outflow_diameter: 5 mm}
  CV: {kind: check-valve, at: P1, delay: 0.5 s}
  TS: {kind: two-stage-check-valve, at: P2, closing_time: 12 s}
  BY: {kind: bypass, at: P1, diameter: 50 mm}
shifts:
  morning: {run: [north, L1], duration: 6 h}
  rest: {run: []}
studies:
  future:
    solver: not-written-yet
    duration: 30 s
    events:
      - {pump: P1, trip: 1 s}
      - {valve: V1, opening: [[2 s, 100 %], [6 s, 0 %]]}
    names: north, south

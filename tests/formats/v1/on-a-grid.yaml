# Frozen: every later version must open this file, and the .nsim beside it, as the network in on-a-grid.txt.
netsim: 1
coordinates: feet
crs: EPSG:2227
pressure_driven: {minimum: 2 m, required: 20 m, exponent: 0.6}
terrain: {unit: ft, south_west: [-50, -50], cell: [200, 150], rows: ["330 332 nan", "329 331.5 335", [328, 330, 333]]}
pipe_types:
  main: {diameter: 100 mm, roughness: 0.01 mm, material: pvc, wall: 4 mm, restraint: 0.9}
  tube: {diameter: 14 mm, law: {name: blasius, factor: 0.3}, modulus: 0.2 GPa, wall: 1 mm}
outlet_types:
  drip: {flow: 2 L/h, at: 1 bar, law: diaphragm}
  open: {flow: 2 L/h, at: 1 bar, backflow: true}
reservoirs:
  R: {head: 99 m, xy: [-40, -40]}
junctions:
  A: {}
  B: {xy: [0, -2]}
  C: {elevation: 100 m}
pumps:
  P: {from: R, to: A, curve: [[5 L/s, 20 m]], npsh: 3 m, inertia: 0.1 kgm2, rpm: 2900, check_valve: false,
      suter: [[-180, 0.6, -0.7], [-135, 1, 0.3], [-90, 0.7, 0.9], [-45, 1, 0.5], [0, 1.3, 0.4], [45, 0.5, 0.5], [90, -0.5, -0.4], [180, 0.6, -0.7]]}
pipes:
  M: {from: A, to: B, type: main, vertices: [[0, -40]]}
valves:
  V1: {kind: pbv, from: B, to: C, diameter: 50 mm, setting: 2 m}
  V2: {kind: throttle, from: B, to: C, diameter: 50 mm, setting: 4, opening: 50 %, opening_curve: [[50 %, 30 %]]}
laterals:
  L: {from: B, type: tube, outlet: open, count: 10, spacing: 1 m, vertices: [[-40, -2]]}
blocks:
  F:
    inlet: C
    boundary: [[0, 0], [140, 5], [130, 90], [0, 80]]
    holes: [[[60, 30], [80, 30], [70, 50]]]
    at_holes: stop
    manifold_line: [[0, 0], [2, 85]]
    row_direction: 88 deg
    headland: 1 m
    first_row: 2 m
    sides: right
    row_spacing: 3 m
    manifold: main
    lateral: {type: tube, outlet: drip, spacing: 1 m}
controls:
  slow: {link: P, speed: 90 %, node: B, above: 30 m}
  shut: {link: V2, status: closed, node: B, below: 1 m}

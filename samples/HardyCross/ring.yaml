# A pumped ring main with a cross pipe, which a hill dam feeds too. The guide docs/plugins.md solves it.
netsim: 1
name: Ring main
pipe_types:
  pvc160: {diameter: 150.6 mm, roughness: 0.0015 mm}
  pvc110: {diameter: 103.6 mm, roughness: 0.0015 mm}
reservoirs:
  river: {head: 10 m}
  dam:   {head: 48 m}
junctions:
  station: {elevation: 11 m}
  A: {elevation: 14 m, demand: 6 L/s}
  B: {elevation: 18 m, demand: 9 L/s}
  C: {elevation: 21 m, demand: 12 L/s}
  D: {elevation: 16 m, demand: 8 L/s}
pumps:
  P: {from: river, to: station, curve: [[28 L/s, 48 m]], efficiency: 76 %, rpm: 2900, inertia: 0.4 kgm2}
pipes:
  rising: {from: station, to: A, length: 500 m, type: pvc160}
  AB: {from: A, to: B, length: 600 m, type: pvc110}
  BC: {from: B, to: C, length: 450 m, type: pvc110}
  CD: {from: C, to: D, length: 600 m, type: pvc110}
  DA: {from: D, to: A, length: 450 m, type: pvc110}
  BD: {from: B, to: D, length: 700 m, type: pvc110}
  gravity: {from: dam, to: C, length: 900 m, type: pvc110}
studies:
  trip: {solver: transient, duration: 20 s, events: [{pump: P, trip: 1 s}]}
  size: {solver: sizing, catalog: pvc, min_pressure: 20 m, energy_price: 0.18, hours: 2400 h}

# Two like laterals from one main on a hillside: one climbs 2 m and the other falls 2 m. By hand the first needs an inlet
# pressure of 26.66 m in 20 mm pipe, and the second 25.94 m in 16 mm.
#
#   netsim solve networks/lateral-slopes.yaml --study size
netsim: 1
name: Laterals up and down a slope
friction: hazen-williams

pipe_types:
  d12: {diameter: 12 mm, c: 140}
  d16: {diameter: 16 mm, c: 140}
  d20: {diameter: 20 mm, c: 140}
  d25: {diameter: 25 mm, c: 140}
outlet_types:
  micro: {kind: sprinkler, flow: 120 L/h, at: 25 m}

reservoirs:
  main: {head: 126.7 m, elevation: 100 m}
laterals:
  up:   {from: main, type: d20, outlet: micro, count: 8, spacing: 6 m, first: 3 m, profile: [[0 m, 0 m], [45 m, 2 m]]}
  down: {from: main, type: d16, outlet: micro, count: 8, spacing: 6 m, first: 3 m, profile: [[0 m, 2 m], [45 m, 0 m]]}

studies:
  need: {solver: branched, mean_pressure: 25 m}
  size: {solver: branched, mean_pressure: 25 m, design: all}

# A lateral of 24 sprinklers that climbs 2.75 m, in two sizes. By hand, 10 sprinklers on the wider pipe is the cheapest split
# that keeps to the 20 % rule. Prices are examples.
#
#   netsim solve networks/lateral-two-sizes.yaml --study split
netsim: 1
name: A lateral in two sizes
friction: hazen-williams

pipe_types:
  al125: {diameter: 125 mm, c: 130, cost: 11}
  al100: {diameter: 100 mm, c: 130, cost: 8}
outlet_types:
  impact: {kind: sprinkler, flow: 0.8 L/s, at: 300 kPa}

reservoirs:
  hydrant: {head: 134 m, elevation: 100 m}
laterals:
  line:
    from: hydrant
    outlet: impact
    spacing: 12 m
    first: 6 m
    profile: [[0 m, 0 m], [282 m, 2.75 m]]
    sections: [{count: 12, type: al125}, {count: 12, type: al100}]

studies:
  need:  {solver: branched, mean_pressure: 300 kPa}
  split: {solver: branched, mean_pressure: 300 kPa, design: line, split: true, minor_losses: 0 %}

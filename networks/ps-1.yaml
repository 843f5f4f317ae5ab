# Pump station PS-1 at Latakia, from a field test by M. S. Ali (Tishreen University): two pumps cut off at 3.3 m3/s.
# The test does not give the branches' length, the efficiency, the inertia or the main's profile. The first two are assumed,
# the inertia is left to be estimated, and the main is straight. The minor losses give the steady heads that it states.
# docs/reference/water-hammer.md sets the peaks beside the measured ones.
#
#   netsim solve networks/ps-1.yaml --study trip
netsim: 1
name: Pump station PS-1
pipe_types:
  main:   {diameter: 1400 mm, roughness: 0.15 mm, material: steel, wall: 10 mm}
  branch: {diameter: 800 mm, roughness: 0.15 mm, material: steel, wall: 10 mm}
reservoirs:
  sump: {head: 24.2 m}
  top:  {head: 107 m}
junctions:
  pump1:  {elevation: 24.2 m}
  pump2:  {elevation: 24.2 m}
  header: {elevation: 24.2 m}
pumps:
  P1: {from: sump, to: pump1, curve: [[1.65 m3/s, 89 m]], efficiency: 85 %, rpm: 750}
  P2: {from: sump, to: pump2, curve: [[1.65 m3/s, 89 m]], efficiency: 85 %, rpm: 750}
pipes:
  B1:   {from: pump1, to: header, length: 20 m, type: branch, minor_loss: 5.1}
  B2:   {from: pump2, to: header, length: 20 m, type: branch, minor_loss: 5.1}
  main: {from: header, to: top, length: 415 m, type: main, minor_loss: 9.9}
devices:   # they shut "within 0.5 s"
  C1: {kind: check-valve, at: P1, delay: 0.25 s}
  C2: {kind: check-valve, at: P2, delay: 0.25 s}
studies:
  trip: {solver: transient, duration: 12 s, record: [pump1, header], events: [{pump: all, trip: 1 s}]}

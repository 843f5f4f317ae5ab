# A pump fills a header tank, which feeds a steady demand. Two controls start and stop the pump by the tank's level.
# docs/library.md follows it through a day.
netsim: 1
name: Header tank

pipe_types:
  pvc110: {diameter: 104.6 mm, roughness: 0.0015 mm}

reservoirs:
  river: {head: 100 m}

tanks:
  header: {elevation: 120 m, level: 2.5 m, max_level: 5 m, diameter: 8 m}

junctions:
  station: {elevation: 101 m}
  hydrant: {elevation: 102 m, demand: 10 L/s}

pumps:
  pump: {from: river, to: station, curve: [[20 L/s, 27 m]], efficiency: 72 %, status: closed}

pipes:
  rising: {from: station, to: header, length: 120 m, type: pvc110}
  supply: {from: header, to: hydrant, length: 200 m, type: pvc110}

controls:
  start: {link: pump, status: open, node: header, below: 1 m}
  stop: {link: pump, status: closed, node: header, above: 4 m}

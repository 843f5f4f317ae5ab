# A pumped main over a knoll to a dam. A power cut parts the column there, and the slam passes the pipe's rating. Prices are examples.
#
#   netsim solve networks/rising-main.yaml --study trip --out out
#   netsim solve networks/rising-main.yaml --study trip --option protect=true --out out
netsim: 1
name: Rising main over a knoll
pipe_types:
  iron: {diameter: 250 mm, roughness: 0.1 mm, material: ductile-iron, wall: 6 mm, rating: 10 bar}
reservoirs:
  river: {head: 10 m}
  dam:   {head: 72 m, elevation: 68 m}
junctions:
  station: {elevation: 12 m}
  foot:    {elevation: 18 m}
  knoll:   {elevation: 52 m}
  saddle:  {elevation: 44 m}
pumps:
  P: {from: river, to: station, curve: [[60 L/s, 74 m]], efficiency: 78 %, rpm: 1480, inertia: 1.1 kgm2}
pipes:
  M1: {from: station, to: foot, length: 700 m, type: iron}
  M2: {from: foot, to: knoll, length: 600 m, type: iron}
  M3: {from: knoll, to: saddle, length: 300 m, type: iron}
  M4: {from: saddle, to: dam, length: 500 m, type: iron}
studies:
  trip:
    solver: transient
    duration: 90 s
    record: [station, knoll]
    events: [{pump: P, trip: 1 s}]
    protect: false
    prices: {air-vessel: [[0.5 m3, 4000], [5 m3, 16000]], relief-valve: 1200, air-valve: 600, standpipe: 30000, bypass: 900}

# A brief for a sprinkler system: what is on sale, the source, and a study with the field, soil and crops. Prices are examples.
#
#   netsim solve networks/sprinkler-brief.yaml --study design --out out
#   netsim solve out/network.yaml --solver branched --shift all
netsim: 1
name: Sprinklers on 14 ha
friction: hazen-williams

pipe_types:
  al50:   {diameter: 48.3 mm, c: 130, cost: 4.5, rating: 10 bar}
  al75:   {diameter: 73.7 mm, c: 130, cost: 6.5, rating: 10 bar}
  al100:  {diameter: 99.1 mm, c: 130, cost: 9, rating: 10 bar}
  pvc110: {diameter: 103.6 mm, c: 150, cost: 5, rating: 6 bar}
  pvc140: {diameter: 131.8 mm, c: 150, cost: 8, rating: 6 bar}
  pvc160: {diameter: 150.6 mm, c: 150, cost: 10.5, rating: 6 bar}
  pvc200: {diameter: 188.2 mm, c: 150, cost: 16, rating: 6 bar}
outlet_types:
  small: {kind: sprinkler, flow: 1.3 m3/h, at: 3 bar, riser: 1 m}
  large: {kind: sprinkler, flow: 2.1 m3/h, at: 3 bar, riser: 1 m}
reservoirs:
  canal: {head: 98 m}           # the water level

studies:
  design:
    solver: sprinkler-design
    system: semi-permanent
    length: 432 m
    width: 336 m
    slope: -0.5 %               # along the length, away from the source
    cross_slope: 0.3 %
    wind: x
    ground: 100 m               # at the pump
    source_flow: 30 L/s
    available_water: 140 mm/m
    intake: 12 mm/h
    crops:
      maize:  {root_depth: 1 m, depletion: 50 %, et: 6.5 mm/d}
      onions: {root_depth: 0.5 m, depletion: 40 %, et: 5 mm/d}
    efficiency: 75 %
    hours: 22 h
    sprinklers:
      - {outlet: small, spacing: 12 m, lateral_spacing: 12 m}
      - {outlet: large, spacing: 12 m, lateral_spacing: 18 m}
      - {outlet: large, spacing: 12 m, lateral_spacing: 12 m}
    lateral_sizes: [al50, al75, al100]
    main_sizes: [pvc110, pvc140, pvc160, pvc200]

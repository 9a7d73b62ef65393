# What can be promised: optimize --maximize guarantee --by repair_hours --where 'missed < 0.1'
description: The risk in an availability guarantee, by what is promised and how fast repairs are
model: components/guaranteed-station.yaml
grid:
  repair_hours: [48, 72, 96]
  guarantee: {from: 0.98, to: 0.995, step: 0.0025}
simulate: {runs: 20000}

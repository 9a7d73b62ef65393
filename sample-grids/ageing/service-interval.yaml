# How often should an ageing gearbox be serviced, and does that depend on its age today?
#
#   jobs/sojourn sweep sample-grids/ageing/service-interval.yaml --out results/service-interval
#   jobs/sojourn optimize results/service-interval --minimize life_cycle_cost --by age
description: How often to service an ageing gearbox, by its age today
model: gearbox.yaml
simulate: {runs: 20000}
grid:
  age: [0, 7, 14]
  interval: [1, 1.25, 2, 2.5, 4, 5, 10]

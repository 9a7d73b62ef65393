# A gearbox that is seven years old. A breakdown is patched up, which leaves it nearly as bad as old,
# and a service takes 40% off its age. Times are in years, and money in thousands.
parameters:
  age: 7
  interval: 2
  patched: 0.1
  serviced: 0.4
  breakdown_cost: 120
  service_cost: 15
  years: 19.9
  interest: 0.07
components:
  gearbox: {failure: "weibull(shape=3, scale=12)", repair: at_once, age: age, restoration: patched}
events:
  service: {time: every(period=interval), restores: {gearbox: serviced}}
measures:
  breakdowns: transitions(gearbox.working, gearbox.failed, years)
  life_cycle_cost: >
    breakdown_cost*transitions(gearbox.working, gearbox.failed, years, discount=interest)
    + service_cost*transitions(service, years, discount=interest)

description: A pumping station whose supplier guarantees its availability in the first year, and pays for each hour missed
parameters:
  pumps: 3
  needed: 2
  mtbf: 1500                # running hours
  repair_hours: 72          # on average
  guarantee: 0.985
  allowed: 8760*(1 - guarantee)
  rate: 2000                # for each hour of downtime beyond that
  cap: 300000
  level: 90
components:
  pump: {count: pumps, mtbf: mtbf, repair: "lognormal(mean=repair_hours, sigma=0.8)"}
measures:
  downtime: time_in(pump.working < needed, 8760)
  missed: chance(downtime > allowed)
  penalty: expected(min(cap, rate*max(0, downtime - allowed)))
  bad_year: percentile(downtime, level)

# Patch, overhaul or replace each of eight made-up pumps, within one budget.
#   jobs/sojourn sweep sample-grids/fleet/actions.yaml --out results/actions
#   jobs/sojourn optimize results/actions --minimize risk --by asset --budget 'spend <= 35' --compare
#   jobs/sojourn pareto results/actions --minimize risk --minimize spend --by asset --total
#   jobs/sojourn report results/actions --minimize risk --by asset --budget 'spend <= 35' --out plan.html
description: Patch, overhaul or replace
model: pump.yaml
table: pumps.csv
labels: [asset]
set: {years_to_wear: life_now}
options:
  action:
    patch: {}                # the defaults, and so today's
    overhaul: {years_to_wear: 2*life_now, outlay: 0.03*price}
    replace: {years_to_wear: 15, outlay: 0.09*price}
grid:
  inspections: [0, 1, 2, 4]

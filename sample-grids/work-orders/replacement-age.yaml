# From a made-up export of work orders to the best replacement age of each type of asset.
#
#   jobs/sojourn fit weibull sample-grids/work-orders/export.csv --as outages --by Type \
#       --columns "unit=Asset,state=Work Type,time=Actual Start,end=Actual Finish" \
#       --states failed=CM,failed=EM,renewed=PM --time-unit hours \
#       --from 2020-01-01 --until 2026-01-01 \
#       --out sample-grids/work-orders/lives.csv --report results/lives.html --overwrite
#   jobs/sojourn sweep sample-grids/work-orders/replacement-age.yaml --out results/replacement-age
#   jobs/sojourn optimize results/replacement-age --minimize cost_rate --by Type
#
# The drives do not wear out, so their best age is the last one tried: run them to failure.
description: The best replacement age of each type, from its work orders
model: age-replacement
table: lives.csv
labels: [Type]
set: {service_cost: 2500, repair_cost: 12000}
grid:
  age: {from: 500, to: 30000, step: 500}

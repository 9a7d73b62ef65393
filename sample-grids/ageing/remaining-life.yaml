# Which cables have the least life left? The oldest need not be the worst.
#
#   jobs/sojourn sweep sample-grids/ageing/remaining-life.yaml --out results/remaining-life
#   jobs/sojourn optimize results/remaining-life --minimize years_left --top 6
description: The cables with the least life left
model: cable.yaml
table: cables.csv
labels: [feeder, insulation]

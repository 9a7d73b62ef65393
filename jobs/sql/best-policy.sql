-- Each asset's cheapest policy, from a register and a model, with nothing stored. It needs no DIR.
-- On Spark 3.5, which has no "with (header = true)", give the register as a table or a view.
with register as (
  select * from csv.`sample-grids/plant/fleet.csv` with (header = true)
),
policies as (
  select *
  from (select explode(sequence(6, 90, 6)) as inspections)
  cross join (select explode(array(12, 24, 48, 96)) as repair_hours)
),
solved as (
  select asset, inspections, repair_hours,
    sojourn.`sample-grids/plant/compressor.yaml`(struct(hours_to_wear, downtime_cost, inspections, repair_hours)) as result
  from register cross join policies
)
-- An asset whose policies all fail keeps a row, with the cause in error.
select asset, inspections, repair_hours, result.cost, result.availability, result.error
from (
  select *, row_number() over (partition by asset order by result.cost nulls last, inspections, repair_hours) as place
  from solved
)
where place = 1
order by asset

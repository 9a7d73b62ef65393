-- Solves a grid file into a table of the session's own catalog. It needs no DIR.
-- Without a metastore the name lasts for the session, and the files stay in spark-warehouse/policies.
create table policies using parquet as
select * from sojourn.`sample-grids/plant/policies.yaml`

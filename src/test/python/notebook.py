"""What a notebook does with the catalog. PySparkIT runs it, with or without Spark Connect."""

import sys

from py4j.protocol import Py4JJavaError
from pyspark.errors import PySparkException
from pyspark.sql import SparkSession
from pyspark.sql import functions as F

builder = SparkSession.builder
spark = (builder.remote(sys.argv[1]) if len(sys.argv) > 1 else builder).getOrCreate()
print("connect:", ".connect." in type(spark).__module__)
spark.conf.set("spark.sql.catalog.sojourn", "sojourn.sql.Catalog")

best = spark.table("sojourn.`grid.yaml`").where("repair = 3").orderBy("availability").first()
print("grid:", best.failure, round(best.availability, 12))

stored = spark.sql("select count(*) n, sum(availability) total from sojourn.`study`").first()
print("study:", stored.n, round(stored.total, 12))

assets = spark.createDataFrame([("A", 3.0), ("B", None)], "asset string, failure double")
solved = assets.withColumn("result", F.expr("sojourn.`unit.yaml`(struct(failure))"))
for row in solved.select("asset", "result.*").orderBy("asset").collect():
    print("function:", *row)

try:
    spark.sql("select sojourn.`unit.yaml`(struct(1 as falure))").collect()
except (Py4JJavaError, PySparkException) as refusal:
    print("suggestion:", "did you mean 'failure'" in str(refusal))
spark.stop()

import pl from "nodejs-polars";

const JOBS = {
  price: () => [pl.col("price").round(2)],
  three: () => [pl.col("qty").cast(pl.Float64).round(2), pl.col("price").round(2), pl.col("tax").round(2)],
  fractions: () => [pl.col("price").round(0), pl.col("tax").round(0)],
  // Its round takes no negative scale.
  hundreds: () => [pl.col("price").div(100).round(0).mul(100)],
  all: () => [pl.col("*").round(2)],
};

const [input, output, job = "price"] = process.argv.slice(2);
const isCsv = input.endsWith(".csv");
const rounded = (isCsv ? pl.scanCSV(input) : pl.scanJson(input)).withColumns(...JOBS[job]());
await (isCsv ? rounded.sinkCSV(output) : rounded.sinkNdJson(output)).collect();

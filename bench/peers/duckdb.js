import { DuckDBInstance } from "@duckdb/node-api";

const [input, output] = process.argv.slice(2);
const connection = await (await DuckDBInstance.create()).connect();
const format = input.endsWith(".csv") ? "csv" : "json";
await connection.run(
  `COPY (SELECT * REPLACE (round_even(price, 2) AS price) FROM '${input}') TO '${output}' (FORMAT ${format})`,
);

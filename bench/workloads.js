const PRICE = "--col price --scale 2";

/**
 * - `polars`: the job in peers/polars.js that is the same or nearest, on the same file. Without one,
 *   the workload is compared with Polars on the first workload, byte for byte.
 * - `goal`: the least ratio of Polars' time to roundx's that the project aims for.
 * - `expected`: a dataset that is the whole right output. Other outputs are checked by sample.
 */
export const WORKLOADS = [
  {
    name: "CSV, one column",
    data: "orders.csv",
    flags: PRICE,
    polars: "price",
    goal: 6,
    expected: "orders-expected.csv",
  },
  { name: "the same, one thread", data: "orders.csv", flags: `${PRICE} --jobs 1`, polars: "price", goal: 3 },
  { name: "the same, from a pipe", data: "orders.csv", flags: PRICE, polars: "price", goal: 4, isPiped: true },
  { name: "CSV, three columns", data: "orders.csv", flags: "--col qty,price,tax --scale 2", polars: "three", goal: 4 },
  { name: "no `--col`", data: "orders.csv", flags: "", polars: "fractions", goal: 3 },
  { name: "`--scale -2`", data: "orders.csv", flags: "--col price --scale -2", polars: "hundreds", goal: 3 },
  { name: "`--type float64`", data: "orders.csv", flags: `${PRICE} --type float64`, goal: 1 },
  { name: "`--scale-col`", data: "orders.csv", flags: "--col price --scale-col qty", goal: 1 },
  { name: "`--currency-col`", data: "orders.csv", flags: "--col price --currency-col currency", goal: 1 },
  { name: "`--step 0.05`", data: "orders.csv", flags: "--col price --step 0.05", goal: 1 },
  { name: "`--sig 3`", data: "orders.csv", flags: "--col price --sig 3", goal: 1 },
  { name: "`--into`", data: "orders.csv", flags: `${PRICE} --into rounded`, goal: 1 },
  { name: "`--stats`", data: "orders.csv", flags: `${PRICE} --stats`, goal: 1 },
  { name: "`--keep-sum`", data: "orders.csv", flags: `${PRICE} --keep-sum`, goal: 1 },
  { name: "every field quoted", data: "orders-quoted.csv", flags: PRICE, polars: "price", goal: 3 },
  { name: "`$1,234.567` cells", data: "orders-dollars.csv", flags: PRICE, goal: 1 },
  { name: "20 columns of 17-digit floats", data: "floats.csv", flags: "--col * --scale 2", polars: "all", goal: 3 },
  {
    name: "NDJSON, one key",
    data: "orders.ndjson",
    flags: PRICE,
    polars: "price",
    goal: 4,
    expected: "orders-expected.ndjson",
  },
  { name: "the same, one thread", data: "orders.ndjson", flags: `${PRICE} --jobs 1`, polars: "price", goal: 2.5 },
  { name: "GeoJSON lines", data: "shapes.ndjson", flags: "--col geometry.coordinates --scale 6 --zeros trim", goal: 1 },
];

export const [HEADLINE] = WORKLOADS;

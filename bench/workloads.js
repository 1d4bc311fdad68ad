const PRICE = "--col price --scale 2";
const WKT = "--col geometry --scale 5";
/** What `--print-config` prints for the orders, as flags. */
const PINNED = `--no-detect --format csv -d , --decimal-mark . --header --plain-numbers
  --expect-header id,date,city,sku,qty,price,tax,currency,note`.replace(/\s+/g, " ");
const DIALECTS = ["clickhouse", "doris", "spark", "postgres", "mariadb", "duckdb", "pandas"];

/**
 * Jobs that Polars can do too.
 * - `polars`: the job in peers/polars.js that is the same or nearest, on the same file.
 * - `expected`: a dataset that is the whole right output. Other outputs are checked by sample.
 */
export const WORKLOADS = [
  { name: "CSV, one column", data: "orders.csv", flags: PRICE, polars: "price", expected: "orders-expected.csv" },
  { name: "three columns", data: "orders.csv", flags: "--col qty,price,tax --scale 2", polars: "three" },
  { name: "no `--col`", data: "orders.csv", flags: "", polars: "fractions" },
  { name: "`--scale -2`", data: "orders.csv", flags: "--col price --scale -2", polars: "hundreds" },
  { name: "every field quoted", data: "quoted.csv", flags: PRICE, polars: "price" },
  { name: "20 columns of 17-digit floats", data: "floats.csv", flags: "--col * --scale 2", polars: "all" },
  { name: "NDJSON, one key", data: "orders.ndjson", flags: PRICE, polars: "price", expected: "orders-expected.ndjson" },
];

export const [HEADLINE] = WORKLOADS;

export const TEXT = { name: "`--format text` on a log", data: "training.log", flags: "--format text --scale 2" };

/** A job that is named by its flags. `$SIDE` is a file for rejects, errors or an audit. */
const adding = (flags, base = PRICE) => ({ name: `\`${flags.replace(" $SIDE", "")}\``, flags: `${base} ${flags}` });
const instead = (flags) => adding(flags, "--col price");
const plain = (flags = "") => ({ name: "", flags: `${PRICE} ${flags}` });
const checking = (job) => ({ ...job, exitCode: 1 });

/** Every other job, by its data. Each is set against Polars' rate on the headline job. */
export const JOBS = [
  {
    data: "orders.csv",
    jobs: [
      ...["--scale-col qty", "--currency-col currency", "--step 0.05", "--sig 3"].map(instead),
      adding("--shift -2"),
      adding("--min-sig 3"),
      adding("--dialect excel"),
      adding("--into rounded"),
      adding("--notation scientific"),
      adding("--number-format 1.234,5"),
      adding("--keep-sum"),
      adding("--keep-sum-by city"),
      adding("--keep-sum-by sku"),
      instead("--keep-sum --currency-col currency"),
      adding("--stats"),
      checking(adding("--check")),
      adding("--audit $SIDE"),
      adding("--compare"),
      instead("--stats --currency-col currency"),
    ],
  },
  {
    data: "orders.csv",
    name: "a nightly job",
    jobs: [
      { ...plain(), name: "detected" },
      { ...plain(PINNED), name: "pinned" },
    ],
  },
  {
    data: "invoices.csv",
    name: "invoices of six lines",
    jobs: [
      adding("--keep-sum-by id"),
      adding("--allocate-by id"),
      adding("--allocate-across", "--col price,tax --scale 2"),
    ],
  },
  { data: "points.csv", name: "WKT points", jobs: [adding("--inside", WKT)] },
  { data: "lines.csv", name: "WKT lines", jobs: [adding("--inside", WKT)] },
  {
    data: "training.log",
    name: "a log",
    jobs: [adding("--sig 3", "--format text"), checking(adding("--check", TEXT.flags))],
  },
  ...["float64", "float32"].map((type) => ({
    data: "orders.csv",
    jobs: [adding(`--type ${type}`), ...DIALECTS.map((dialect) => adding(`--type ${type} --dialect ${dialect}`))],
  })),
  { data: "bad-1.csv", name: "1% bad cells", jobs: [adding("--on-error keep --errors $SIDE")] },
  { data: "bad-5.csv", name: "5% bad cells", jobs: [adding("--on-error keep"), adding("--rejects $SIDE")] },
  { data: "bad-30.csv", name: "30% bad cells", jobs: [adding("--on-error keep"), adding("--rejects $SIDE")] },
  { data: "inches.csv", name: "a stray quote in 10% of rows", jobs: [plain()] },
  { data: "spaced-quotes.csv", name: "a space before each quoted field", jobs: [plain()] },
  { data: "semicolons.csv", name: "semicolons, decimal commas, CRLF", jobs: [plain()] },
  { data: "two-bars.csv", name: "a delimiter of two bars", jobs: [plain("-d ||")] },
  { data: "whitespace.csv", jobs: [adding("-d whitespace")] },
  { data: "backslashes.csv", name: "escaped quotes in 10% of rows", jobs: [adding("--escape \\")] },
  { data: "remarks.csv", name: "a comment after 10% of rows", jobs: [adding("--comment #")] },
  { data: "escaped.tsv", name: "escapes in 10% of rows", jobs: [adding("--format escaped-tsv")] },
  { data: "dollars.csv", name: "`$1,234.567` cells", jobs: [plain()] },
  {
    data: "numpy.csv",
    name: "numpy's `%.18e`",
    jobs: [
      plain(),
      instead("--sig 3"),
      instead("--sig 3 --notation keep"),
      adding("--type float64"),
      adding("--stats"),
    ],
  },
  { data: "long-decimals.csv", name: "18 places", jobs: [adding("--type decimal(38,18)"), adding("--stats")] },
  {
    data: "orders.ndjson",
    name: "NDJSON, no `--col`",
    jobs: [{ name: "", flags: "" }, adding("--stats", ""), checking(adding("--check", ""))],
  },
  {
    data: "orders.ndjson",
    name: "NDJSON",
    jobs: [
      instead("--scale-col qty"),
      instead("--currency-col currency"),
      adding("--into rounded"),
      adding("--inside", "--scale 2"),
    ],
  },
  {
    data: "shapes.ndjson",
    name: "GeoJSON lines",
    jobs: [{ name: "", flags: "--col geometry.coordinates --scale 6 --zeros trim" }],
  },
  { data: "few-orders.csv", jobs: [adding("--no-fast-path")] },
];

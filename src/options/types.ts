export const FORMAT_NAMES = ["csv", "tsv", "escaped-tsv", "ndjson", "json", "text"] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

export const NOTATIONS = ["plain", "keep", "scientific"] as const;
export type Notation = (typeof NOTATIONS)[number];

export type Mark = "." | ",";

/** An editor completes the names. Any other string is allowed too, for aliases and values from a config file. */
type OrAnyString<Name extends string> = Name | (string & {});

export type ModeName =
  | "bankers"
  | "half-up"
  | "half-down"
  | "half-ceil"
  | "half-floor"
  | "ceil"
  | "floor"
  | "trunc"
  | "away"
  | "round"
  | "round-down"
  | "age"
  | "duration"
  | "exp2";
export type TypeName = "decimal" | "int" | `${"int" | "uint"}${8 | 16 | 32 | 64 | 128 | 256}` | "float64" | "float32";

/** How to round one value. */
export interface RoundingOptions {
  /** A rounding mode, such as `bankers` (the default), `half-up`, `floor` or `round-down`. */
  mode?: OrAnyString<ModeName>;
  /** `decimal` (the default), `decimal(P,S)`, `int`, `int8`…`uint256`, `float64` or `float32`. */
  type?: OrAnyString<TypeName>;
  /** Reproduce this engine's results. */
  dialect?: "clickhouse" | "doris" | "spark" | "postgres" | "mariadb" | "duckdb" | "pandas" | "polars" | "excel";
  /** What to do about trailing zeros. No choice drops a non-zero digit. */
  zeros?: "pad" | "trim" | "keep" | "cap";
  /** `plain` (the default) writes no exponent, `scientific` always one, and `keep` one where the cell had one. */
  notation?: Notation;
  /** Write results with this sample's grouping and decimal mark, such as `1.234,5`; or `bare`, as a database loads them. */
  numberFormat?: string;
  /** The buckets of the `round-down` mode, in any order. */
  bounds?: string | readonly (string | number)[];
  /** Decimal places; -2 means hundreds. The default is 0. */
  scale?: number;
  /** Round to a multiple of this. Give a string to fix the places shown: `"0.10"`. */
  step?: string | number;
  /** Significant figures. */
  sig?: number;
  /** Round to this ISO 4217 currency's minor unit. */
  currency?: string;
  /** Add places to the scale where a value would keep fewer than this many significant figures. */
  minSig?: number;
  /** First move the decimal point this many places to the right: -2 turns cents into dollars. The words follow the currency. */
  shift?: number | "from-minor" | "to-minor";
  /** Also round the decimals inside text that is not a number, such as `POINT (8.123 47.987)`. */
  inside?: boolean;
}

/** Columns, and how to round them. */
export interface RuleOptions extends RoundingOptions {
  /** Names, globs, positions or JSON paths. Without any, every number with a fraction is rounded. */
  col?: string | number | readonly (string | number)[];
  /** Take the scale from this column of the same record. */
  scaleCol?: string | number;
  /** Take the currency from this column of the same record. */
  currencyCol?: string | number;
  /** Keep the source and write the result to a new column or key. `{}` stands for the source's name. */
  into?: string;
  /** Make the column's results add up to its rounded total, by largest remainder. */
  allocate?: boolean;
  /** Like `allocate`, for each run of adjacent records that have one value in this column. */
  allocateBy?: string | number;
  /** Like `allocate`, for the rule's cells in one record, or in JSON, in one array or object. */
  allocateAcross?: boolean;
  /** Keep the running total of the results within half a unit of the exact one. */
  keepSum?: boolean;
  /** Like `keepSum`, with one total for each value of this column. */
  keepSumBy?: string | number;
}

/** How to read a number's text. */
export interface CellOptions {
  /** By default each column's mark is settled by its first cell that reads only one way. */
  decimalMark?: "." | ",";
  /** More texts that mean "no value" and pass unchanged. */
  null?: string | readonly string[];
  /** Only a number such as `-1234.5`, an empty cell and each `null` are allowed: `1,234`, `$5` and `N/A` are bad cells. */
  plainNumbers?: boolean;
}

/** The options of a `--config` file. Rule options at this level are defaults for each of `rules`. */
export interface StreamOptions extends RuleOptions, CellOptions {
  rules?: readonly RuleOptions[];
  /** Columns or paths to leave alone. */
  except?: string | number | readonly (string | number)[];
  /** Allow a column that is named to be absent. */
  ignoreMissing?: boolean;
  /** `fail` (the default) stops at a bad cell or record, `keep` passes it, and `null` empties the cell. */
  onError?: "fail" | "keep" | "null";
  /** Make a warning an error. */
  strict?: boolean;
  /** False guesses nothing: the options and their defaults are the layout, and every row must have its width. */
  detect?: boolean;
  /** Any other header is an error. */
  expectHeader?: string | readonly string[];
  /** Detected by default. */
  format?: FormatName;
  /** Any string, or `whitespace` for runs of spaces and tabs. By default, the one that fits the table. */
  delimiter?: string;
  /** One ASCII character, or `none`. */
  quote?: string;
  /** The character that escapes a quote inside quotes. By default quotes are doubled. */
  escape?: string;
  /** Lines that start with this character pass unchanged. */
  comment?: string;
  /** This many lines are not part of the table, and pass unread. */
  skip?: number;
  /** Whether the table has a header. Detected by default. */
  header?: boolean;
  /** How many records the header takes, counting those under the names, such as units. */
  headerRows?: number;
  /** Each row starts with a cell that has no name in the header, as R writes. Positions count it. */
  rowNames?: boolean;
  /** Column names for an input that has no header. */
  names?: string | readonly string[];
  /** False drops the header rows from the output. */
  outputHeader?: boolean;
  /** Allow rows with more cells than the header. */
  ragged?: boolean;
  /** The encoding of names and symbols that are not UTF-8. The default is windows-1252. */
  encoding?: string;
  /** In bytes, or with a unit: `"64M"`, the default. */
  maxRecordSize?: number | string;
  /** Threads. The default depends on the cores and the input's size. The output never does. */
  jobs?: number;
  /** False runs csv-parse and big.js alone, which gives the same output more slowly. */
  fastPath?: boolean;
}

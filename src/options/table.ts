// Every option, once. The flag parser, the help, the config check and shell completion all read this.

import { DIALECTS, type DialectName } from "../kernels/dialects.js";
import { MODES } from "../kernels/modes.js";
import { TYPE_NAMES } from "../kernels/number-types.js";
import { MINOR_SHIFTS } from "../kernels/shift.js";
import { ZEROS_CHOICES } from "../kernels/zeros.js";
import { MAX_DIGITS, MAX_JOBS, MAX_SCALE } from "../limits.js";
import type { Reader } from "./readers.js";
import * as read from "./readers.js";
import { FORMAT_NAMES, NOTATIONS, type RuleOptions, type StreamOptions } from "./types.js";

export interface OptionSpec<T = unknown> {
  reader: Reader<T>;
  /** The placeholder for the flag's value. A switch has none. */
  value?: string;
  short?: string;
  /** The help for `--name`. A switch that is on by default has none. */
  help?: string;
  /** The help for `--no-name`. */
  helpOff?: string;
}

const MOST_LINES = 1e12;
const MOST_HEADER_ROWS = 1000;
const MODE_NAMES = MODES.map(({ name }) => name);

export const RULE_OPTIONS = {
  col: {
    short: "c",
    value: "columns",
    reader: read.texts,
    help: "what to round: names, globs, positions (3, 3-5) or JSON paths; starts a rule",
  },
  mode: {
    short: "m",
    value: "mode",
    reader: { ...read.text, suggestions: MODE_NAMES },
    help: `${MODE_NAMES.join(", ")} (default: bankers)`,
  },
  scale: {
    short: "s",
    value: "n",
    reader: read.wholeNumber(-MAX_SCALE, MAX_SCALE),
    help: "decimal places; -2 means hundreds (default: 0)",
  },
  scaleCol: { value: "column", reader: read.text, help: "take each row's scale from this column" },
  step: { value: "size", reader: read.decimal, help: "round to a multiple of this, such as 0.05" },
  sig: { value: "n", reader: read.wholeNumber(1, MAX_DIGITS), help: "significant figures" },
  currency: { value: "code", reader: read.text, help: "round to this ISO 4217 currency's minor unit" },
  currencyCol: { value: "column", reader: read.text, help: "take each row's currency from this column" },
  minSig: {
    value: "n",
    reader: read.wholeNumber(1, MAX_DIGITS),
    help: "add places where a value would keep fewer significant figures",
  },
  shift: {
    value: "n",
    reader: read.either(read.wholeNumber(-MAX_SCALE, MAX_SCALE), read.oneOf(MINOR_SHIFTS)),
    help: "first move the point: -2 turns cents into dollars; or from-minor, to-minor",
  },
  type: {
    short: "t",
    value: "type",
    reader: { ...read.text, suggestions: TYPE_NAMES },
    help: "decimal, decimal(P,S), int, int8…int256, uint8…uint256, float64, float32 (default: decimal)",
  },
  dialect: {
    value: "engine",
    reader: read.oneOf(Object.keys(DIALECTS) as DialectName[]),
    help: `match an engine: ${Object.keys(DIALECTS).join(", ")}`,
  },
  zeros: { value: "policy", reader: read.oneOf(ZEROS_CHOICES), help: `trailing zeros: ${ZEROS_CHOICES.join(", ")}` },
  notation: { value: "style", reader: read.oneOf(NOTATIONS), help: `${NOTATIONS.join(", ")} (default: plain)` },
  numberFormat: {
    value: "sample",
    reader: read.text,
    help: "write results like this sample, such as 1.234,5, or bare",
  },
  bounds: { value: "list", reader: read.decimalList, help: "the buckets of --mode round-down" },
  into: { value: "name", reader: read.text, help: "write to a new column or key; {} is the source's name" },
  inside: { reader: read.flag, help: "also round the decimals inside text, such as POINT (8.123 47.987)" },
  allocate: { reader: read.flag, help: "make the column add up to its rounded total, by largest remainder" },
  allocateBy: {
    value: "column",
    reader: read.text,
    help: "the same, for adjacent records with one value in this column",
  },
  allocateAcross: { reader: read.flag, help: "the same, for the rule's cells in one record" },
  keepSum: {
    reader: read.flag,
    help: "carry each rounding error to the next value, so the total stays within half a unit",
  },
  keepSumBy: { value: "column", reader: read.text, help: "the same, for each value of this column" },
} satisfies Record<keyof RuleOptions, OptionSpec>;

export const STREAM_OPTIONS = {
  except: { value: "columns", reader: read.texts, help: "leave these columns alone" },
  ignoreMissing: { reader: read.flag, help: "allow a column that is named to be absent" },
  onError: {
    value: "action",
    reader: read.oneOf(["fail", "keep", "null"] as const),
    help: "for bad cells and records: fail, keep, null (default: fail)",
  },
  strict: { reader: read.flag, help: "make a warning an error" },
  detect: {
    reader: read.flag,
    helpOff: "guess nothing: the flags and their defaults are the layout, and every row must fit it",
  },
  expectHeader: {
    value: "list",
    reader: read.nameList,
    help: "fail unless the header has just these names, in this order",
  },
  plainNumbers: { reader: read.flag, help: "allow only numbers such as -1234.5, empty cells and each --null" },
  null: { value: "text", reader: read.nullTexts, help: "another text that means no value; may be repeated" },
  decimalMark: {
    value: "mark",
    reader: read.oneOf([".", ","] as const),
    help: '"." or "," (default: detected for each column)',
  },
  format: { value: "format", reader: read.oneOf(FORMAT_NAMES), help: `${FORMAT_NAMES.join(", ")} (default: detected)` },
  delimiter: {
    short: "d",
    value: "text",
    reader: read.delimiter,
    help: "the text between cells: any text, tab, whitespace, or an escape such as \\x01 (default: detected)",
  },
  quote: { value: "char", reader: read.quote, help: 'the quote character, or none (default: ")' },
  escape: { value: "char", reader: read.character, help: "escapes a quote inside quotes (default: doubling)" },
  comment: { value: "char", reader: read.character, help: "lines that start with this pass unchanged" },
  skip: { value: "n", reader: read.wholeNumber(0, MOST_LINES), help: "pass the first n lines through unchanged" },
  header: {
    reader: read.flag,
    help: "the table starts with a header, even one of numbers",
    helpOff: "the first record is data",
  },
  headerRows: {
    value: "n",
    reader: read.wholeNumber(1, MOST_HEADER_ROWS),
    help: "the header takes n records, such as names and units",
  },
  rowNames: { reader: read.flag, help: "each row starts with a cell that has no name, as R writes" },
  names: { value: "list", reader: read.nameList, help: "column names for an input with no header" },
  outputHeader: { reader: read.flag, helpOff: "drop the header rows from the output" },
  ragged: { reader: read.flag, help: "allow rows with more cells than the header" },
  encoding: { value: "name", reader: read.encoding, help: "for text that is not UTF-8 (default: windows-1252)" },
  maxRecordSize: { value: "size", reader: read.recordSize, help: "refuse longer records (default: 64M)" },
  jobs: {
    short: "j",
    value: "n",
    reader: read.wholeNumber(1, MAX_JOBS),
    help: "threads (default: from the cores and the input's size)",
  },
  fastPath: { reader: read.flag, helpOff: "do without the SIMD code: the same output, more slowly" },
} satisfies Record<Exclude<keyof StreamOptions, keyof RuleOptions | "rules">, OptionSpec>;

/** About files and the terminal, and so not for the library. */
export const COMMAND_OPTIONS = {
  output: {
    short: "o",
    value: "file",
    reader: read.path,
    help: "write to this file, atomically; compressed if it ends in .gz, .zst, .xz or .bz2",
  },
  outputDir: {
    value: "dir",
    reader: read.path,
    help: "write each input to this folder, under its own name or its path within an input folder",
  },
  inPlace: { short: "i", reader: read.flag, help: "replace each input file with its result, atomically" },
  rejects: { value: "file", reader: read.path, help: "move bad records to this file" },
  errors: { value: "file", reader: read.path, help: "write a CSV of every bad cell and record, with the reason" },
  maxErrors: {
    value: "limit",
    reader: read.countOrPercentage,
    help: "fail if more records than this are bad, such as 10 or 1%",
  },
  check: { reader: read.flag, help: "write nothing; exit 1 if any byte would change" },
  columns: { reader: read.flag, help: "list the columns or JSON paths, and what they hold" },
  preview: { reader: read.flag, help: "show how the input is read and some changes; write nothing" },
  printConfig: { reader: read.flag, help: "print a config that pins how this input is read; write no data" },
  compare: { reader: read.flag, help: "show each column's total under each mode" },
  stats: { reader: read.flag, help: "print counts, exact sums and drift on stderr" },
  report: { value: "file", reader: read.path, help: "write counts, exact sums and drift as JSON" },
  audit: { value: "file", reader: read.path, help: "write a CSV of every changed cell" },
  quiet: { short: "q", reader: read.flag, help: "print no notes; warnings and errors still show" },
  progress: { reader: read.flag, help: "show a progress bar", helpOff: "never show a progress bar" },
} satisfies Record<string, OptionSpec>;

/** About the command itself, and so not for a config file. */
export const FLAG_ONLY_OPTIONS = {
  config: { value: "file", reader: read.path, help: "read options from a JSON file; flags overrule it" },
  completion: {
    value: "shell",
    reader: read.oneOf(["bash", "zsh", "fish"] as const),
    help: "print a completion script for bash, zsh or fish",
  },
} satisfies Record<string, OptionSpec>;

export type Values<Table> = { [Key in keyof Table]?: Table[Key] extends OptionSpec<infer T> ? T : never };
export type RuleValues = Values<typeof RULE_OPTIONS>;
export type StreamValues = RuleValues & Values<typeof STREAM_OPTIONS> & { rules?: RuleValues[] };
export type CommandValues = StreamValues & Values<typeof COMMAND_OPTIONS>;

export const PRECISION_KEYS = ["scale", "scaleCol", "step", "sig", "currency", "currencyCol"] as const;

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

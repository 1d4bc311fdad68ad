// Which delimiters could a standard CSV writer have used for these records?

import type { CsvDialect } from "../fields.js";
import type { Row } from "../row.js";
import { oneColumnDialects, type SniffedRecord, type SniffOptions } from "./splits.js";

/** A row for each record, all of one width. */
export type EvenSplit = [Row, ...Row[]];

/** What a cell with another delimiter in it looks like. The first is the likeliest to be a cell. */
const LEFTOVERS = { none: 0, list: 1, jumble: 2, fragment: 3 };
/** `a|[1.5` is the start of `a|[1.5,2.5]`. */
const OPEN_LIST = /[[{][^[\]{}]*$/;

/** The likeliest of the splits that give every record the same width. Their first rows hold the selected names, if any. */
export function findLikeliestSplits(records: readonly SniffedRecord[], options: SniffOptions): EvenSplit[] {
  const { plan, selection, dialects } = options;
  const plain = dialects.filter((dialect) => dialect.escape === plan.csv.dialect.escape);
  const [spaced] = plain.filter(isWhitespace).flatMap((dialect) => splitEvenly(records, dialect));
  const splits = plain.filter((dialect) => !isWhitespace(dialect)).flatMap((dialect) => splitEvenly(records, dialect));

  const named = splits.filter(([first]) => selection.isNamedBy(first));
  if (named.length > 0) return keepLikeliest(named);
  const column = asOneColumn(records, options);
  if (column && selection.isNamedBy(column[0])) return [column];
  if (selection.seeksNames) return [];

  // With `--decimal-mark ,` a line such as `1,5` is one number.
  const likeliest = keepLikeliest(splits.filter(([first]) => !(plan.decimalMark === "," && first.isJoinedNumber)));
  const isNumbers = (rows: Row[] | undefined): boolean => rows?.every((row) => row.isValues) === true;
  const isAsGood = (rows: EvenSplit): boolean => isNumbers(rows) || rows[0].width === spaced?.[0].width;
  if (!spaced || !isNumbers(spaced) || likeliest.some(isAsGood)) return likeliest;
  // Spaces and tabs may both set off numbers. Only `--no-header` suggests that `1.5 2.5` is a cell between tabs.
  const tabbed = likeliest.filter(([first]) => first.dialect.delimiter === "\t" && plan.csv.header === false);
  return tabbed.length > 0 ? [...tabbed, spaced] : [];
}

function isWhitespace({ splitting }: CsvDialect): boolean {
  return splitting === "whitespace";
}

/** Empty unless every record has the same number of cells, two or more. */
function splitEvenly(records: readonly SniffedRecord[], dialect: CsvDialect): EvenSplit[] {
  const { width } = (records[0] as SniffedRecord).splitBy(dialect);
  const fits = (row: Row): boolean => row.width === width && !hasLooseQuote(row);
  if (width === 1 || !records.every((record) => fits(record.splitBy(dialect)))) return [];
  return [records.map((record) => record.splitBy(dialect)) as EvenSplit];
}

/** Undefined unless the first line is one cell, and the others are numbers and nulls. */
function asOneColumn(records: readonly SniffedRecord[], options: SniffOptions): EvenSplit | undefined {
  const dialect = oneColumnDialects(options)[0] as CsvDialect;
  const isCell = (record: SniffedRecord, index: number): boolean =>
    index === 0
      ? options.dialects.every((other) => record.splitBy(other).width === 1)
      : record.unsplit(dialect).kindAt(0) !== "text";
  return records.every(isCell) ? (records.map((record) => record.unsplit(dialect)) as EvenSplit) : undefined;
}

/** `a;1,5` is a label and a number, since the comma would leave the jumble `a;1`. Of `1;2;3,4;5,6.5`, both splits remain. */
function keepLikeliest(splits: EvenSplit[]): EvenSplit[] {
  if (splits.length < 2) return splits;
  const delimiters = splits.map(([{ dialect }]) => dialect.delimiter);
  // Names may hold anything, so the rows beneath them decide.
  const grades = splits.map((rows) =>
    Math.max(...rows.slice(rows.length > 1 && rows[0].isNames ? 1 : 0).map((row) => gradeRow(row, delimiters))),
  );
  return splits.filter((_split, index) => grades[index] === Math.min(...grades));
}

function gradeRow(row: Row, delimiters: string[]): number {
  const bare = row.positions.filter((at) => !row.field(at)?.quoted).map((at) => row.cell(at));
  if (row.isMissplit || bare.some((cell) => OPEN_LIST.test(cell))) return LEFTOVERS.fragment;
  return Math.max(LEFTOVERS.none, ...bare.flatMap((cell) => delimiters.map((other) => gradeCell(cell, other, row))));
}

function gradeCell(cell: string, delimiter: string, row: Row): number {
  if (!cell.includes(delimiter)) return LEFTOVERS.none;
  // Beside a decimal point, `1.000,5` is as likely to be two cells as one number.
  const hasPoint = (at: number): boolean => /^-?\d+\.(?!\d{3}$)\d+$/.test(row.cell(at));
  if (delimiter === "," && row.isNumberText(cell) && !row.positions.some(hasPoint)) return LEFTOVERS.none;
  const items = cell.split(delimiter, 100);
  const isProse = items.slice(1).every((item) => item.startsWith(" "));
  const isOfOneKind = new Set(items.map((item) => row.isNumberText(item))).size === 1;
  return isProse || isOfOneKind ? LEFTOVERS.list : LEFTOVERS.jumble;
}

/** A writer quotes each cell that holds a quote, and doubles that one. */
function hasLooseQuote(row: Row): boolean {
  const { quote, escape: escaper = quote } = row.dialect;
  if (!quote || !row.text.includes(quote)) return false;
  return row.positions.some((position) => {
    const { start = 0, end = 0, quoted } = row.field(position) ?? {};
    const inner = quoted ? row.text.slice(start + 1, end - 1).replaceAll(escaper + quote, "") : row.cell(position);
    return inner.includes(quote);
  });
}

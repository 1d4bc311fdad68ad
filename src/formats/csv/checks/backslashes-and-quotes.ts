// Checks that quotes and backslashes mean in this file what they are taken to mean.

import { mayHaveFraction } from "../cell-kinds.js";
import { delimiterFlag } from "../delimiters.js";
import type { CsvDialect } from "../fields.js";
import { Row } from "../row.js";
import { CONVINCING_ROWS } from "../sniff/table-layout.js";
import type { CheckedRow, CheckResult } from "./check.js";
import { wrongWidth } from "./shifted-rows.js";

const ESCAPE_HINT = "--escape '\\' reads it as part of the cell";
const RAGGED_HINT = "--ragged allows such rows as they are";

/** Databases write `\` before a delimiter, and Spark and MySQL before a quote. */
export function backslashInWideRow(checked: CheckedRow): CheckResult {
  const { row, table, plan } = checked;
  if (row.width <= table.watch.wideAbove || !mayHaveEscapes(checked) || !row.text.includes("\\")) return undefined;
  const { delimiter, quote } = table.dialect;
  // Where only empty cells are left over, a backslash after the selected cells shifts nothing that matters.
  const lastSelected = table.columns.reduce((last, { position }) => Math.max(last, position), 0);
  const end = row.exceeds(table.width) ? undefined : (row.ends.at(lastSelected) as number) + delimiter.length;
  const text = row.text.slice(0, end).replaceAll("\\\\", "");
  const reason = `${wrongWidth(checked, "table")}, and a backslash before`;
  if (quote && text.includes(`\\${quote}`) && (!plan.selectsAllDecimals || hasOtherDecimals(checked)))
    return { reason: `${reason} a quote`, hint: `${ESCAPE_HINT}; ${RAGGED_HINT}` };
  if (plan.selectsAllDecimals || !text.includes(`\\${delimiter}`)) return undefined;
  return { reason: `${reason} a delimiter`, hint: escapedTsvHint(table.dialect) };
}

/** With no `--col`, a shifted column is harmless. But `"x\",1.255,\"y"` is text, and must not be rounded. */
function hasOtherDecimals({ row, table, plan }: CheckedRow): boolean {
  const escaped = new Row(row.record, { ...table.dialect, escape: "\\" }, plan);
  const decimalsOf = (split: Row): string =>
    split.positions
      .filter((at) => mayHaveFraction(split.cell(at)) && split.isNumberAt(at))
      .map((at) => split.ends.at(at))
      .join();
  return escaped.width > 1 || table.width === 1 ? decimalsOf(escaped) !== decimalsOf(row) : false;
}

/** Read without its backslash, the quote in `"3\""` swallows the next lines, and that in `"a\"b` ends its cell too soon. */
export function backslashedQuote(checked: CheckedRow): CheckResult {
  const { row, table } = checked;
  const { quote } = table.dialect;
  const isSuspect = row.record.lines > 1 ? table.watch.quotedLines : row.width < table.width;
  if (!quote || !isSuspect || !mayHaveEscapes(checked) || !row.text.includes(`\\${quote}`)) return undefined;
  const [firstLine] = splitLines(checked, { ...table.dialect, escape: "\\" });
  const endsSooner = row.record.lines > 1 && firstLine?.width === table.width && !firstLine.hasStrayQuote;
  // A line on which a quote stays open is one cell.
  const staysOpen = row.record.lines === 1 && firstLine?.width === 1 && firstLine.hasStrayQuote && row.hasStrayQuote;
  if (!endsSooner && !staysOpen) return undefined;
  return {
    reason: "a backslash stands before a quote, so it is unclear where this row ends",
    hint: `${ESCAPE_HINT}; --ragged takes the backslash for plain text`,
  };
}

/** MySQL writes `\` before a line end in a cell, and the rest of the row follows on the next lines. */
export function continuedRow(checked: CheckedRow): CheckResult {
  const { row, table, plan, ahead } = checked;
  const goesOn = ({ text }: Row): boolean => text.endsWith("\\") && text.replaceAll("\\\\", "").endsWith("\\");
  if (row.width >= table.width || plan.selectsAllDecimals || !mayHaveEscapes(checked)) return undefined;
  let { width } = row;
  for (let count = 1, last = row; goesOn(last) && width < table.width && count <= CONVINCING_ROWS; count++) {
    const next = ahead(count)[count - 1];
    if (!next) return undefined;
    last = next;
    width += last.width - 1;
  }
  const reason = `${wrongWidth(checked, "table")}, and a backslash before its line end`;
  return width === table.width ? { reason, hint: escapedTsvHint(table.dialect) } : undefined;
}

/** In a file that quotes nothing, a cell that starts with a quote runs on to the next one. */
export function swallowingQuote(checked: CheckedRow): CheckResult {
  const { row, table, failure } = checked;
  if (row.record.lines === 1 || !table.watch.quotedLines || quotesDelimiter(row) || !isSeveralRows(checked))
    return undefined;
  if (!failure) table.watch.quotedLines = false;
  return {
    reason: `a quote joins ${row.record.lines} lines into one record, though each of them looks like a row`,
    hint: `--quote none reads quotes as plain text; --quote '"' says that they are quotes`,
  };
}

/** Quotes around a delimiter, within one line, are those of a writer that knows what they mean. */
function quotesDelimiter(row: Row): boolean {
  return row.someCell((cell) => cell.includes(row.dialect.delimiter) && !/[\r\n]/.test(cell));
}

/** Whether each line is as wide as the table, and some rounded column has values in all and a number above the last. */
function isSeveralRows(checked: CheckedRow): boolean {
  const { table, plan } = checked;
  let positions = table.columns.map(({ position }) => position);
  const withNumber = new Set<number>();
  let above: Row | undefined;
  for (const line of splitLines(checked, { ...table.dialect, quote: undefined, escape: undefined })) {
    positions = positions.filter((at) => !["text", "date"].includes(line.kindAt(at)));
    if (line.width !== table.width || positions.length === 0) return false;
    for (const at of positions)
      if (above?.isNumberAt(at) && (!plan.selectsAllDecimals || /[.,]/.test(above.cell(at)))) withNumber.add(at);
    above = line;
  }
  return positions.some((at) => withNumber.has(at));
}

/** Each line of the record that is not blank, as a row of its own. */
function* splitLines({ row: { record, text }, plan }: CheckedRow, dialect: CsvDialect): Generator<Row> {
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
    const raw = { ...record, bytes: record.bytes.subarray(index), end: line.length };
    if (/[^ \t]/.test(line)) yield new Row(raw, dialect, plan, { text: line });
  }
}

function mayHaveEscapes({ plan, table: { dialect } }: CheckedRow): boolean {
  return !plan.csv.ragged && dialect.splitting === "delimiter" && !dialect.escape;
}

function escapedTsvHint(dialect: CsvDialect): string {
  const delimiter = dialect.delimiter === "\t" ? "" : ` ${delimiterFlag(dialect)}`;
  return `--format escaped-tsv${delimiter} reads it as part of the cell; ${RAGGED_HINT}`;
}

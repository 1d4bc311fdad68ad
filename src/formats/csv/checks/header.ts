// Checks that the header is a header, that it is all of the header, and that the first row of data is data.

import type { ByteString } from "../../../bytes/text-encoding.js";
import { badCellHint } from "../../../cells/bad-cell-hint.js";
import { readNumberText } from "../../../cells/number-text.js";
import { MARK_SEARCH_RECORDS } from "../../../limits.js";
import type { Plan } from "../../../options/plan.js";
import { isJsonObject } from "../../json/json-signs.js";
import type { CsvColumn } from "../csv-scan-plan.js";
import type { CsvTable } from "../csv-table.js";
import { commentSignOf, type Row } from "../row.js";
import { CONVINCING_ROWS } from "../sniff/table-layout.js";
import {
  type Check,
  type CheckedInput,
  type CheckedRow,
  type CheckResult,
  type Finding,
  showCell,
  wouldChange,
} from "./check.js";

/** A comment sign before a space or a second one. `#ff0000` may be a cell. */
const SURE_COMMENT = /^([#!%])(?:\s|\1)/;

/** Units, types and the like stand in rows of their own between the header and the data. */
export function unitRows({ row, firstRow, failure, ahead, plan, table, layout }: CheckedRow): CheckResult {
  // Under too few columns, a whole line of data is one cell of text.
  const isText = (one: Row): boolean =>
    !one.has("number", "year", "date") && !(one.width === 1 && /\d[.,]\d/.test(one.text));
  const cell = failure?.cell;
  if (!cell || !layout.header || row !== firstRow || !isText(row)) return undefined;
  const rows = ahead(CONVINCING_ROWS);
  const data = rows.find(
    (other) => !isText(other) && table.columns.every(({ position }) => other.kindAt(position) !== "text"),
  );
  if (!data) return undefined;
  // A cell with a hint of its own, such as `--`, may be a missing value. Then it takes a word above numbers to show units.
  const isUnit = (at: number): boolean =>
    row.cell(at) !== cell.content && row.kindAt(at) === "text" && data.isNumberAt(at);
  if (!badCellHint(cell, plan).startsWith("--on-error") && !row.positions.some(isUnit)) return undefined;
  const count =
    (plan.csv.headerRows ?? 1) + table.separatorsUnderHeader + 1 + rows.findIndex((other) => !isText(other));
  return {
    reason: `${showCell(cell.content, plan)} is not a number`,
    hint: `--header-rows ${count} passes the text under the header; --on-error keep leaves such cells as they are`,
  };
}

export function commentLine({ row: { text, width }, plan, table }: CheckedRow): CheckResult {
  const sign = commentSignOf(text);
  if (!sign || plan.csv.dialect.comment || (width === table.width && !SURE_COMMENT.test(text))) return undefined;
  return { reason: `${showCell(text, plan)} is not a row of the table`, hint: `--comment '${sign}' passes such lines` };
}

/** Only a file's name can have led to this. */
export function jsonHeader({ plan, layout: { first } }: CheckedInput): Check | undefined {
  if (plan.format || plan.csv.delimiter || plan.csv.names || !first.cell(0).trimStart().startsWith("{"))
    return undefined;
  if (!/\d\.\d/.test(first.text) || !isJsonObject(first.text)) return undefined;
  const finding = {
    reason: "reading this line as CSV, as the file's name says, though it is JSON",
    hint: "--format ndjson rounds the numbers in it; --format csv silences this",
    line: first.record.line,
  };
  return { see: () => finding, atEnd: () => finding };
}

/** `--col 5` has found a cell that reads `5`, in what may be a row of data. */
export function positionAsName({
  row,
  firstRow,
  plan,
  table,
  layout: { first, header },
  selection,
}: CheckedRow): CheckResult {
  if (row !== firstRow || header !== "place" || plan.csv.header !== undefined || selection.seeksNames) return undefined;
  const taken =
    first.has("number") && table.columns.find(({ position }) => selection.isSelectedByNumber(first, position));
  if (!taken || !row.isNumberAt(taken.position) || isNumberedName(first, taken.position, row)) return undefined;
  if (row.hasDecimal && !first.hasDecimal) return undefined;
  return {
    reason: `${showCell(first.cell(taken.position), plan)} is a position, and also the text of cell ${taken.position + 1} in the first row`,
    hint: "--no-header takes it as a position; --header takes it as a name",
  };
}

/** A first row with text is taken for the header, unless the rows beneath show that it is data. It may be data all the same. */
export function headerOfNumbers(input: CheckedInput): Check | undefined {
  const { plan, table, layout } = input;
  if (layout.header !== "place" || plan.csv.header !== undefined || layout.hasMarker) return undefined;
  if (SURE_COMMENT.test(layout.first.text) || !layout.first.has("number", "year")) return undefined;
  let hasRows = false;
  // The cells right beneath a decimal may be marks for missing values, such as `?` or `n.d.`.
  let unsettled = table.columns.filter(({ position }) => isDecimal(layout.first, position, plan));
  let rowsLeft = MARK_SEARCH_RECORDS;
  return {
    get needsEveryRecord() {
      return unsettled.length > 0;
    },
    see({ row, firstRow }) {
      hasRows = true;
      // `#version,1.2` above numbers alone is a comment too.
      if (layout.first.isComment && firstRow.isValues) {
        unsettled = [];
        return undefined;
      }
      const columns = row === firstRow ? table.columns : unsettled.filter(({ position }) => row.isNumberAt(position));
      const finding = findNumberInHeader(input, columns, row);
      if (finding || --rowsLeft === 0) unsettled = [];
      return finding;
    },
    atEnd: () => (hasRows ? undefined : findNumberInHeader(input, table.columns, undefined)),
  };
}

/** A pivot table's header is years, pandas counts nameless columns from 0, and a plate reader from 1. */
export function headerOfLabels({ plan, layout: { header, first } }: CheckedInput): Check | undefined {
  // With no `--col`, such numbers stay as they are anyway.
  if (header || plan.selectsAllDecimals || plan.csv.header !== undefined) return undefined;
  const hasCorner = !first.isNumberAt(0) && first.kindAt(0) !== "date";
  const isYears =
    first.width > 1 && first.has("year") && first.count("year") === first.positions.length - Number(hasCorner);
  if (!isYears && !isCounted(first)) return undefined;
  const finding = {
    reason: `taking this line as data, though it looks like a header of ${isYears ? "years" : "column numbers"}`,
    hint: "--header leaves it alone; --no-header silences this",
    line: first.record.line,
  };
  if (hasCorner) return { see: () => finding };

  // With no corner, the years may be data, as they are if the next row has only numbers of four digits too.
  let rowsSeen = 0;
  return {
    get needsEveryRecord() {
      return rowsSeen < 2;
    },
    see: ({ row }) => (++rowsSeen === 2 && row.someCell((cell) => !/^\s*\d{4}\s*$/.test(cell)) ? finding : undefined),
  };
}

/** An empty corner, and then 0, 1 or 1, 2, 3 and so on. */
function isCounted(first: Row): boolean {
  const start = Number(first.cell(1));
  const named = first.positions.filter((at) => at === 0 || at < first.width - 1 || first.kindAt(at) !== "empty");
  return (
    (start === 0 || start === 1) &&
    named.length > 2 + 2 * start &&
    named.every((at) => first.cell(at).trim() === (at === 0 ? "" : `${at - 1 + start}`))
  );
}

function findNumberInHeader(
  { plan, table, selection, layout: { first } }: CheckedInput,
  columns: CsvColumn[],
  beneath: Row | undefined,
): Finding | undefined {
  const found = columns.find((column) => {
    const { position, rule } = column;
    if (!first.isNumberAt(position) || beneath?.kindAt(position) === "text") return false;
    if (isDecimal(first, position, plan)) return mattersAsData(first.cell(position), column, table);
    return (
      !selection.isSelectedByNumber(first, position) &&
      !isNumberedName(first, position, beneath) &&
      wouldChange(first.cell(position), ".", rule, plan)
    );
  });
  if (!found) return undefined;
  const { line } = first.record;
  return {
    reason: `taking this line as the header, though ${showCell(first.cell(found.position), plan)} looks like a number`,
    hint: `--no-header${line > 1 ? ` --skip ${line - 1}` : ""} rounds it too; --header silences this`,
    line,
  };
}

function isDecimal(row: Row, position: number, { codec }: Plan): boolean {
  return row.isDecimalAt(position) && !readNumberText(row.cell(position), codec)?.affixes.hasUnitWord;
}

/** A decimal that is round already comes out the same either way, unless more is done with its row. */
function mattersAsData(
  cell: ByteString,
  { rule, reference, tally }: CsvColumn,
  { added, context: { plan } }: CsvTable,
): boolean {
  if (added.length > 0 || tally || reference !== undefined || !plan.csv.outputHeader) return true;
  return ([".", ","] as const).some((mark) => cell.includes(mark) && wouldChange(cell, mark, rule, plan));
}

/** Columns may be named by years, or be counted off, and then what stands beneath looks different. */
function isNumberedName(header: Row, position: number, beneath: Row | undefined): boolean {
  if (header.kindAt(position) === "year") return beneath?.kindAt(position) !== "year";
  const seriesOf = (row: Row): number[] =>
    header.positions.filter((at) => header.isNumberAt(at)).map((at) => Number(row.cell(at)));
  const rises = (series: number[], isStep: (step: number) => boolean): boolean =>
    series.slice(1).every((value, index) => isStep(value - (series[index] as number)));
  const series = seriesOf(header);
  const isCountedOff = series.length > 1 && rises(series, (step) => step === 1);
  if (!beneath) return isCountedOff;
  if (seriesOf(beneath).every(Number.isInteger)) return isCountedOff && !rises(seriesOf(beneath), (step) => step === 1);
  return (
    isCountedOff || (series.length === 1 ? series[0] === 0 : series.length > 2 && rises(series, (step) => step > 0))
  );
}

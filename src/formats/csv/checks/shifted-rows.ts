// Checks that a row's cells stand where the header says.

import { Row } from "../row.js";
import { CONVINCING_ROWS } from "../sniff/table-layout.js";
import type { CheckedRow, CheckResult } from "./check.js";

const IS_FIRST = "--row-names, if each row starts with a cell that has no name";
const IS_LAST = "--ragged, if the extra cell is the last";
const NAMES_A_TIME = /date|time|year|month|day/i;

export function wrongWidth({ row, table }: CheckedRow, model: "table" | "header"): string {
  return `this row has ${row.width} cells where the ${model} has ${table.width}`;
}

/** Rows that are one cell wider than the header: the cell with no name is either the first or the last. */
export function rowNames(checked: CheckedRow): CheckResult {
  const { row, firstRow, failure, ahead, plan, table, layout } = checked;
  if (!layout.header || plan.csv.ragged || plan.csv.rowNames || (!failure && row !== firstRow)) return undefined;
  if ([firstRow, row].some(({ width }) => width !== table.width + 1) || !row.exceeds(table.width)) return undefined;
  const rows = ahead(CONVINCING_ROWS);
  const isFirst = firstRow.exceeds(table.width) && startsWithName(checked, rows);
  return {
    reason: `${wrongWidth(checked, "header")}, so its columns may have shifted`,
    hint: isFirst ? `${IS_FIRST}; ${IS_LAST}` : `${IS_LAST}; ${IS_FIRST}`,
  };
}

/** Most rows are wide, each starts differently, and the header's first name is not that of their first cells. */
function startsWithName({ row, table, layout }: CheckedRow, rowsAhead: Row[]): boolean {
  const heading = layout.first.cell(0);
  const isTime = (position: number): boolean => ["date", "year"].includes(row.kindAt(position));
  if (row.cell(0) === heading || (NAMES_A_TIME.test(heading) && isTime(0) && !isTime(1))) return false;
  const wide = [row, ...rowsAhead.filter(({ width }) => width === row.width)];
  const fitting = rowsAhead.filter(({ width }) => width === table.width);
  return fitting.length < wide.length && new Set(wide.map((other) => other.cell(0))).size === wide.length;
}

/** Under whitespace, a name of two words puts the names after it above the wrong cells. */
export function spacedName({ row, firstRow, ahead, plan, table, layout }: CheckedRow): CheckResult {
  if (row !== firstRow || !row.isSpaced || row.width >= table.width || row.isNames || plan.csv.ragged) return undefined;
  if (layout.header !== "names" || table.columns.every(({ position }) => position === 0)) return undefined;
  if (ahead(CONVINCING_ROWS).some(({ width }) => width >= table.width)) return undefined;
  return {
    reason: `the rows have fewer cells than the header has words (${table.width}), so a name may hold a space`,
    hint: "quote that name, or select by position; --ragged says that the rows lack their last cells",
  };
}

/** A delimiter in a text has moved the cells after it, if text now stands where the rows that fit have a number. */
export function splitText(checked: CheckedRow): CheckResult {
  const { row, firstRow, failure, ahead, table } = checked;
  if (failure?.cell || !row.exceeds(table.width)) return undefined;
  const rows = firstRow.width === table.width ? [firstRow] : ahead(CONVINCING_ROWS);
  const model = rows.find(({ width }) => width === table.width);
  const moved = row.positions.find((at) => model?.isNumberAt(at) && row.kindAt(at) === "text");
  if (moved === undefined || table.columns.every(({ position }) => position < moved)) return undefined;
  return {
    reason: `${wrongWidth(checked, "header")}, so its columns may have shifted`,
    hint: "put the cell that holds the delimiter in quotes; --on-error keep leaves such rows as they are",
  };
}

/** Some tables are lined up with as many tabs as it takes. */
export function alignedColumns(checked: CheckedRow): CheckResult {
  const { row, failure, plan, table, layout } = checked;
  if (failure?.cell || table.dialect.delimiter !== "\t" || table.dialect.splitting !== "delimiter") return undefined;
  const spaced = { ...table.dialect, delimiter: " ", splitting: "whitespace" } as const;
  const fits = ({ record }: Row): boolean => new Row(record, spaced, plan).width === table.width;
  if (!row.text.includes("\t\t") || !fits(layout.first) || !fits(row)) return undefined;
  const reason = `${wrongWidth(checked, "header")}, since tabs follow each other`;
  return { reason, hint: "--delimiter whitespace takes them as one" };
}

// Checks for rows that are no part of the table that was found. Each sniffs those rows, and names the reading that fits.

import type { ByteString } from "../../../bytes/text-encoding.js";
import { isPlaceholder } from "../../../cells/bad-cell-hint.js";
import { readNumberText } from "../../../cells/number-text.js";
import { PREAMBLE_RECORDS } from "../../../limits.js";
import { searchesText } from "../../../options/rules.js";
import { delimiterFlag, USUAL_DELIMITERS } from "../delimiters.js";
import { foldAscii, type Row } from "../row.js";
import type { Candidate } from "../sniff/candidates.js";
import { findRunnerUp, flagsFor, hasNumbers } from "../sniff/hints.js";
import { Selection } from "../sniff/selection.js";
import { SniffedRecord } from "../sniff/splits.js";
import { CONVINCING_ROWS } from "../sniff/table-layout.js";
import { type Check, type CheckedInput, type CheckedRow, type CheckResult, showCell } from "./check.js";

type RowInTable = Pick<CheckedRow, "row" | "gapAbove" | "plan" | "table" | "selection">;

const ROWS_FOR_A_TABLE = 3;

/** A later header has a selected name at another position, so going on would round the wrong column. */
export function secondTable(checked: CheckedRow): CheckResult {
  const { row, ahead, plan, table, layout } = checked;
  if (!isOddRowWithName(checked) || !row.isNames) return undefined;
  const records = copiesOf([row, ...ahead(ROWS_FOR_A_TABLE)], checked);
  const movesName = ({ first, rows }: Candidate): boolean =>
    first.positions.some((at) => {
      const name = foldAscii(first.cell(at));
      const isMoved = foldAscii(first.cell(table.selectedNames.get(name) ?? at)) !== name;
      return isMoved && rows.some((other) => other.kindAt(at) !== "text");
    });
  const anyName = { ...checked, selection: new Selection({ ...plan, ignoreMissing: true }) };
  const found = findRunnerUp(records, anyName, (candidate) => {
    const { dialect } = candidate.first;
    if (!candidate.isNamed || !isHeadedBy(candidate, row)) return false;
    if (dialect === layout.dialect) return movesName(candidate);
    return checked.isGuessing && USUAL_DELIMITERS.includes(dialect.delimiter);
  });
  if (!found) return undefined;
  const hint = hasRowsAbove(checked) ? splitHint(row) : `${flagsFor(found, checked, records)} starts there`;
  return { reason: "a second table starts here, with a selected name at another position", hint };
}

/** A later header lacks a selected name, so going on would round another column in its place. */
export function tableWithoutName(checked: CheckedRow): CheckResult {
  const { row, ahead, table, layout } = checked;
  if (layout.header !== "names" || !isLaterHeader(checked) || !hasRowsAbove(checked)) return undefined;
  const rows = ahead(ROWS_FOR_A_TABLE);
  const wouldBeRounded = (other: Row): boolean =>
    other.width === row.width && table.columns.some(({ position }) => other.isNumberAt(position));
  if (!rows.some(wouldBeRounded)) return undefined;
  return { reason: "a second table starts here, which lacks a selected name", hint: splitHint(row) };
}

/** The less of a gap there is above a row of words, the more names it must share with the first header. */
export function isLaterHeader(checked: RowInTable): boolean {
  const { row, gapAbove, plan, table } = checked;
  const hasWord = replacesName(checked, "text");
  if (!hasWord && !(gapAbove && replacesName(checked, "year"))) return false;
  const cells = row.positions.map((at) => foldAscii(row.cell(at)));
  // The fast form looks for the names as they are written.
  const shared = table.watchedNames.filter((name) => cells.includes(name) && holdsWord(foldAscii(row.text), name));
  if (gapAbove) return shared.length > 0 || (hasWord && gapAbove === "blank line");
  const expectsText = row.width === table.width && searchesText(plan.rules);
  return !expectsText && shared.length > 0 && 2 * shared.length >= table.watchedNames.length;
}

/** Whether the row is all names, and one of this kind stands in a selected column and is not selected. */
function replacesName({ row, plan, table, selection }: RowInTable, kind: "text" | "year"): boolean {
  const isWord = (cell: ByteString): boolean => !readNumberText(cell, plan.codec) && !isPlaceholder(cell, plan);
  const isName = (at: number): boolean => row.kindAt(at) === kind && (kind === "year" || isWord(row.cell(at)));
  const names = plan.selectsAllDecimals ? [] : table.columns.filter(({ position }) => isName(position));
  if (names.length === 0 || row.filled < 2 || !row.isNames || row.has("date")) return false;
  const selected = selection.positionsUnder(row, true);
  return names.some(({ position }) => !selected.includes(position));
}

/** The bad row is the header of another table. What was taken for the table may be a preamble. */
export function laterHeader(checked: CheckedRow): CheckResult {
  const { row, firstRow, failure, ahead, plan, table, layout, selection } = checked;
  // A spreadsheet pads its preamble to the table's width.
  const isOtherShape = row.width !== table.width || (row !== firstRow && layout.first.count("empty") > 1);
  const mayBeHeader = selection.seeksNames ? selection.isHeldBy(row) : isOtherShape;
  const what = failure?.cell ? `${showCell(failure.cell.content, plan)} is not a number, and this row` : "this row";
  const reason = `${what} looks like the header of another table`;
  if (!mayBeHeader && namesOtherNumbers(checked)) return { reason, hint: splitHint(row) };
  if (!mayBeHeader || !row.isNames || row.count("empty") > 1) return undefined;
  const records = copiesOf([row, ...ahead(ROWS_FOR_A_TABLE)], checked);
  const found = findRunnerUp(records, checked, (one) => one.first.dialect === layout.dialect && isHeadedBy(one, row));
  if (!found) return undefined;
  const flags = flagsFor(found, checked, records);
  const mayBePreamble = !selection.seeksNames && row.record.line <= layout.first.record.line + PREAMBLE_RECORDS;
  const otherwise = mayBePreamble ? `; if the lines above need no rounding, ${flags} passes them` : "";
  const hint = hasRowsAbove(checked) ? splitHint(row) + otherwise : `${flags} starts there`;
  return { reason, hint };
}

/** The first records are as regular a table under another delimiter, as `1.5;2.5,3.5` is. */
export function rivalDelimiter({ layout, rival }: CheckedInput): Check | undefined {
  if (!rival) return undefined;
  const finding = {
    reason: `splitting the rows as ${delimiterFlag(layout.dialect)} does, though another delimiter fits them as well`,
    hint: `${delimiterFlag(rival.dialect)} reads them the other way; ${delimiterFlag(layout.dialect)} silences this`,
    line: layout.first.record.line,
  };
  return { see: () => finding, atEnd: () => finding };
}

/** Another delimiter puts a number where the bad cell is. */
export function otherDelimiter(checked: CheckedRow): CheckResult {
  const { row, firstRow, failure, ahead, plan, table, layout } = checked;
  if (!failure?.cell || plan.csv.delimiter || (table.width > 1 && row !== firstRow)) return undefined;
  const rows = row === firstRow ? ahead(CONVINCING_ROWS) : [];
  const { line } = layout.first.record;
  const records = copiesOf([...(row.record.line > line ? [layout.first] : []), row, ...rows], checked);
  const found = findRunnerUp(records, checked, (candidate) => {
    const { first, keyRow, rows } = candidate;
    if (first.dialect === layout.dialect || first.record.line !== line || first.width !== keyRow.width) return false;
    const mendsRow = rows.some((other) => other.record.line === row.record.line && hasNumbers(candidate, other));
    return table.width === 1 ? mendsRow || hasRowsOfNumbers(candidate) : mendsRow && hasRowsOfNumbers(candidate);
  });
  const reason = `${showCell(failure.cell.content, plan)} is not a number`;
  return found && { reason, hint: `${flagsFor(found, checked, records)} splits it into cells` };
}

/** With positions alone, nothing vouches for a header. If its first row is bad, both may be part of a preamble. */
export function laterTable(checked: CheckedRow): CheckResult {
  const { row, firstRow, failure, ahead, plan, table, layout, selection } = checked;
  const isVouchedFor = selection.seeksNames || plan.csv.header || plan.csv.rowNames || plan.selectsAllDecimals;
  if (row !== firstRow || !layout.header || isVouchedFor) return undefined;
  if (!failure?.cell && !selection.isNumberedBy(layout.first)) return undefined;
  const rows = ahead(CONVINCING_ROWS);
  const records = copiesOf([row, ...rows], checked);
  const found = findRunnerUp(records, checked, (candidate) => {
    const { first, keyRow, headerFits } = candidate;
    const asRead = [row, ...rows].find(({ record }) => record.line === keyRow.record.line) as Row;
    // In a single column, `1.5 kg` is two cells only under two names.
    const fits =
      table.width > 1 ? asRead.width === table.width : asRead.isNumberAt(0) && !(headerFits && first.isNames);
    return !fits && hasRowsOfNumbers(candidate) && (!plan.csv.delimiter || first.dialect === layout.dialect);
  });
  if (!found) return undefined;
  return {
    reason: `line ${layout.first.record.line} was taken for the header, but this row does not fit it`,
    hint: `${flagsFor(found, checked, records)} starts at the table on line ${found.first.record.line}`,
  };
}

/** Whether the row has different words in two columns that have had numbers, one of them selected. */
function namesOtherNumbers(checked: CheckedRow): boolean {
  const { row, firstRow } = checked;
  const words = row.positions.filter((at) => firstRow.isNumberAt(at) && row.kindAt(at) === "text");
  return new Set(words.map((at) => row.cell(at))).size > 1 && replacesName(checked, "text");
}

/** The rows that `CsvScanPlan.watchedNames` speaks of. */
function isOddRowWithName({ row, table, plan }: CheckedRow): boolean {
  const isBad = (at: number): boolean => row.kindAt(at) === "text" && !readNumberText(row.cell(at), plan.codec);
  if (table.selectedNames.size === 0) return false;
  const isOdd =
    row.width !== table.width || (!plan.selectsAllDecimals && table.columns.some(({ position }) => isBad(position)));
  return isOdd && [...table.selectedNames.keys()].some((name) => holdsWord(foldAscii(row.text), name));
}

function isHeadedBy({ first, headerFits, rows }: Candidate, { record }: Row): boolean {
  return first.record.line === record.line && headerFits && rows.some((row) => !row.isNames);
}

function hasRowsOfNumbers(candidate: Candidate): boolean {
  return candidate.rows.filter((row) => hasNumbers(candidate, row)).length >= ROWS_FOR_A_TABLE;
}

function holdsWord(text: ByteString, word: ByteString): boolean {
  for (let at = text.indexOf(word); at >= 0 && word !== ""; at = text.indexOf(word, at + 1)) {
    if (!/[a-z\d]/.test(text.charAt(at - 1) + text.charAt(at + word.length))) return true;
  }
  return false;
}

function copiesOf(rows: Row[], { plan }: CheckedInput): SniffedRecord[] {
  return rows.map((row) => SniffedRecord.copyOf(row, plan));
}

/** Whether `--skip` to this row might leave numbers unrounded. */
function hasRowsAbove({ row, firstRow, table }: CheckedRow): boolean {
  return (
    row !== firstRow &&
    table.columns.some(({ position }) => position < firstRow.width && firstRow.kindAt(position) !== "text")
  );
}

export function splitHint({ record }: Row): string {
  return `split the input above line ${record.line}, and round each table by itself`;
}

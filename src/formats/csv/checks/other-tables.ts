// Checks for rows that are no part of the table that was found. Each sniffs those rows, and names the reading that fits.

import type { ByteString } from "../../../bytes/text-encoding.js";
import { WAIT } from "../../../cells/column-mark.js";
import { readNumberText } from "../../../cells/number-text.js";
import { PREAMBLE_RECORDS } from "../../../limits.js";
import { USUAL_DELIMITERS } from "../delimiters.js";
import { foldAscii, type Row } from "../row.js";
import { type Candidate, CONVINCING_ROWS } from "../sniff/candidates.js";
import { findRunnerUp, flagsFor, hasNumbers } from "../sniff/hints.js";
import { SampleRecord } from "../sniff/sample.js";
import { Selection } from "../sniff/selection.js";
import { type CheckedInput, type CheckedRow, type CheckResult, showCell } from "./check.js";

const ROWS_FOR_A_TABLE = 3;

/** A later header has a selected name at another position, so going on would round the wrong column. */
export function secondTable(checked: CheckedRow): CheckResult {
  const { row, ahead, plan, table } = checked;
  // These are the rows that the fast form hands over.
  const isBad = (at: number): boolean => row.kindAt(at) === "text" && !readNumberText(row.cell(at), plan.codec);
  if (table.selectedNames.size === 0) return undefined;
  if (row.width === table.width && (plan.automatic || !table.columns.some(({ position }) => isBad(position))))
    return undefined;
  const words = foldAscii(row.text);
  if (![...table.selectedNames.keys()].some((name) => holdsWord(words, name)) || !row.isNames) return undefined;
  const rows = ahead(ROWS_FOR_A_TABLE);
  if (rows === WAIT) return WAIT;
  const records = sampleOf([row, ...rows], checked);
  const anyName = { ...checked, selection: new Selection({ ...plan, ignoreMissing: true }) };
  const found = findRunnerUp(records, anyName, (candidate) => {
    const { first, isNamed, headerFits, rows } = candidate;
    if (!isNamed || !headerFits || first.record.line !== row.record.line || rows.every(({ isNames }) => isNames))
      return false;
    if (first.dialect !== checked.layout.dialect)
      return checked.isGuessing && USUAL_DELIMITERS.includes(first.dialect.delimiter);
    const isMoved = (at: number): boolean => {
      const name = foldAscii(first.cell(at));
      const position = table.selectedNames.get(name) ?? at;
      return foldAscii(first.cell(position)) !== name;
    };
    return first.sample.some((at) => isMoved(at) && !rows.every((other) => other.kindAt(at) === "text"));
  });
  if (!found) return undefined;
  const reason = "a second table starts here, with a selected name at another position";
  const hint = hasRowsAbove(checked) ? splitHint(row) : `${flagsFor(found, checked, records)} starts there`;
  return { reason, hint };
}

/** The bad row is the header of another table. What was taken for the table may be a preamble. */
export function laterHeader(checked: CheckedRow): CheckResult {
  const { row, firstRow, failure, ahead, plan, table, layout, selection } = checked;
  // A spreadsheet pads its preamble to the table's width.
  const isOtherShape = row.width !== table.width || (row !== firstRow && layout.first.count("empty") > 1);
  if (!row.isNames || row.count("empty") > 1 || !(selection.seeksNames ? selection.isHeldBy(row) : isOtherShape))
    return undefined;
  const rows = ahead(ROWS_FOR_A_TABLE);
  if (rows === WAIT) return WAIT;
  const records = sampleOf([row, ...rows], checked);
  const found = findRunnerUp(
    records,
    checked,
    ({ first, headerFits, keyRow }) =>
      first.dialect === layout.dialect && first.record.line === row.record.line && headerFits && !keyRow.isNames,
  );
  if (!found) return undefined;
  const what = failure?.cell ? `${showCell(failure.cell.content, plan)} is not a number, and this row` : "this row";
  const flags = flagsFor(found, checked, records);
  const mayBePreamble = !selection.seeksNames && row.record.line <= layout.first.record.line + PREAMBLE_RECORDS;
  const otherwise = mayBePreamble ? `; if the lines above need no rounding, ${flags} passes them` : "";
  const hint = hasRowsAbove(checked) ? splitHint(row) + otherwise : `${flags} starts there`;
  return { reason: `${what} looks like the header of another table`, hint };
}

/** With positions alone, nothing vouches for the layout. If a row is bad, another reading may have numbers there. */
export function laterTable(checked: CheckedRow): CheckResult {
  const { row, firstRow, failure, ahead, plan, table, layout, selection } = checked;
  const mayBeUnsplit = table.width === 1 && !plan.csv.delimiter && failure?.cell !== undefined;
  const isVouchedFor = selection.seeksNames || plan.csv.header || plan.csv.rowNames || plan.automatic || !layout.header;
  const mayBePreamble = row === firstRow && !isVouchedFor && (failure?.cell || selection.isNumberedBy(layout.first));
  if (!mayBeUnsplit && !mayBePreamble) return undefined;
  const rows = mayBePreamble ? ahead(CONVINCING_ROWS) : [];
  if (rows === WAIT) return WAIT;
  const records = sampleOf(
    [...(row.record.line > layout.first.record.line ? [layout.first] : []), row, ...rows],
    checked,
  );
  const splitsRow = (candidate: Candidate): boolean =>
    candidate.first.record.line === layout.first.record.line &&
    candidate.first.width === candidate.keyRow.width &&
    candidate.rows.some((other) => other.record.line === row.record.line && hasNumbers(candidate, other));
  const startsLater = (candidate: Candidate): boolean => {
    const { first, keyRow, headerFits } = candidate;
    if (first.record.line < row.record.line || (plan.csv.delimiter && first.dialect !== layout.dialect)) return false;
    // In a single column, `1.5 kg` is two cells only under two names.
    const asRead = records.find(({ raw }) => raw === keyRow.record)?.splitBy(layout.dialect);
    const fitsAsRead =
      table.width > 1 ? asRead?.width === table.width : asRead?.isNumberAt(0) && !(headerFits && first.isNames);
    return !fitsAsRead && hasRowsOfNumbers(candidate);
  };
  const found = findRunnerUp(
    records,
    checked,
    (one) =>
      ((mayBeUnsplit || (!plan.csv.delimiter && hasRowsOfNumbers(one))) && splitsRow(one)) ||
      (Boolean(mayBePreamble) && startsLater(one)),
  );
  if (!found) return undefined;
  const flags = flagsFor(found, checked, records);
  if (failure?.cell && splitsRow(found))
    return { reason: `${showCell(failure.cell.content, plan)} is not a number`, hint: `${flags} splits it into cells` };
  return {
    reason: `line ${layout.first.record.line} was taken for the header, but this row does not fit it`,
    hint: `${flags} starts at the table on line ${found.first.record.line}`,
  };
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

function sampleOf(rows: Row[], { plan }: CheckedInput): SampleRecord[] {
  return rows.map((row) => SampleRecord.copyOf(row, plan));
}

/** Whether `--skip` to this row might leave numbers unrounded. */
function hasRowsAbove({ row, firstRow, table }: CheckedRow): boolean {
  return (
    row !== firstRow &&
    table.columns.some(({ position }) => position < firstRow.width && firstRow.kindAt(position) !== "text")
  );
}

function splitHint({ record }: Row): string {
  return `split the input above line ${record.line}, and round each table by itself`;
}

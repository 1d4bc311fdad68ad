// What the signs ask about a table's first line, where no selected name vouches for it.

import type { Row } from "../row.js";
import type { Candidate } from "./candidates.js";
import { CONVINCING_ROWS } from "./table-layout.js";

/** R writes no name above its row names. */
export function lacksOneName({ first, keyRow, hasHeader }: Candidate): boolean {
  return hasHeader && first.isNames && !first.isAnnotation && first.width === keyRow.width - 1;
}

/** Whether a line above the rows, and of another width, is no part of their table. */
export function isTitle(candidate: Candidate): boolean {
  const { first, group, keyRow, headerFits, plan } = candidate;
  const isAboveNumbers = group.rows[0].isValues;
  if (first.isValues) return first.filled < 2 && !isAboveNumbers;
  if ((headerFits && first.isNames) || (plan.csv.rowNames && lacksOneName(candidate))) return false;
  if (first.filled < 2) return true;
  // Every sentence has some width under whitespace.
  if (first.isSpaced && first.isNames) return !lacksOneName(candidate);
  if (isAboveNumbers && (first.isAnnotation || !first.isNames)) return true;
  return !plan.selectsAllDecimals && first.width < keyRow.width && (first.isAnnotation || group.gaps[0] === true);
}

/** Whether the `#` that starts a header is the name of a column, as that of the rows' numbers often is. */
export function namesColumn({ first, top, keyRow }: Candidate): boolean {
  for (let group = top.below; group && !first.isSpaced; group = group.below) {
    if (group.rows[0].width >= first.width && !group.rows[0].isComment) return true;
  }
  if (first.isFieldsLine) return false;
  // A comment's `#` is set off by blanks.
  const isNumbering = first.dialect.delimiter.trim() !== "" && /^\s*\d+\s*$/.test(keyRow.cell(0));
  return isNumbering || keyRow.width !== first.width - 1;
}

/** A short row with text and a number to round, and no header above it: `lat,52.5163`. */
export function isLabelsAndValues(candidate: Candidate): boolean {
  const { first, group, top, target, keyRow, isNamed, positions, plan, selection } = candidate;
  if (!target || isNamed || first.isValues || plan.csv.header === false) return false;
  if (top === group && group.rows.length === 1) return true;
  if (first.isNames || plan.csv.header || !selection.reaches(first, positions)) return false;
  const isTable = keyRow.filled > 3 || rowsBeneath(first, group.rows).some((row) => row.cell(0) === first.cell(0));
  return !isTable && !isLikeRowsBeneath(first, group.rows);
}

/** A header of wavelengths or quantiles has decimals too, but no date, and no word that its column repeats. */
export function isLikeRowsBeneath(first: Row, table: Row[]): boolean {
  if (!first.hasDecimal) return false;
  const rows = rowsBeneath(first, table);
  const patternOf = (row: Row, at: number): string =>
    row.kindAt(at) === "date" ? row.cell(at).replace(/[a-z\d]+/gi, "0") : row.cell(at);
  const isRepeated = (at: number): boolean =>
    ["date", "text"].includes(first.kindAt(at)) && rows.some((row) => patternOf(row, at) === patternOf(first, at));
  const namesValues = (at: number): boolean =>
    first.kindAt(at) === "text" &&
    rows.some((row) => row.isNumberAt(at) || row.kindAt(at) === "date") &&
    rows.every((row) => row.kindAt(at) !== "text");
  return (
    rows.some((row) => sharesDecimal(first, row)) &&
    first.positions.some(isRepeated) &&
    !first.positions.some(namesValues)
  );
}

export function sharesDecimal(first: Row, row: Row): boolean {
  return first.hasDecimal && first.positions.some((at) => first.isDecimalAt(at) && row.isDecimalAt(at));
}

/** A line that equals the first may be a repeat of the header. */
function rowsBeneath(first: Row, table: Row[]): Row[] {
  return table
    .slice(0, CONVINCING_ROWS + 1)
    .filter((row) => row !== first && (row.text !== first.text || row.has("date")));
}

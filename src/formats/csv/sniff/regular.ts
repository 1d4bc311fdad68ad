// A regular table is one that a standard CSV writer could have made: one visible delimiter, one width, and its header
// or first row on the first line. It is read as it stands, and no sign of the contest has a say.

import type { Row } from "../row.js";
import { type EvenSplit, findLikeliestSplits } from "./even-splits.js";
import { isLikeRowsBeneath } from "./first-row.js";
import { opensWithPreamble, withoutLabelsAboveMatrix } from "./preambles.js";
import type { SniffedRecord, SniffOptions } from "./splits.js";
import { CONVINCING_ROWS, type TableLayout } from "./table-layout.js";

/** None if the records are no regular table, and several if they are one under several delimiters. */
export function findRegularTables(
  records: readonly SniffedRecord[],
  options: SniffOptions,
  atEnd: boolean,
): TableLayout[] | "more" {
  const splits = findLikeliestSplits(records, options);
  const layouts: TableLayout[] = [];
  for (const split of splits) {
    if (opensWithPreamble(split, options)) continue;
    const rows = withoutLabelsAboveMatrix(split, options);
    const layout = layoutOf(rows, options);
    const isSettled = splits.length > 1 ? rows.length >= CONVINCING_ROWS : isBeyondDoubt(layout, rows, options);
    if (!isSettled && !atEnd) return "more";
    layouts.push(layout);
  }
  return layouts;
}

function layoutOf(rows: EvenSplit, { plan, selection }: SniffOptions): TableLayout {
  const [first] = rows;
  const isNamed = selection.isNamedBy(first);
  const hasHeader = plan.csv.header ?? (isNamed || !(first.isValues || isLikeRowsBeneath(first, rows)));
  const positions = selection.positionsUnder(first, isNamed);
  return {
    dialect: first.dialect,
    first,
    header: isNamed ? "names" : hasHeader ? "place" : undefined,
    hasMarker: false,
    width: first.width,
    target: rows.slice(Number(isNamed)).find((row) => selection.reaches(row, positions)),
  };
}

/** Whether the first line is surely the table's. A live stream waits until it is, so a plain table must pass at once. */
function isBeyondDoubt({ first, header, target }: TableLayout, rows: Row[], { plan }: SniffOptions): boolean {
  const isRemark = (row: Row): boolean => row.isComment || (header !== "names" && row.isAnnotation);
  if (isRemark(first) && plan.csv.header !== false && rows.every(isRemark)) return false;
  if (header === "names")
    return rows.length > 1 || (first.width > 1 && first.isNames && !first.has("year") && !first.isAnnotation);
  if (!target || plan.csv.header !== undefined) return target !== undefined;
  // `lat,52.5` may be the first of an instrument's settings.
  if (target === first) return !header || rows.length >= CONVINCING_ROWS;
  // Under rows with text in the selected position, it may be the header of a matrix.
  return plan.selectsAllDecimals || target === rows[1] || target !== rows.at(-1);
}

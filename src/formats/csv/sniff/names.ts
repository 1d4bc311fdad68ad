// What the signs ask about a line that holds the selected names.

import type { Row } from "../row.js";
import type { Candidate } from "./candidates.js";
import type { Comparison, LineReading } from "./rivals.js";
import { fitsUnder, type RowGroup } from "./row-groups.js";

/** Whether the line is surely meant as a header: a row beneath fits it, or it is a delimited first line. */
export function isConfirmed(candidate: Candidate): boolean {
  const { first, top, rows, headerFits, hasMarker } = candidate;
  const isDelimited = first.width > 1 && !first.isSpaced;
  if (isDelimited && !first.isComment) return !top.above || rows.some((row) => headerFits || !row.isNames);
  return rows.some((row) => {
    // R writes no name above its row names.
    const surplus = first.isSpaced && first.width > 1 ? row.width - first.width + Number(hasMarker) : 0;
    if (row.isAnnotation || surplus < 0 || surplus > 1) return false;
    return (isDelimited && headerFits) || hasValuesUnderNames(candidate, row, surplus);
  });
}

/** Under whitespace, any sentence may hold a name. */
export function isProseAroundNames(candidate: Candidate, { all }: Comparison): boolean {
  const { first, top } = candidate;
  if (all.some(({ header, row }) => header?.record === first.record && !row.isSpaced && row.width > 1)) return true;
  // A tab splits both the line and its row, and the row's cells hold spaces.
  const isTabbed = ({ row, group }: LineReading): boolean =>
    row.dialect.delimiter === "\t" &&
    row.width !== candidate.keyRow.width &&
    group.above?.rows[0].record === first.record &&
    group.above.rows[0].width === row.width;
  if (all.some(isTabbed)) return true;
  return !isConfirmed(candidate) && top.rows.length === 1 && top.below !== undefined;
}

/** Whether the line is a row of data, one of whose cells happens to equal a name. */
export function fitsTableAround(candidate: Candidate): boolean {
  const { first, top, rows } = candidate;
  let groupAbove = top.above;
  while (groupAbove && !fitsUnder(groupAbove.rows[0], first)) groupAbove = groupAbove.above;
  const isAdjacent = !top.gaps[0] && (groupAbove === top.above || first.width === 1);
  const table = isAdjacent ? top.above : groupAbove;
  if (!table || table.rows[0].isAnnotation) return false;
  const above = table.rows.findLast((row) => !row.isNames);
  if (!above)
    return isAdjacent && table.mostFilled >= first.filled && hasOwnNumber(candidate, (at) => first.isDecimalAt(at));
  if (hasOwnNumber(candidate, (at) => above.kindAt(at) === "number")) return true;
  if (!rows.some((row) => hasValuesUnderNames(candidate, row))) return isAdjacent || first.has("empty", "null");
  return isAdjacent && goesOnBeneath(table, above, rows[0] as Row);
}

/** A number that is not itself a selected name, as `400.5` may be. */
function hasOwnNumber({ first, selection }: Candidate, isLikeAbove: (position: number) => boolean): boolean {
  const isNumber = (at: number): boolean => first.kindAt(at) === "number";
  if (selection.positionsUnder(first, true).some(isNumber)) return false;
  return first.positions.some((at) => isNumber(at) && isLikeAbove(at));
}

/** A table that has its header goes on, if the next row has the same kinds of cell as the last. */
function goesOnBeneath({ rows: [header] }: RowGroup, above: Row, beneath: Row): boolean {
  const isAlike = (at: number): boolean =>
    above.kindAt(at) === beneath.kindAt(at) && above.isDecimalAt(at) === beneath.isDecimalAt(at);
  return header.isNames && !header.has("empty") && above.width === beneath.width && above.positions.every(isAlike);
}

function hasValuesUnderNames({ positions }: Candidate, row: Row, shift = 0): boolean {
  return !row.isNames && positions.every((at) => !["text", "date"].includes(row.kindAt(at + shift)));
}

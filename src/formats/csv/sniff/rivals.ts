// What the signs ask about two dialects that read the same lines.

import type { Row } from "../row.js";
import type { Candidate } from "./candidates.js";
import { isSpacedText, isUnaskedWhitespace } from "./candidates.js";

/** Those that could win in its place. */
export function rivalsOf({ rivals, top }: Candidate): Candidate[] {
  return rivals.filter(
    (rival) => rival.top.isNamed === top.isNamed && !isSplitBetterByDelimiter(rival) && !isOutnumberedByPairs(rival),
  );
}

/** The rivals that fit as many lines, and split them cleanly. */
export function equalsOf(candidate: Candidate): Candidate[] {
  return rivalsOf(candidate).filter(({ streak, keyRow }) => streak === candidate.streak && !keyRow.isMissplit);
}

/** A wrong delimiter leaves fewer bytes in numbers: a comma splits `a;1,5` into a text and `5`. */
export function hasMoreNumbers(row: Row, other: Row): boolean {
  return row.isValues === other.isValues ? row.numberLength > other.numberLength : row.isValues;
}

/** Whether unasked whitespace splits lines that a visible delimiter accounts for. */
export function isSplitBetterByDelimiter(spaced: Candidate): boolean {
  if (!isUnaskedWhitespace(spaced) || spaced.isNamed) return false;
  const isText = isSpacedText(spaced);
  return spaced.rivals.some((rival) => {
    const { keyRow, isOneColumn, streak } = rival;
    if (isOneColumn) return false;
    if (isText && isUnderNames(rival) && streak >= spaced.streak) return true;
    // Only a comma can be part of a number, so only a header tells `Lyon 12,5` from `Item 1,150`.
    if (isText && isUnderNames(spaced) && (keyRow.dialect.delimiter === "," || spaced.streak > streak)) return false;
    return !keyRow.isMissplit && (isText ? keyRow.has("number", "year") : keyRow.isValues);
  });
}

/** Whether a line that reads as one number, such as `1,999.50` or `400 123.5`, has neighbours of two cells. */
export function isOutnumberedByPairs({ isOneColumn, run, rivals }: Candidate): boolean {
  if (!isOneColumn) return false;
  const lastLine = (run.rows.at(-1) as Row).record.line;
  return rivals.some((rival) => {
    if (isSpacedText(rival)) return false;
    // Those who group digits by spaces write a decimal comma.
    if (rival.first.isSpaced && isUnderNames(rival) && rival.keyRow.text.includes(".")) return true;
    return rival.rows.some((row) => row.record.line > lastLine && !row.isNames);
  });
}

function isUnderNames({ headerFits, first, keyRow, hasMarker }: Candidate): boolean {
  return headerFits && first !== keyRow && first.isNames && (hasMarker || !first.isAnnotation);
}

// Phase 2: sort a split's rows into groups of one width.

import { isSeparatorLine, type Row } from "../row.js";
import type { SniffOptions, Split } from "./splits.js";

/** Rows that belong together: a table, a part of a ragged table, or a part of a preamble. */
export interface RowGroup {
  rows: [Row, ...Row[]];
  above: RowGroup | undefined;
  below?: RowGroup;
  /** For each row, whether a blank line or a row of empty cells stands right above it. */
  gaps: boolean[];
  /** Its first row holds the selected names. */
  isNamed: boolean;
  /** The most cells that any of its rows fills. */
  mostFilled: number;
  /** Some row has both text and numbers. */
  isMixed: boolean;
}

/** Under whitespace any text has columns, but no header goes on for longer than this. */
const MOST_HEADER_ROWS = 5;

export function groupRows({ rows }: Split, { selection }: SniffOptions): RowGroup[] {
  const groups: RowGroup[] = [];
  const openings = new Set<string>();
  let nextLine = Infinity;
  for (const row of rows) {
    const { line, lines } = row.record;
    if (row.filled === 0) continue;
    const followsGap = line > nextLine;
    nextLine = line + lines;
    if (isSeparatorLine(row.record)) continue;
    const group = groups.at(-1);
    const isMixed = !row.isValues && !row.isNames;
    const isNamed = selection.isHeldBy(row);
    // A repeat of the header starts no table.
    if (openings.has(row.text) && (isNamed || (row.isComment && !group?.rows.at(-1)?.isNames))) continue;
    if (group && !isNamed && fitsUnder(group.rows[0], row) && !startsAnew(row, group, followsGap)) {
      group.rows.push(row);
      group.gaps.push(followsGap);
      group.mostFilled = Math.max(group.mostFilled, row.filled);
      group.isMixed ||= isMixed;
    } else {
      groups.push({ rows: [row], above: group, gaps: [followsGap], isNamed, mostFilled: row.filled, isMixed });
      openings.add(row.text);
      if (group) group.below = groups.at(-1);
    }
  }
  return groups;
}

/** A row fits if it is as wide. Under a header, data may also end in empty cells that the header lacks. */
export function fitsUnder(first: Row, row: Row): boolean {
  if (row.width <= first.width || first.width === 1) return row.width === first.width;
  return first.isNames && !row.isNames && !row.exceeds(first.width);
}

/** Lines of text that only happen to have equally many words. */
export function isProse({ rows, isMixed }: RowGroup): boolean {
  return rows[0].isSpaced && !isMixed && rows.length > MOST_HEADER_ROWS && rows.every((row) => row.isNames);
}

/** Two or more numbers and nothing else. Among labels and values, `Na 1` is one more of them, not a null and a number. */
export function isSpacedNumbers(row: Row, { isMixed }: RowGroup): boolean {
  if (!row.isValues || row.has("date") || row.isMissplit) return false;
  return !isMixed || row.count("number", "year") > 1;
}

/** Whether a row starts a group of its own, though it has the right width. */
function startsAnew(row: Row, group: RowGroup, followsGap: boolean): boolean {
  const [first] = group.rows;
  if (row.isAnnotation !== first.isAnnotation || (row.width === 1 && row.isNames && first.isValues)) return true;
  // Any comment line may be the header.
  if (row.isComment && row.isNames) return true;
  if (!row.isNames) return isProse(group) || (followsGap && row.isValues && isCaption(group));
  return isUnderPaddedTitles(row, group) || (followsGap && row.count("empty") <= Number(row.kindAt(0) === "empty"));
}

/** Lines such as `Export of 3 May`, or `lat,52.5` and `lon,13.4`, may be as wide as the numbers under them. */
function isCaption({ rows, gaps }: RowGroup): boolean {
  const [first, second] = rows;
  if (first.isNames || gaps.includes(true, 1) || rows.some((row) => row.isValues)) return false;
  return second ? rows.length <= MOST_HEADER_ROWS : first.isSpaced && first.count("text") > 1 && !first.hasDecimal;
}

/** A spreadsheet pads its titles with empty cells, to the width of the table. */
function isUnderPaddedTitles(row: Row, { rows, mostFilled }: RowGroup): boolean {
  return row.filled > mostFilled && 2 * mostFilled <= row.width && rows.at(-1)?.kindAt(row.width - 1) === "empty";
}

// Phase 2: group a split's rows into runs of one width.

import { isRule, type Row } from "../row.js";
import type { SniffOptions, Split } from "./sample.js";

/** Rows that belong together: a table, a part of a ragged table, or a part of a preamble. */
export interface Run {
  rows: [Row, ...Row[]];
  above: Run | undefined;
  below?: Run;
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

export function groupRuns({ rows }: Split, { selection }: SniffOptions): Run[] {
  const runs: Run[] = [];
  const openings = new Set<string>();
  let nextLine = Infinity;
  for (const row of rows) {
    const { line, lines } = row.record;
    if (row.filled === 0) continue;
    const followsGap = line > nextLine;
    nextLine = line + lines;
    if (isRule(row.record)) continue;
    const run = runs.at(-1);
    const isMixed = !row.isValues && !row.isNames;
    const isNamed = selection.isHeldBy(row);
    // A repeat of the header starts no table.
    if (openings.has(row.text) && (isNamed || (row.isComment && !run?.rows.at(-1)?.isNames))) continue;
    if (run && !isNamed && fitsUnder(run.rows[0], row) && !startsAnew(row, run, followsGap)) {
      run.rows.push(row);
      run.gaps.push(followsGap);
      run.mostFilled = Math.max(run.mostFilled, row.filled);
      run.isMixed ||= isMixed;
    } else {
      runs.push({ rows: [row], above: run, gaps: [followsGap], isNamed, mostFilled: row.filled, isMixed });
      openings.add(row.text);
      if (run) run.below = runs.at(-1);
    }
  }
  return runs;
}

/** A row fits if it is as wide. Under a header, data may also end in empty cells that the header lacks. */
export function fitsUnder(first: Row, row: Row): boolean {
  if (row.width <= first.width || first.width === 1) return row.width === first.width;
  return first.isNames && !row.isNames && !row.exceeds(first.width);
}

/** Lines of text that only happen to have equally many words. */
export function isProse({ rows, isMixed }: Run): boolean {
  return rows[0].isSpaced && !isMixed && rows.length > MOST_HEADER_ROWS && rows.every((row) => row.isNames);
}

/** Two or more numbers and nothing else. Among labels and values, `Na 1` is one more of them, not a null and a number. */
export function isSpacedNumbers(row: Row, { isMixed }: Run): boolean {
  if (!row.isValues || row.has("date") || row.isMissplit) return false;
  return !isMixed || row.count("number", "year") > 1;
}

/** Whether a row starts a run of its own, though it has the right width. */
function startsAnew(row: Row, run: Run, followsGap: boolean): boolean {
  const [first] = run.rows;
  if (row.isAnnotation !== first.isAnnotation || (row.width === 1 && row.isNames && first.isValues)) return true;
  // Any comment line may be the header.
  if (row.isComment && row.isNames) return true;
  if (!row.isNames) return isProse(run) || (followsGap && row.isValues && isCaption(run));
  return isUnderPaddedTitles(row, run) || (followsGap && row.count("empty") <= Number(row.kindAt(0) === "empty"));
}

/** Lines such as `Export of 3 May`, or `lat,52.5` and `lon,13.4`, may be as wide as the numbers under them. */
function isCaption({ rows, gaps }: Run): boolean {
  const [first, second] = rows;
  if (first.isNames || gaps.includes(true, 1) || rows.some((row) => row.isValues)) return false;
  return second ? rows.length <= MOST_HEADER_ROWS : first.isSpaced && first.count("text") > 1 && !first.hasDecimal;
}

/** A spreadsheet pads its titles with empty cells, to the width of the table. */
function isUnderPaddedTitles(row: Row, { rows, mostFilled }: Run): boolean {
  return row.filled > mostFilled && 2 * mostFilled <= row.width && rows.at(-1)?.kindAt(row.width - 1) === "empty";
}

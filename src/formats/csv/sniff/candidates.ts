// Phase 3: for each run, propose the lines at which a table with those rows may start.

import type { Row } from "../row.js";
import { fitsUnder, isProse, isSpacedNumbers, type Run } from "./runs.js";
import type { SniffOptions, Split } from "./sample.js";

/** This many rows of one shape are a table, whatever else they might be. */
export const CONVINCING_ROWS = 20;
/** How far above its rows a header is looked for. */
const MOST_RUNS_ABOVE = 100;
const MOST_NAMED_LINES = 5;

/** One way to read the sample. */
export interface Candidate extends SniffOptions {
  /** The table's first row, and the run that it opens. */
  first: Row;
  top: Run;
  hasHeader: boolean;
  /** The header starts with a sign such as `#`, which has no column beneath it. */
  hasMarker: boolean;
  /** The rows that speak for this reading. They may stand some lines below `first`. */
  run: Run;
  /** The run without the header. */
  rows: Row[];
  /** Those that `--col` selects. */
  positions: number[];
  /** The first row in which there is something to round. */
  target: Row | undefined;
  /** The target, or else the run's last row: the line on which dialects are compared. */
  keyRow: Row;
  /** How many lines around that one have its width, with no blank line among them. */
  streak: number;
  /** The header holds the selected names. */
  isNamed: boolean;
  /** The first row is a header that has the width of the rows. */
  headerFits: boolean;
  isOneColumn: boolean;
  /** The candidates of other dialects that take `keyRow` for a row too. */
  rivals: Candidate[];
}

export function propose(split: Split, runs: Run[], options: SniffOptions): Candidate[] {
  const { header } = options.plan.csv;
  const candidates: Candidate[] = [];
  for (const run of runs.filter((one) => isWorthProposing(one, split, options))) {
    for (const top of topsOf(run, split, options)) {
      const add = (hasHeader: boolean, hasMarker: boolean): number =>
        candidates.push(candidateOf({ top, run, hasHeader, hasMarker }, split, options));
      // Rows of one cell belong to "one column", unless their header is `#fields,price`.
      const isSplit = split.isOneColumn || run.rows[0].width > 1;
      if (header !== false && isSplit) add(true, false);
      if (header !== false && top.rows[0].hasMarker) add(true, true);
      if (header !== true && isSplit) add(false, false);
    }
  }
  return candidates;
}

/** Gives each candidate its rivals, each of them as it reads the candidate's `keyRow`. */
export function matchRivals(candidates: Candidate[]): void {
  const byLine = new Map<number, Candidate[]>(candidates.map(({ keyRow }) => [keyRow.record.line, []]));
  for (const candidate of candidates) {
    for (const [index, keyRow] of candidate.run.rows.entries()) {
      const rivals = byLine.get(keyRow.record.line);
      if (rivals && (!candidate.isOneColumn || keyRow.isNumberAt(0)))
        rivals.push({ ...candidate, keyRow, streak: streakAround(index, candidate) });
    }
  }
  for (const candidate of [...candidates, ...[...byLine.values()].flat()]) {
    const { keyRow, isOneColumn } = candidate;
    candidate.rivals = (byLine.get(keyRow.record.line) ?? []).filter(
      (other) => other.isOneColumn !== isOneColumn || other.keyRow.dialect !== keyRow.dialect,
    );
  }
}

/** Any text can be split at its spaces, so whitespace is chosen unasked only for numbers alone, or for the selected names. */
export function isUnaskedWhitespace({ first, isGuessing }: Candidate): boolean {
  return isGuessing && first.isSpaced;
}

/** Such a candidate can rule out the others, but if it wins, the lines stay whole and a hint names it. */
export function isSpacedText(candidate: Candidate): boolean {
  return isUnaskedWhitespace(candidate) && !candidate.isNamed && !isSpacedNumbers(candidate.keyRow, candidate.run);
}

function isWorthProposing(run: Run, { isOneColumn }: Split, { isGuessing, plan }: SniffOptions): boolean {
  const { rows, isNamed, above } = run;
  if (isOneColumn) return rows[0].width === 1;
  if (!isGuessing || isNamed) return true;
  if (plan.decimalMark === "," && rows.every((row) => row.isJoinedNumber)) return false;
  // Any line of prose has words, so whitespace must have numbers to show.
  const hasNumbers = (row: Row): boolean => isSpacedNumbers(row, run) || row.hasDecimal;
  return !rows[0].isSpaced || rows.some((row) => hasNumbers(row) || (above?.isNamed && !row.isNames));
}

/** The runs that may open the table: this one, the likeliest headers above it, and the first of the ragged rows above it. */
function topsOf(run: Run, { isOneColumn }: Split, { spacedFrom = 0 }: SniffOptions): Run[] {
  const [first] = run.rows;
  const above = runsAbove(run);
  const tops = [run, ...(run.isNamed ? [] : above.filter(({ isNamed }) => isNamed).slice(0, MOST_NAMED_LINES))];
  if (!first.isNames || first.isAnnotation) {
    // A blank line may stand between a header and its rows. A further one ends the search, and above numbers so does a title.
    const near = upTo(above, ({ gaps, rows }) => gaps[0] || (first.isValues && isHeading(rows[0])));
    const fitting = near.filter((top) => top.rows[0].isNames && !isProse(top) && isHeaderOf(top.rows[0], first));
    const rowsAbove = near.filter((top) => !(top.rows[0].isComment && isAmidRows(top)));
    const ragged = upTo(rowsAbove, ({ rows: [top] }) => top.isNames || top.isAnnotation).filter((top) => !isProse(top));
    tops.push(...fitting.filter(({ rows }, index) => index === 0 || rows[0].isFieldsLine), ...ragged.slice(-2));
  }
  return [...new Set(tops)].filter(({ rows: [top] }) =>
    isOneColumn ? top.width === 1 : !top.isSpaced || top.record.line >= spacedFrom,
  );
}

/** With the run at which it stops. */
function upTo(runs: Run[], isLast: (run: Run) => boolean): Run[] {
  return runs.slice(0, runs.findIndex(isLast) + 1 || undefined);
}

/** Text that is not split into cells, or only at its spaces. */
function isHeading(row: Row): boolean {
  return !row.isAnnotation && !row.isValues && (row.width === 1 || row.isSpaced);
}

function isHeaderOf(header: Row, row: Row): boolean {
  return fitsUnder(header, row) || isMarkedHeaderOf(header, row);
}

/** A comment amid numbers, or one damaged line such as `1597-10.41`, where two columns have run together. */
function isInterruption(run: Run): boolean {
  const [row, next] = run.rows;
  if (run.isNamed || !isAmidRows(run)) return false;
  return row.isAnnotation
    ? row.isComment && run.above?.rows.at(-1)?.isValues === true
    : !next && /\d\.\d/.test(row.text);
}

/** Data of one width stands above it and below it. */
function isAmidRows({ gaps, above, below }: Run): boolean {
  const last = above?.rows.at(-1);
  return !gaps[0] && last !== undefined && !last.isAnnotation && !last.isNames && last.width === below?.rows[0].width;
}

/** The nearest first. */
function runsAbove(run: Run): Run[] {
  const runs: Run[] = [];
  for (let other = run.above; other && runs.length < MOST_RUNS_ABOVE; other = other.above)
    if (!isInterruption(other)) runs.push(other);
  return runs;
}

function isMarkedHeaderOf(header: Row, row: Row): boolean {
  return header.hasMarker && header.width === row.width + 1;
}

function candidateOf(
  start: Pick<Candidate, "top" | "run" | "hasHeader" | "hasMarker">,
  { isOneColumn }: Split,
  options: SniffOptions,
): Candidate {
  const { top, run, hasHeader, hasMarker } = start;
  const [first] = top.rows;
  const rows = hasHeader && top === run ? run.rows.slice(1) : run.rows;
  const isNamed = hasHeader && (top.isNamed || options.selection.isNumberedBy(first));
  const positions = options.selection.positionsUnder(isNamed ? first : run.rows[0], isNamed, isNamed && hasMarker);
  const isReached = (row: Row): boolean => options.selection.reaches(row, positions) && (row !== first || !isNamed);
  const spacedNumbers = first.isSpaced ? run.rows.filter((row) => isSpacedNumbers(row, run)) : [];
  const target = spacedNumbers.find(isReached) ?? run.rows.find(isReached);
  const keyRow = target ?? spacedNumbers.at(-1) ?? (run.rows.at(-1) as Row);
  const headerFits = hasHeader && (hasMarker ? isMarkedHeaderOf(first, keyRow) : fitsUnder(first, keyRow));
  const streak = streakAround(run.rows.indexOf(keyRow), { top, run, headerFits });
  const found = { first, rows, positions, target, keyRow, streak, isNamed, headerFits };
  return { ...options, ...start, ...found, isOneColumn, rivals: [] };
}

function streakAround(index: number, { top, run, headerFits }: Pick<Candidate, "top" | "run" | "headerFits">): number {
  const [gapAbove, gapBelow] = [run.gaps.lastIndexOf(true, index), run.gaps.indexOf(true, index + 1)];
  const start = gapAbove < 0 ? -Number(headerFits && run.above === top) : gapAbove;
  return (gapBelow < 0 ? run.rows.length : gapBelow) - start;
}

// Dialects are compared line by line: how does each of them read the key row of a candidate?

import type { Row } from "../row.js";
import type { Candidate } from "./candidates.js";
import { isSpacedNumbers, type Run } from "./runs.js";

/** One line, as one dialect reads it. */
export interface LineReading {
  row: Row;
  run: Run;
  /** How many lines around it have its width, with no blank line among them. */
  streak: number;
  /** The line of names that fits above it. */
  header: Row | undefined;
  isOneColumn: boolean;
  isNamed: boolean;
  isUnaskedWhitespace: boolean;
}

/** A candidate's own reading of its key row, and those of the other dialects. */
export interface Contest {
  own: LineReading;
  all: LineReading[];
  /** The others that could win in its place. */
  rivals: LineReading[];
  /** The rivals that fit as many lines, and split this one cleanly. */
  equals: LineReading[];
}

/** Returns the function that gives each of these candidates its contest. */
export function compareDialects(candidates: Candidate[]): (candidate: Candidate) => Contest {
  const byLine = new Map<number, LineReading[]>(candidates.map(({ keyRow }) => [keyRow.record.line, []]));
  // Several candidates may share a run. Its lines are read as the one with the likeliest header reads them.
  const merit = ({ isNamed, headerFits, first }: Candidate): number =>
    2 * Number(isNamed) + Number(headerFits && first.isNames);
  const bestOfRun = new Map<Run, Candidate>();
  for (const one of candidates) if (merit(one) >= merit(bestOfRun.get(one.run) ?? one)) bestOfRun.set(one.run, one);
  for (const candidate of bestOfRun.values()) {
    for (const [index, row] of candidate.run.rows.entries())
      byLine.get(row.record.line)?.push(readingOf(candidate, index));
  }
  return ({ keyRow, run }) => {
    const line = byLine.get(keyRow.record.line) as LineReading[];
    const own = line.find((reading) => reading.run === run) as LineReading;
    const all = line.filter((reading) =>
      reading.isOneColumn ? reading.row.isNumberAt(0) : reading.row.width > 1 || reading.header,
    );
    const rivals = all.filter(
      (other) =>
        other !== own && other.isNamed === own.isNamed && !isWordsInCells(other, all) && !isTwoCells(other, all),
    );
    return { own, all, rivals, equals: rivals.filter(({ streak, row }) => streak === own.streak && !row.isMissplit) };
  };
}

function readingOf(candidate: Candidate, index: number): LineReading {
  const { top, run, first, headerFits, hasMarker, isOneColumn, isNamed, isUnaskedWhitespace } = candidate;
  const row = run.rows[index] as Row;
  const [gapAbove, gapBelow] = [run.gaps.lastIndexOf(true, index), run.gaps.indexOf(true, index + 1)];
  const start = gapAbove < 0 ? -Number(headerFits && run.above === top) : gapAbove;
  const streak = (gapBelow < 0 ? run.rows.length : gapBelow) - start;
  const header = headerFits && first !== row && first.isNames && (hasMarker || !first.isAnnotation) ? first : undefined;
  return { row, run, streak, header, isOneColumn, isNamed, isUnaskedWhitespace };
}

export function isSpacedText({ isUnaskedWhitespace, isNamed, row, run }: LineReading): boolean {
  return isUnaskedWhitespace && !isNamed && !isSpacedNumbers(row, run);
}

/** A wrong delimiter leaves fewer bytes in numbers: a comma splits `a;1,5` into a text and `5`. */
export function hasMoreNumbers(row: Row, other: Row): boolean {
  return row.isValues === other.isValues ? row.numberLength > other.numberLength : row.isValues;
}

/** Whether unasked whitespace splits a line that a visible delimiter accounts for. */
export function isWordsInCells(spaced: LineReading, all: LineReading[]): boolean {
  if (!spaced.isUnaskedWhitespace || spaced.isNamed) return false;
  const isText = isSpacedText(spaced);
  return all.some(({ row, header, streak, isOneColumn }) => {
    if (isOneColumn || row.isSpaced || row.width === 1) return false;
    if (!isText) return row.isValues && !row.isMissplit;
    // As in `1.5, 2.5`, where the spaces only follow the commas.
    if (spaced.row.isMissplit && !row.isMissplit && row.hasDecimal) return true;
    const { delimiter } = row.dialect;
    // A comma between digits may have split a row of data into what looks like names.
    const isSureHeader = header && (delimiter !== "," || (streak >= spaced.streak && !/\d,\d/.test(header.text)));
    if (isSureHeader) return true;
    // Only a comma can be part of a number, so only a header tells `Lyon 12,5` from `Item 1,150`.
    if (spaced.header && (delimiter === "," || (delimiter !== "\t" && spaced.streak > streak))) return false;
    return row.has("number", "year") && !row.isMissplit;
  });
}

/** Whether a line that reads as one number, such as `1,999.50` or `400 123.5`, is among lines of two cells. */
export function isTwoCells({ isOneColumn, run }: LineReading, all: LineReading[]): boolean {
  const lastLine = run.rows.at(-1)?.record.line as number;
  return (
    isOneColumn &&
    all.some((other) => {
      const last = other.run.rows.at(-1) as Row;
      if (other.row.width === 1 || isSpacedText(other)) return false;
      // Those who group digits by spaces write a decimal comma.
      if (other.row.isSpaced && other.header && other.row.text.includes(".")) return true;
      return last.record.line > lastLine && !last.isNames;
    })
  );
}

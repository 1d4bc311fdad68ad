// Dialects are compared line by line: how does each of them read the key row of a candidate?

import type { Row } from "../row.js";
import type { Candidate } from "./candidates.js";
import { isSpacedNumbers, type RowGroup } from "./row-groups.js";

/** One line, as one dialect reads it. */
export interface LineReading {
  row: Row;
  group: RowGroup;
  /** How many lines around it have its width, with no blank line among them. */
  streak: number;
  /** The line of names that fits above it. */
  header: Row | undefined;
  isOneColumn: boolean;
  isNamed: boolean;
  isUnaskedWhitespace: boolean;
}

/** A candidate's own reading of its key row, and those of the other dialects. */
export interface Comparison {
  own: LineReading;
  all: LineReading[];
  /** The others that could win in its place. */
  rivals: LineReading[];
  /** The rivals that fit as many lines, and split this one cleanly. */
  equals: LineReading[];
}

/** Returns the function that gives each of these candidates its comparison. */
export function compareDialects(candidates: Candidate[]): (candidate: Candidate) => Comparison {
  const byLine = new Map<number, LineReading[]>(candidates.map(({ keyRow }) => [keyRow.record.line, []]));
  // Several candidates may share a group. Its lines are read as the one with the likeliest header reads them.
  const merit = ({ isNamed, headerFits, first }: Candidate): number =>
    2 * Number(isNamed) + Number(headerFits && first.isNames);
  const bestOfGroup = new Map<RowGroup, Candidate>();
  for (const one of candidates)
    if (merit(one) >= merit(bestOfGroup.get(one.group) ?? one)) bestOfGroup.set(one.group, one);
  for (const candidate of bestOfGroup.values()) {
    for (const [index, row] of candidate.group.rows.entries())
      byLine.get(row.record.line)?.push(readingOf(candidate, index));
  }
  return ({ keyRow, group }) => {
    const line = byLine.get(keyRow.record.line) as LineReading[];
    const own = line.find((reading) => reading.group === group) as LineReading;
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
  const { top, group, first, headerFits, hasMarker, isOneColumn, isNamed, isUnaskedWhitespace } = candidate;
  const row = group.rows[index] as Row;
  const [gapAbove, gapBelow] = [group.gaps.lastIndexOf(true, index), group.gaps.indexOf(true, index + 1)];
  const start = gapAbove < 0 ? -Number(headerFits && group.above === top) : gapAbove;
  const streak = (gapBelow < 0 ? group.rows.length : gapBelow) - start;
  const header = headerFits && first !== row && first.isNames && (hasMarker || !first.isAnnotation) ? first : undefined;
  return { row, group, streak, header, isOneColumn, isNamed, isUnaskedWhitespace };
}

export function isSpacedText({ isUnaskedWhitespace, isNamed, row, group }: LineReading): boolean {
  return isUnaskedWhitespace && !isNamed && !isSpacedNumbers(row, group);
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
export function isTwoCells({ isOneColumn, group }: LineReading, all: LineReading[]): boolean {
  const lastLine = group.rows.at(-1)?.record.line as number;
  return (
    isOneColumn &&
    all.some((other) => {
      const last = other.group.rows.at(-1) as Row;
      if (other.row.width === 1 || isSpacedText(other)) return false;
      // Those who group digits by spaces write a decimal comma.
      if (other.row.isSpaced && other.header && other.row.text.includes(".")) return true;
      return last.record.line > lastLine && !last.isNames;
    })
  );
}

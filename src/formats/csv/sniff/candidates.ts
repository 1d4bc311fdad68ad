// Phase 3: for each group, propose the lines at which a table with those rows may start.

import type { Plan } from "../../../options/plan.js";
import type { Row } from "../row.js";
import { fitsUnder, isProse, isSpacedNumbers, type RowGroup } from "./row-groups.js";
import type { Selection } from "./selection.js";
import type { SniffOptions, Split } from "./splits.js";

/** How far above its rows a header is looked for. */
const MOST_GROUPS_ABOVE = 100;
const MOST_NAMED_LINES = 5;

/** One way to read the first records: a table that opens with the group `top`, and has the rows of `group`. */
export class Candidate {
  readonly plan: Plan;
  readonly selection: Selection;
  readonly first: Row;
  /** The group without the header. */
  readonly rows: Row[];
  /** The header holds what `--col` asks for by name. */
  readonly isNamed: boolean;
  /** The positions that `--col` selects. */
  readonly positions: number[];
  /** The group's first row in which there is something to round. */
  readonly target: Row | undefined;
  /** The target, or else the group's last row. Dialects are compared on this line. */
  readonly keyRow: Row;
  /** The first row is a header with the width of that row. */
  readonly headerFits: boolean;
  /** It splits at whitespace, and no flag asked for that. */
  readonly isUnaskedWhitespace: boolean;
  /**
   * Unasked whitespace splits rows that have words, such as `ann 2.5`. Any prose looks so, so if this wins,
   * the lines stay whole and a hint names `--delimiter whitespace`.
   */
  readonly isSpacedText: boolean;

  constructor(
    readonly top: RowGroup,
    readonly group: RowGroup,
    readonly hasHeader: boolean,
    /** The header starts with a sign such as `#`, which has no column beneath it. */
    readonly hasMarker: boolean,
    readonly isOneColumn: boolean,
    { plan, selection, isGuessing }: SniffOptions,
  ) {
    const [first] = top.rows;
    this.plan = plan;
    this.selection = selection;
    this.first = first;
    this.rows = hasHeader && top === group ? group.rows.slice(1) : group.rows;
    this.isNamed = hasHeader && selection.isNamedBy(first);
    this.positions = selection.positionsUnder(
      this.isNamed ? first : group.rows[0],
      this.isNamed,
      this.isNamed && hasMarker,
    );
    const isReached = (row: Row): boolean => selection.reaches(row, this.positions) && (row !== first || !this.isNamed);
    const spacedNumbers = first.isSpaced ? group.rows.filter((row) => isSpacedNumbers(row, group)) : [];
    this.target = spacedNumbers.find(isReached) ?? group.rows.find(isReached);
    this.keyRow = this.target ?? spacedNumbers.at(-1) ?? (group.rows.at(-1) as Row);
    this.headerFits = hasHeader && (hasMarker ? isMarkedHeaderOf(first, this.keyRow) : fitsUnder(first, this.keyRow));
    this.isUnaskedWhitespace = isGuessing && first.isSpaced;
    this.isSpacedText = this.isUnaskedWhitespace && !this.isNamed && !spacedNumbers.includes(this.keyRow);
  }
}

export function propose(split: Split, groups: RowGroup[], options: SniffOptions): Candidate[] {
  const { header } = options.plan.csv;
  const candidates: Candidate[] = [];
  for (const group of groups.filter((one) => isWorthProposing(one, split, options))) {
    for (const top of topsOf(group, split, options)) {
      const add = (hasHeader: boolean, hasMarker: boolean): number =>
        candidates.push(new Candidate(top, group, hasHeader, hasMarker, split.isOneColumn, options));
      // Rows of one cell belong to "one column", unless their header is `#fields,price`.
      const isSplit = split.isOneColumn || group.rows[0].width > 1;
      if (header !== false && isSplit) add(true, false);
      if (header !== false && top.rows[0].hasMarker) add(true, true);
      // A row of names is never taken for data unasked.
      if (isSplit && (header === false || (!header && !top.rows[0].isNames))) add(false, false);
    }
  }
  return candidates;
}

function isWorthProposing(group: RowGroup, { isOneColumn }: Split, { isGuessing, plan }: SniffOptions): boolean {
  const { rows, isNamed, above } = group;
  if (isOneColumn) return rows[0].width === 1;
  // A line of text in the midst of a preamble has nothing to offer.
  if (rows.length === 1 && above && group.below && !isNamed && !above.isNamed && !/\d/.test(rows[0].text)) return false;
  if (!isGuessing || isNamed) return true;
  if (plan.decimalMark === "," && rows.every((row) => row.isJoinedNumber)) return false;
  // Any line of prose has words, so whitespace must have numbers to show.
  const hasNumbers = (row: Row): boolean => isSpacedNumbers(row, group) || row.hasDecimal;
  return !rows[0].isSpaced || rows.some((row) => hasNumbers(row) || (above?.isNamed && !row.isNames));
}

/** The groups that may open the table: this one, the likeliest headers above it, and the first of the ragged rows above it. */
function topsOf(group: RowGroup, { isOneColumn }: Split, { plan, firstLines }: SniffOptions): RowGroup[] {
  const [first] = group.rows;
  const above = groupsAbove(group);
  const tops = [group, ...(group.isNamed ? [] : above.filter(({ isNamed }) => isNamed).slice(0, MOST_NAMED_LINES))];
  if (!first.isNames || first.isAnnotation) {
    // A blank line may stand between a header and its rows. A further one ends the search, and above numbers so does a title.
    const near = upTo(above, ({ gaps, rows }) => gaps[0] || (first.isValues && isHeading(rows[0])));
    const fitting = near.filter((top) => top.rows[0].isNames && !isProse(top) && isHeaderOf(top.rows[0], first));
    const rowsAbove = near.filter((top) => !(top.rows[0].isComment && isAmidRows(top)));
    const ragged = upTo(rowsAbove, ({ rows: [top] }) => top.isNames || top.isAnnotation).filter((top) => !isProse(top));
    tops.push(...fitting.filter(({ rows }, index) => index === 0 || rows[0].isFieldsLine), ...ragged.slice(-2));
  }
  const mayStart = ({ width, record, dialect }: Row): boolean =>
    isOneColumn ? width === 1 : (plan.csv.names ? 0 : record.line) >= (firstLines?.get(dialect.delimiter) ?? 0);
  return [...new Set(tops)].filter(({ rows }) => mayStart(rows[0]));
}

/** The groups up to and including the first that passes the test, or all of them if none does. */
function upTo(groups: RowGroup[], isLast: (group: RowGroup) => boolean): RowGroup[] {
  return groups.slice(0, groups.findIndex(isLast) + 1 || undefined);
}

/** Text that is not split into cells, or only at its spaces. */
function isHeading(row: Row): boolean {
  return !row.isAnnotation && !row.isValues && (row.width === 1 || row.isSpaced);
}

function isHeaderOf(header: Row, row: Row): boolean {
  return fitsUnder(header, row) || isMarkedHeaderOf(header, row);
}

/** A comment amid numbers, or one damaged line such as `1597-10.41`, where two columns have merged. */
function isInterruption(group: RowGroup): boolean {
  const [row, next] = group.rows;
  if (group.isNamed || !isAmidRows(group)) return false;
  return row.isAnnotation
    ? row.isComment && group.above?.rows.at(-1)?.isValues === true
    : !next && /\d\.\d/.test(row.text);
}

/** Data of one width stands above it and below it. */
function isAmidRows({ gaps, above, below }: RowGroup): boolean {
  const last = above?.rows.at(-1);
  return !gaps[0] && last !== undefined && !last.isAnnotation && !last.isNames && last.width === below?.rows[0].width;
}

/** The nearest first. */
function groupsAbove(group: RowGroup): RowGroup[] {
  const groups: RowGroup[] = [];
  for (let other = group.above; other && groups.length < MOST_GROUPS_ABOVE; other = other.above)
    if (!isInterruption(other)) groups.push(other);
  return groups;
}

function isMarkedHeaderOf(header: Row, row: Row): boolean {
  return header.hasMarker && header.width === row.width + 1;
}

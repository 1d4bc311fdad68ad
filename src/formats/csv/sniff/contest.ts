// Finds the layout of a table that is not regular, in five phases:
//
//  1. split    the records by each dialect. "One column" is a dialect too (splits.ts)
//  2. group    the rows of each split by their width (row-groups.ts)
//  3. propose  candidates: a dialect, a first row, and a header or none (candidates.ts)
//  4. score    each by one table of signs (signs.ts)
//  5. decide   when the leader shows no sign that asks for more rows, or no more will come
//
// The runners-up make the hints (hints.ts).

import type { CsvDialect } from "../fields.js";
import { commentSignOf, type Row } from "../row.js";
import { type Candidate, propose } from "./candidates.js";
import { type Comparison, compareDialects } from "./rivals.js";
import { groupRows } from "./row-groups.js";
import { DELAYS, type Delay, SIGNS, type Sign } from "./signs.js";
import { oneColumnDialects, type SniffedRecord, type SniffOptions, splitRecords } from "./splits.js";
import type { TableLayout } from "./table-layout.js";

export interface Scored {
  candidate: Candidate;
  comparison: Comparison;
  signs: Sign[];
  score: number;
}

/** A sign of this weight or lower makes a table uncertain, until the group has the rows that the sign needs. */
const HEAVY = -10;

export function holdContest(
  records: readonly SniffedRecord[],
  options: SniffOptions,
  atEnd: boolean,
): { layout: TableLayout; ranking: Scored[] } | "more" {
  const ranking = rank(records, options);
  const [leader] = ranking;
  if (!atEnd && !(leader && isSettled(leader))) return "more";
  return { layout: layoutOf(leader?.candidate, records, options), ranking };
}

/** Every candidate, the best first. */
export function rank(records: readonly SniffedRecord[], options: SniffOptions): Scored[] {
  const candidates = splitRecords(records, options)
    .reverse()
    .flatMap((split) => propose(split, groupRows(split, options), options));
  const comparisonOf = compareDialects(candidates);
  const scored = candidates.map((candidate) => score(candidate, comparisonOf(candidate)));
  // Once a table is certain, a candidate that starts below it would leave it unrounded. So it ranks last, whatever its score.
  const lastLine = scored
    .filter(isSureTable)
    .reduce((line, { candidate }) => Math.min(line, endOf(candidate)), Infinity);
  const isLater = ({ candidate }: Scored): number => Number(candidate.first.record.line > lastLine);
  return scored.sort((one, other) => isLater(one) - isLater(other) || other.score - one.score || breakTie(one, other));
}

function score(candidate: Candidate, comparison: Comparison): Scored {
  const signs = SIGNS.filter((sign) => sign.holds(candidate, comparison));
  return { candidate, comparison, signs, score: signs.reduce((sum, { weight }) => sum + weight, 0) };
}

function isSettled({ candidate, comparison, signs }: Scored): boolean {
  const delays = DELAYS.filter((delay) => delay.holds(candidate, comparison));
  return [...signs, ...delays].every((sign) => hasRowsFor(sign, candidate));
}

/** The wider table, and then the earlier line. Past that, the order of the dialects decides. */
function breakTie({ candidate: one }: Scored, { candidate: other }: Scored): number {
  return other.keyRow.width - one.keyRow.width || one.first.record.line - other.first.record.line;
}

function hasRowsFor({ needsRows = 0 }: Sign | Delay, { rows }: Candidate): boolean {
  return rows.length >= needsRows;
}

function isSureTable({ candidate, signs }: Scored): boolean {
  const isFound = candidate.selection.seeksNames ? candidate.isNamed : candidate.target !== undefined;
  return isFound && signs.every((sign) => sign.weight > HEAVY || (sign.needsRows && hasRowsFor(sign, candidate)));
}

function endOf({ group }: Candidate): number {
  return (group.rows.at(-1) as Row).record.line;
}

function layoutOf(
  winner: Candidate | undefined,
  records: readonly SniffedRecord[],
  options: SniffOptions,
): TableLayout {
  const { plan } = options;
  const start = (!plan.csv.names && winner?.first.record) || records[0]?.raw;
  const opening = records.find(({ raw }) => raw === start) as SniffedRecord;
  // Under a selected name, the table itself sees to numbers such as `1,999.96`.
  const rows = new Set(winner?.isNamed ? [] : winner?.rows.map(({ record }) => record));
  // With no candidate at all, every cell is empty.
  const dialect = winner?.first.dialect ?? options.dialects.findLast((one) => opening.splitBy(one).width > 1);
  const isUnsplit = !dialect || (winner !== undefined && (winner.isOneColumn || winner.isSpacedText));
  const first = isUnsplit
    ? opening.unsplit(dialectOfOneColumn([opening, ...records.filter(({ raw }) => rows.has(raw))], options))
    : opening.splitBy(dialect);
  const hasHeader = winner?.hasHeader ?? plan.csv.header ?? true;
  const hasMarker = !isUnsplit && winner?.hasMarker === true;
  const rowWidth = isUnsplit || hasHeader ? 0 : (winner?.group.rows[0].width ?? 0);
  const comment = first.dialect.comment ?? commentSignAround(first, hasMarker, records);
  return {
    dialect: { ...first.dialect, comment },
    first,
    header: hasHeader ? (winner?.isNamed ? "names" : "place") : undefined,
    hasMarker,
    width: Math.max(first.width - Number(hasMarker), rowWidth),
    target: winner && !winner.isSpacedText ? winner.target : undefined,
  };
}

/** One that splits none of the lines. */
function dialectOfOneColumn(records: SniffedRecord[], options: SniffOptions): CsvDialect {
  const dialects = oneColumnDialects(options);
  return (
    dialects.find((dialect) => records.every((record) => record.splitBy(dialect).width === 1)) ??
    (dialects[0] as CsvDialect)
  );
}

/** Where a sign such as `#` marks the header, or the lines above a whitespace table, it marks comments further down too. */
function commentSignAround(first: Row, hasMarker: boolean, records: readonly SniffedRecord[]): string | undefined {
  if (hasMarker) return first.cell(0).trim()[0];
  const above = first.isSpaced ? records.filter(({ raw }) => raw.line < first.record.line) : [];
  return above.map(({ text }) => commentSignOf(text)).findLast(Boolean);
}

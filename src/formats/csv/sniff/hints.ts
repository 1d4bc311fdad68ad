// A hint is the flags under which a runner-up would win. The records are sniffed again to find them, so they work.

import { isUtf8 } from "node:buffer";
import { isAscii, TextCodec } from "../../../bytes/text-encoding.js";
import { delimiterFlag, otherDialects } from "../delimiters.js";
import { Row } from "../row.js";
import type { Candidate } from "./candidates.js";
import { rank, type Scored } from "./contest.js";
import { lacksOneName } from "./first-row.js";
import { type Sniffed, sniff } from "./sniff.js";
import type { SniffedRecord, SniffOptions } from "./splits.js";
import type { TableLayout } from "./table-layout.js";

/** One input: its first records, and how they were read. */
export interface SniffedInput extends Sniffed, SniffOptions {
  records: readonly SniffedRecord[];
}

const ENCODINGS = [
  ...[1252, 1250, 1251, 1254, 1257, 1253, 1255, 1256, 1258, 874].map((page) => `windows-${page}`),
  ...["iso-8859-2", "iso-8859-15", "koi8-r", "ibm866", "macintosh", "shift_jis", "euc-jp", "gbk", "big5", "euc-kr"],
];

/** The best reading of some records that passes a test, among those that any `--delimiter` would give. */
export function findRunnerUp(
  records: readonly SniffedRecord[],
  input: SniffedInput,
  isWanted: (candidate: Candidate) => boolean,
): Candidate | undefined {
  const { plan, selection, layout } = input;
  const dialects = [...otherDialects(layout.dialect, plan).reverse(), layout.dialect];
  const ranking = rank(records, { plan, selection, dialects, isGuessing: false });
  return ranking.find(({ candidate }) => !candidate.isOneColumn && isWanted(candidate))?.candidate;
}

/** The flags that make a candidate win. `later` are the records that it was found in, if they are not the first ones. */
export function flagsFor(candidate: Candidate, input: SniffedInput, later: readonly SniffedRecord[] = []): string {
  const { dialect, record } = candidate.first;
  const { plan, selection, layout } = input;
  const records = [...input.records.filter(({ raw }) => raw.line < (later[0]?.raw.line ?? Infinity)), ...later];
  const options = { plan, selection, dialects: [dialect], isGuessing: false };
  const layoutFrom = (line: number): TableLayout => {
    const rest = records.filter(({ raw }) => raw.line >= line);
    return (sniff(rest, options, true) as Sniffed).layout;
  };
  const isOwnDialect = delimiterFlag(dialect) === delimiterFlag(layout.dialect);
  const isUnderNumbers = (layout.target?.record.line ?? Infinity) < record.line;
  const needsSkip = isUnderNumbers || (isOwnDialect ? layout : layoutFrom(1)).first.record.line !== record.line;
  const needsHeaderFlag = Boolean(layoutFrom(needsSkip ? record.line : 1).header) !== candidate.hasHeader;
  return [
    !isOwnDialect && delimiterFlag(dialect),
    needsHeaderFlag && (candidate.hasHeader ? "--header" : "--no-header"),
    needsSkip && record.line > 1 && `--skip ${record.line - 1}`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Whether a row has a number in each selected position. */
export function hasNumbers({ positions }: Candidate, row: Row): boolean {
  return positions.length > 0 && !row.isNames && positions.every((position) => row.isNumberAt(position));
}

/** For a selector that matches nothing: the flags under which it would, if there are any. */
export function hintForMissingColumn(input: SniffedInput): string | undefined {
  return input.selection.seeksNames ? (hintForName(input) ?? hintForEncoding(input)) : hintForPosition(input);
}

/** For `--preview`: why the winner won, and the next best reading with what speaks against it. */
export function explainChoice({ ranking, layout, plan }: SniffedInput): [label: string, text: string][] {
  if (!plan.detects) return [["why", "the options say so, and nothing is detected"]];
  if (!ranking) {
    const start = layout.header === "names" ? "the first line holds the selected names, and " : "";
    return [["why", `${start}the rows have one width`]];
  }
  const [winner, ...others] = ranking;
  if (!winner) return [];
  const reasons = winner.signs.filter(({ weight }) => weight > 0).slice(0, 3);
  const why = reasons.map(({ says }, index): [string, string] => [index === 0 ? "why" : "", says]);
  const runnerUp = others.find(({ candidate }) => describe(candidate) !== describe(winner.candidate));
  if (!runnerUp) return why;
  const onlyIn = (one: Scored, other: Scored): Scored["signs"] =>
    one.signs.filter((sign) => !other.signs.includes(sign));
  const against = onlyIn(runnerUp, winner).find(({ weight }) => weight < 0);
  const lacking = onlyIn(winner, runnerUp).find(({ weight }) => weight > 0);
  const reason = against ? `it lost since ${against.says}` : lacking && `it lacks this sign: ${lacking.says}`;
  return [...why, ["beat", `the runner-up: ${describe(runnerUp.candidate)}`], ["", reason ?? "it fits nearly as well"]];
}

function describe({ first, hasHeader, hasMarker, isOneColumn }: Candidate): string {
  const { line } = first.record;
  const splitting = isOneColumn ? "one column" : delimiterFlag(first.dialect);
  const start = hasHeader ? `header on line ${line}` : `no header, first row on line ${line}`;
  return `${splitting}${first.dialect.escape ? " with escapes" : ""}, ${start}${hasMarker ? " after its comment sign" : ""}`;
}

function hintForName(input: SniffedInput): string | undefined {
  const found = findRunnerUp(input.records, input, (candidate) => {
    const { top, first, hasHeader, headerFits, rows } = candidate;
    if (!hasHeader || !top.isNamed || !(headerFits || lacksOneName(candidate))) return false;
    const isOwnDialect = first.dialect === input.layout.dialect;
    return isOwnDialect
      ? first.isNames && rows.some((row) => hasNumbers(candidate, row))
      : rows.length > 0 || !top.below;
  });
  const flags = found && flagsFor(found, input);
  if (!flags) return undefined;
  return `${flags} finds it${flags.includes("--skip") ? `, if line ${found.first.record.line} is the header` : ""}`;
}

function hintForEncoding({ plan, selection, layout, records }: SniffedInput): string | undefined {
  const legacy = selection.selectors.every(isAscii) ? [] : records.filter(({ raw }) => !isUtf8(raw.bytes)).slice(0, 50);
  const dialects = [layout.dialect, ...otherDialects(layout.dialect, plan)];
  const holdsNames = (codec: TextCodec): boolean =>
    dialects.some((dialect) => legacy.some(({ raw }) => selection.isHeldBy(new Row(raw, dialect, { ...plan, codec }))));
  const encoding = ENCODINGS.find((name) => holdsNames(new TextCodec(name)));
  return encoding && `--encoding ${encoding} finds it`;
}

function hintForPosition(input: SniffedInput): string | undefined {
  const { plan, selection, layout, records, ranking } = input;
  const winner = ranking?.[0]?.candidate;
  if (plan.csv.names) return undefined;
  const isRightAboveRows = winner?.top.rows.length === 1 && winner.group.above === winner.top;
  if (isRightAboveRows && layout.width > 1 && lacksOneName(winner) && !selection.exceeds(winner.keyRow))
    return "--row-names, if each row starts with a cell that has no name";
  const found = findRunnerUp(records, input, ({ first, target }) => target !== undefined && !selection.exceeds(first));
  if (!found) return undefined;
  const { record, width, dialect } = found.first;
  const effect =
    dialect === layout.dialect
      ? `starts at line ${record.line}, which has ${width} cells`
      : "gives the rows that many cells";
  return `${flagsFor(found, input)} ${effect}`;
}

// Checks for rows that are no part of the table that was found. Each sniffs those rows, and names the reading that fits.

import type { ByteString } from "../../../bytes/text-encoding.js";
import { WAIT } from "../../../cells/column-mark.js";
import { findDecimals } from "../../../cells/find-decimals.js";
import { onlyMark, readNumberText } from "../../../cells/number-text.js";
import { PREAMBLE_RECORDS } from "../../../limits.js";
import type { Plan } from "../../../options/plan.js";
import type { Rule } from "../../../options/rules.js";
import { delimiterFlag, USUAL_DELIMITERS } from "../delimiters.js";
import { foldAscii, type Row } from "../row.js";
import { type Candidate, CONVINCING_ROWS } from "../sniff/candidates.js";
import { findRunnerUp, flagsFor, hasNumbers } from "../sniff/hints.js";
import { SampleRecord } from "../sniff/sample.js";
import { Selection } from "../sniff/selection.js";
import {
  type Check,
  type CheckedInput,
  type CheckedRow,
  type CheckResult,
  type Finding,
  isOdd,
  showCell,
  wouldChange,
} from "./check.js";

const ROWS_FOR_A_TABLE = 3;
/** After this many rows that do not fit but are rounded, the table is just ragged. */
const MOST_ROUNDED_ROWS = 100;
/** `ann 1.5` reads as a number with a unit word, as `USD 1.5` does. */
const LABEL_AND_VALUE = /^\s*(?![A-Z]{3}\s)[A-Za-z\x80-\xff][\w\x80-\xff]*\s+\S+\s*$/;

/** A later header has a selected name at another position, so going on would round the wrong column. */
export function secondTable(checked: CheckedRow): CheckResult {
  const { row, ahead, plan, table } = checked;
  // These are the rows that the fast form hands over.
  const isBad = (at: number): boolean => row.kindAt(at) === "text" && !readNumberText(row.cell(at), plan.codec);
  if (table.selectedNames.size === 0) return undefined;
  if (row.width === table.width && (plan.automatic || !table.columns.some(({ position }) => isBad(position))))
    return undefined;
  const words = foldAscii(row.text);
  if (![...table.selectedNames.keys()].some((name) => holdsWord(words, name)) || !row.isNames) return undefined;
  const rows = ahead(ROWS_FOR_A_TABLE);
  if (rows === WAIT) return WAIT;
  const records = sampleOf([row, ...rows], checked);
  const anyName = { ...checked, selection: new Selection({ ...plan, ignoreMissing: true }) };
  const found = findRunnerUp(records, anyName, (candidate) => {
    const { first, isNamed, headerFits, rows } = candidate;
    if (!isNamed || !headerFits || first.record.line !== row.record.line || rows.every(({ isNames }) => isNames))
      return false;
    if (first.dialect !== checked.layout.dialect)
      return checked.isGuessing && USUAL_DELIMITERS.includes(first.dialect.delimiter);
    const isMoved = (at: number): boolean => {
      const name = foldAscii(first.cell(at));
      const position = table.selectedNames.get(name) ?? at;
      return foldAscii(first.cell(position)) !== name;
    };
    return first.sample.some((at) => isMoved(at) && !rows.every((other) => other.kindAt(at) === "text"));
  });
  if (!found) return undefined;
  const reason = "a second table starts here, with a selected name at another position";
  const hint = hasRowsAbove(checked) ? splitHint(row) : `${flagsFor(found, checked, records)} starts there`;
  return { reason, hint };
}

/** The bad row is the header of another table. What was taken for the table may be a preamble. */
export function laterHeader(checked: CheckedRow): CheckResult {
  const { row, firstRow, failure, ahead, plan, table, layout, selection } = checked;
  // A spreadsheet pads its preamble to the table's width.
  const isOtherShape = row.width !== table.width || (row !== firstRow && layout.first.count("empty") > 1);
  if (!row.isNames || row.count("empty") > 1 || !(selection.seeksNames ? selection.isHeldBy(row) : isOtherShape))
    return undefined;
  const rows = ahead(ROWS_FOR_A_TABLE);
  if (rows === WAIT) return WAIT;
  const records = sampleOf([row, ...rows], checked);
  const found = findRunnerUp(
    records,
    checked,
    ({ first, headerFits, keyRow }) =>
      first.dialect === layout.dialect && first.record.line === row.record.line && headerFits && !keyRow.isNames,
  );
  if (!found) return undefined;
  const what = failure?.cell ? `${showCell(failure.cell.content, plan)} is not a number, and this row` : "this row";
  const flags = flagsFor(found, checked, records);
  const mayBePreamble = !selection.seeksNames && row.record.line <= layout.first.record.line + PREAMBLE_RECORDS;
  const otherwise = mayBePreamble ? `; if the lines above need no rounding, ${flags} passes them` : "";
  const hint = hasRowsAbove(checked) ? splitHint(row) + otherwise : `${flags} starts there`;
  return { reason: `${what} looks like the header of another table`, hint };
}

/** With positions alone, nothing vouches for the layout. If a row is bad, another reading may have numbers there. */
export function laterTable(checked: CheckedRow): CheckResult {
  const { row, firstRow, failure, ahead, plan, table, layout, selection } = checked;
  const mayBeUnsplit = table.width === 1 && !plan.csv.delimiter && failure?.cell !== undefined;
  const isVouchedFor = selection.seeksNames || plan.csv.header || plan.csv.rowNames || plan.automatic || !layout.header;
  const mayBePreamble = row === firstRow && !isVouchedFor && (failure?.cell || selection.isNumberedBy(layout.first));
  if (!mayBeUnsplit && !mayBePreamble) return undefined;
  const rows = mayBePreamble ? ahead(CONVINCING_ROWS) : [];
  if (rows === WAIT) return WAIT;
  const records = sampleOf(
    [...(row.record.line > layout.first.record.line ? [layout.first] : []), row, ...rows],
    checked,
  );
  const splitsRow = (candidate: Candidate): boolean =>
    candidate.first.record.line === layout.first.record.line &&
    candidate.first.width === candidate.keyRow.width &&
    candidate.rows.some((other) => other.record.line === row.record.line && hasNumbers(candidate, other));
  const startsLater = (candidate: Candidate): boolean => {
    const { first, keyRow, headerFits } = candidate;
    if (first.record.line < row.record.line || (plan.csv.delimiter && first.dialect !== layout.dialect)) return false;
    // In a single column, `1.5 kg` is two cells only under two names.
    const asRead = records.find(({ raw }) => raw === keyRow.record)?.splitBy(layout.dialect);
    const fitsAsRead =
      table.width > 1 ? asRead?.width === table.width : asRead?.isNumberAt(0) && !(headerFits && first.isNames);
    return !fitsAsRead && hasRowsOfNumbers(candidate);
  };
  const found = findRunnerUp(
    records,
    checked,
    (one) =>
      ((mayBeUnsplit || (!plan.csv.delimiter && hasRowsOfNumbers(one))) && splitsRow(one)) ||
      (Boolean(mayBePreamble) && startsLater(one)),
  );
  if (!found) return undefined;
  const flags = flagsFor(found, checked, records);
  if (failure?.cell && splitsRow(found))
    return { reason: `${showCell(failure.cell.content, plan)} is not a number`, hint: `${flags} splits it into cells` };
  return {
    reason: `line ${layout.first.record.line} was taken for the header, but this row does not fit it`,
    hint: `${flags} starts at the table on line ${found.first.record.line}`,
  };
}

/** Rows that do not fit the table and in which nothing is rounded, though another delimiter would find decimals. */
export class ForeignRows implements Check {
  /** The last such rows. */
  #records: SampleRecord[] = [];
  #lastLine: number;
  #roundedRows = 0;
  /** The readings that found a decimal, one for each row. */
  readonly #withDecimals: Candidate[] = [];

  constructor(private readonly input: CheckedInput) {
    const { layout, table } = input;
    this.#lastLine = layout.first.record.line;
    if (layout.header && table.width === 1 && !layout.first.isAnnotation) this.#examine(layout.first);
  }

  see({ row }: CheckedRow): Finding | undefined {
    const { table, layout, selection } = this.input;
    if (this.#roundedRows >= MOST_ROUNDED_ROWS || !isOdd(row, table)) return undefined;
    if (row.record.line > this.#lastLine + 2 + ROWS_FOR_A_TABLE) this.#records = [];
    this.#lastLine = row.record.line;
    if (this.#lastLine > layout.first.record.line + 2 * PREAMBLE_RECORDS) return this.atEnd();
    if (row.isAnnotation) return undefined;
    const positions = selection.positionsUnder(layout.first, layout.header !== undefined);
    if (selection.reaches(row, positions) && !LABEL_AND_VALUE.test(row.text))
      return ++this.#roundedRows < MOST_ROUNDED_ROWS ? undefined : this.atEnd();

    const found = this.#examine(row);
    if (!found) return undefined;
    const isChanged = (other: Row): boolean => this.#changingCell(other) !== undefined;
    // Two lines of prose under a real table may well have as many words.
    const needed = found.first.isSpaced && table.width > 1 && layout.target ? ROWS_FOR_A_TABLE : 1;
    const isUnderHeader =
      found.first.record.line === layout.first.record.line && found.first.width === found.keyRow.width - 1;
    const isTable =
      (found.run.rows.length > 1 || (found.headerFits && found.top !== found.run) || isUnderHeader) &&
      found.run.rows.filter(isChanged).length >= needed;
    return isTable ? this.#finding(found) : undefined;
  }

  /** A single column in which most lines have a decimal among their words is no single column. */
  atEnd(): Finding | undefined {
    const { table, layout } = this.input;
    const [found] = this.#withDecimals;
    const isMost = 2 * this.#withDecimals.length > this.#lastLine - layout.first.record.line + 1;
    const finding = found && isMost && table.width === 1 && !layout.target ? this.#finding(found) : undefined;
    this.#stop();
    return finding;
  }

  /** The reading under which this row would change, if there is one. */
  #examine(row: Row): Candidate | undefined {
    const { plan, layout } = this.input;
    this.#records = [...this.#records.slice(-ROWS_FOR_A_TABLE), SampleRecord.copyOf(row, plan)];
    const isOneNumber = readNumberText(row.text, plan.codec) && !LABEL_AND_VALUE.test(row.text);
    if (isOneNumber || !/[.,]\d/.test(row.text)) return undefined;
    const found = findRunnerUp(this.#records, this.input, ({ first: { dialect }, run }) => {
      const split = run.rows.find(({ record }) => record.line === row.record.line);
      // A colon would find decimals in every time of day.
      if (!split || dialect === layout.dialect || dialect.delimiter === ":") return false;
      return (
        this.#changingCell(split) !== undefined && !(split.isSpaced && plan.automatic && hasDecimalInText(split, plan))
      );
    });
    if (found) this.#withDecimals.push(found);
    return found;
  }

  #changingCell(row: Row): ByteString | undefined {
    const { plan, table } = this.input;
    if (row.isMissplit || row.isAnnotation) return undefined;
    const columns = plan.automatic
      ? row.sample.map((position) => ({ position, rule: plan.rules[0] as Rule }))
      : table.inPlace;
    const found = columns.find(({ position, rule }) => {
      const cell = row.cell(position);
      const number = /\d[.,]\d|^\s*-?\.\d/.test(cell) && readNumberText(cell, plan.codec);
      const likelyMark = row.dialect.delimiter === ";" && cell.includes(",") ? "," : ".";
      return number && wouldChange(cell, plan.decimalMark ?? onlyMark(number) ?? likelyMark, rule, plan);
    });
    return found && row.cell(found.position);
  }

  #stop(): void {
    this.#roundedRows = MOST_ROUNDED_ROWS;
    this.#withDecimals.length = 0;
    this.input.table.watch.oddRows = false;
  }

  #finding(found: Candidate): Finding {
    const { plan, layout } = this.input;
    const row = found.run.rows.find((other) => this.#changingCell(other)) as Row;
    this.#stop();
    // With nothing rounded so far, all the lines are read anew.
    const flags = layout.target ? flagsFor(found, this.input, this.#records) : delimiterFlag(row.dialect);
    const effect = flags.includes("--skip")
      ? "reads the rows so, if the lines above need no rounding"
      : "reads the rows so";
    return {
      reason: `nothing in this row is rounded, though another delimiter would find ${showCell(this.#changingCell(row) ?? "", plan)}`,
      hint: `${flags} ${effect}; ${delimiterFlag(layout.dialect)} silences this`,
      line: row.record.line,
    };
  }
}

/** A log line such as `loss=1.239 lr 0.125` is text, and no delimiter would round all of it. */
function hasDecimalInText(row: Row, { decimalMark, codec }: Plan): boolean {
  return row.sample.some(
    (at) =>
      !row.isNumberAt(at) && !row.field(at)?.quoted && !findDecimals(row.cell(at), decimalMark, codec).next().done,
  );
}

function hasRowsOfNumbers(candidate: Candidate): boolean {
  return candidate.rows.filter((row) => hasNumbers(candidate, row)).length >= ROWS_FOR_A_TABLE;
}

function holdsWord(text: ByteString, word: ByteString): boolean {
  for (let at = text.indexOf(word); at >= 0 && word !== ""; at = text.indexOf(word, at + 1)) {
    if (!/[a-z\d]/.test(text.charAt(at - 1) + text.charAt(at + word.length))) return true;
  }
  return false;
}

function sampleOf(rows: Row[], { plan }: CheckedInput): SampleRecord[] {
  return rows.map((row) => SampleRecord.copyOf(row, plan));
}

/** Whether `--skip` to this row might leave numbers unrounded. */
function hasRowsAbove({ row, firstRow, table }: CheckedRow): boolean {
  return (
    row !== firstRow &&
    table.columns.some(({ position }) => position < firstRow.width && firstRow.kindAt(position) !== "text")
  );
}

function splitHint({ record }: Row): string {
  return `split the input above line ${record.line}, and round each table by itself`;
}

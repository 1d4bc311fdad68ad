import type { ByteString } from "../../../bytes/text-encoding.js";
import { findDecimals } from "../../../cells/find-decimals.js";
import { onlyMark, readNumberText } from "../../../cells/number-text.js";
import { PREAMBLE_RECORDS } from "../../../limits.js";
import type { Rule } from "../../../options/rules.js";
import { delimiterFlag, otherDialects } from "../delimiters.js";
import type { CsvDialect } from "../fields.js";
import type { Row } from "../row.js";
import { SniffedRecord } from "../sniff/splits.js";
import { type Check, type CheckedInput, type CheckedRow, type Finding, isOdd, showCell, wouldChange } from "./check.js";

/** After this many rows that do not fit but are rounded, the table is just ragged. */
const MOST_ROUNDED_ROWS = 100;
/** `ann 1.5` reads as a number with a unit word, as `USD 1.5` does. */
const LABEL_AND_VALUE = /^\s*(?![A-Z]{3}\s)[A-Za-z\x80-\xff][\w\x80-\xff]*\s+\S+\s*$/;

/** A row in which another delimiter finds a decimal that rounding would change. */
interface Miss {
  row: Row;
  cell: ByteString;
}

/** Rows that do not fit the table and in which nothing is rounded, though another delimiter would find decimals. */
export class ForeignRows implements Check {
  readonly #records: SniffedRecord[] = [];
  readonly #misses: Miss[] = [];
  #dialects: CsvDialect[] | undefined;
  #roundedRows = 0;
  #isOver = false;

  constructor(private readonly input: CheckedInput) {
    const { layout, table } = input;
    if (layout.header && table.width === 1 && !layout.first.isAnnotation) this.#add(layout.first);
  }

  see({ row }: CheckedRow): Finding | undefined {
    const { table, layout, selection } = this.input;
    if (this.#isOver || !isOdd(row, table) || row.isAnnotation) return undefined;
    if (row.record.line > layout.first.record.line + 2 * PREAMBLE_RECORDS) return this.atEnd();
    const positions = selection.positionsUnder(layout.first, layout.header !== undefined);
    if (selection.reaches(row, positions) && !LABEL_AND_VALUE.test(row.text))
      return ++this.#roundedRows < MOST_ROUNDED_ROWS ? undefined : this.atEnd();
    const miss = this.#add(row);
    if (!miss) return undefined;
    const streak = this.#streakUpTo(miss.row);
    const misses = this.#misses.slice(-streak.length).filter((other) => streak.includes(other.row));
    // Two lines of prose under a real table may well have as many words.
    const needed = miss.row.isSpaced && table.width > 1 && layout.target ? 3 : 1;
    return streak.length > 1 && misses.length >= needed
      ? this.#finding(misses[0] as Miss, streak[0] as Row)
      : undefined;
  }

  /** A single column in which most lines have a decimal among their words is no single column. */
  atEnd(): Finding | undefined {
    const { table, layout } = this.input;
    const [miss] = this.#misses;
    const lines = (this.#records.at(-1)?.raw.line ?? 0) - layout.first.record.line + 1;
    const isUnsplit = !this.#isOver && table.width === 1 && !layout.target && 2 * this.#misses.length > lines;
    this.#stop();
    return miss && isUnsplit ? this.#finding(miss, layout.first) : undefined;
  }

  #add(row: Row): Miss | undefined {
    const { plan, layout } = this.input;
    const record = SniffedRecord.copyOf(row, plan);
    this.#records.push(record);
    if (!/[.,]\d/.test(row.text) || (readNumberText(row.text, plan.codec) && !LABEL_AND_VALUE.test(row.text)))
      return undefined;
    // A colon would find decimals in every time of day.
    this.#dialects ??= otherDialects(layout.dialect, plan).filter(({ delimiter }) => delimiter !== ":");
    const misses = this.#dialects.flatMap((dialect) => this.#missIn(record.splitBy(dialect)) ?? []);
    const miss = misses.find((one) => this.#streakUpTo(one.row).length > 1) ?? misses[0];
    if (miss) this.#misses.push(miss);
    return miss;
  }

  /** The adjacent rows that end with the last one, and that its dialect splits alike. */
  #streakUpTo(last: Row): Row[] {
    const streak = [last];
    for (let at = this.#records.length - 2; at >= 0; at--) {
      const row = (this.#records[at] as SniffedRecord).splitBy(last.dialect);
      // R writes no name above its row names.
      const isShortHeader =
        row.record.line === this.input.layout.first.record.line && row.width > 1 && row.width === last.width - 1;
      const isAdjacent = row.record.line + row.record.lines + 1 >= (streak[0] as Row).record.line;
      if (!isAdjacent || (row.width !== last.width && !isShortHeader)) break;
      streak.unshift(row);
    }
    return streak;
  }

  #missIn(row: Row): Miss | undefined {
    const { plan, table } = this.input;
    if (row.width === 1 || row.isMissplit || row.isAnnotation) return undefined;
    // A log line such as `loss=1.239 lr 0.125` is text, and no delimiter would round all of it.
    const holdsDecimal = (at: number): boolean =>
      !row.isNumberAt(at) &&
      !row.field(at)?.quoted &&
      !findDecimals(row.cell(at), plan.decimalMark, plan.codec).next().done;
    if (row.isSpaced && plan.selectsAllDecimals && row.positions.some(holdsDecimal)) return undefined;
    const columns = plan.selectsAllDecimals
      ? row.positions.map((position) => ({ position, rule: plan.rules[0] as Rule }))
      : table.inPlace;
    const found = columns.find(({ position, rule }) => {
      const cell = row.cell(position);
      const number = /\d[.,]\d|^\s*-?\.\d/.test(cell) && readNumberText(cell, plan.codec);
      const likelyMark = row.dialect.delimiter === ";" && cell.includes(",") ? "," : ".";
      return number && wouldChange(cell, plan.decimalMark ?? onlyMark(number) ?? likelyMark, rule, plan);
    });
    return found && { row, cell: row.cell(found.position) };
  }

  #stop(): void {
    this.#isOver = true;
    this.input.table.watch.oddRows = false;
  }

  #finding({ row, cell }: Miss, { record: { line } }: Row): Finding {
    const { plan, layout } = this.input;
    this.#stop();
    const isUnderNumbers = layout.target && line > layout.first.record.line;
    const effect = isUnderNumbers
      ? `--skip ${line - 1} reads the rows so, if the lines above need no rounding`
      : "reads the rows so";
    return {
      reason: `nothing in this row is rounded, though another delimiter would find ${showCell(cell, plan)}`,
      hint: `${delimiterFlag(row.dialect)} ${effect}; ${delimiterFlag(layout.dialect)} silences this`,
      line: row.record.line,
    };
  }
}

import type { ByteString } from "../../bytes/text-encoding.js";
import { badCellHint } from "../../cells/bad-cell-hint.js";
import { type Cell, type Edit, isCell, splice, spliceInPieces } from "../../cells/cell.js";
import { WAIT } from "../../cells/column-mark.js";
import { countCell } from "../../cells/count-cell.js";
import { type BadCell, badCellsOf, isRounded, type Result, resultOf } from "../../cells/results.js";
import { currencyOf, type Outcome, type RoundedCell, roundCell } from "../../cells/round-cell.js";
import { roundInside } from "../../cells/round-inside.js";
import type { Allocator } from "../../cells/sums/allocator.js";
import { addToOwed } from "../../cells/sums/running-totals.js";
import { type Problem, RoundxError, show } from "../../errors.js";
import type { LocatedRecord, Table } from "../../formats/format.js";
import type { Inspector } from "../../formats/inspector.js";
import type { RawRecord } from "../../formats/record-cutter.js";
import type { JoinedSink } from "../../io/joined-sink.js";
import { BLOCK_SIZE } from "../../limits.js";
import type { Run } from "../run/run.js";
import { RecordQueue } from "./record-queue.js";
import { checkUnit } from "./sum-units.js";

/** One input's name, and where its records go. */
export interface Destination {
  source: string | undefined;
  output: JoinedSink;
  rejects: JoinedSink | undefined;
  inspector?: Inspector<LocatedRecord>;
}

/** A huge record with no more edits than this is written in pieces, which spares two copies of it. */
const MOST_PIECES = 1000;

/** The definition of right: rounds records one by one with csv-parse and big.js, and deals with bad ones. */
export class GeneralForm {
  readonly #queue: RecordQueue;
  /** A record that has to wait is inspected only once. */
  #inspected: LocatedRecord | undefined;
  #isFirstRow = true;

  constructor(
    private readonly run: Run,
    private readonly table: Table,
    private readonly destination: Destination,
    /** Has the fast form scan one record. Unless that fails, it gives the function that writes the result. */
    private readonly scanAlone?: (record: RawRecord) => (() => void) | undefined,
  ) {
    this.#queue = new RecordQueue(run.plan);
  }

  /** The next record must come here too: one is held up until later ones show how to read it, or the inspector asks. */
  get isWaiting(): boolean {
    return this.#queue.first !== undefined || this.destination.inspector?.needsEveryRecord === true;
  }

  round(records: readonly RawRecord[], atEndOfInput: boolean): void {
    if (records.length > 0) for (const record of this.table.locate(records)) this.#queue.push(record);
    this.#roundQueued(atEndOfInput);
    // A record that has to wait outlives the buffer that it was read into.
    if (this.#queue.first) for (const record of records) record.bytes = Buffer.from(record.bytes);
  }

  /** Takes a part of a document, which comes located. */
  roundPart(part: LocatedRecord): void {
    const mayWait = this.isWaiting || part.edits.length > 0;
    this.#queue.push(mayWait ? { ...part, raw: { ...part.raw, bytes: Buffer.from(part.raw.bytes) } } : part);
    this.#roundQueued(false);
  }

  #roundQueued(atEndOfInput: boolean): void {
    while (this.#queue.first && this.#roundRecord(this.#queue.first, atEndOfInput)) this.#queue.shift();
  }

  /** False if it has to wait. */
  #roundRecord(record: LocatedRecord, atEndOfInput: boolean): boolean {
    const { inspector } = this.destination;
    const ahead = (count: number): LocatedRecord[] | typeof WAIT => this.#queue.ahead(count, atEndOfInput);
    if (record !== this.#inspected && inspector?.inspect(record, ahead) === WAIT) return false;
    this.#inspected = record;
    const { raw, kind, problem, edits } = record;
    if (kind === "filler" || kind === "header") {
      if (kind === "filler" || this.run.plan.csv.outputHeader) this.destination.output.write(splice(raw.bytes, edits));
      return true;
    }
    const write = this.#handBack(record, atEndOfInput);
    if (write) {
      inspector?.review(record, ahead);
      this.#isFirstRow = false;
      write();
      return true;
    }
    const results = problem ? [] : this.#roundCells(record, atEndOfInput);
    if (results === WAIT) return false;

    const { totals, plan } = this.run;
    const bad = badCellsOf(results);
    const [first] = problem ? [{ problem, cell: undefined }] : bad;
    if (first && !this.destination.rejects && plan.onError === "fail") {
      const cause = inspector?.explain(record, first.cell, ahead) ?? first.problem;
      if (cause !== WAIT) throw this.#failure(raw, cause, first.cell);
      this.#takeBackSums(results);
      return false;
    }
    const isSetAside = problem !== undefined || (first !== undefined && this.destination.rejects !== undefined);
    if (!isSetAside && this.run.directions?.isOverdrawn) {
      this.#takeBackSums(results);
      return false;
    }
    inspector?.review(record, ahead);
    if (inspector && this.#isFirstRow) this.run.hasNumberInFirstRow ||= results.some(isRounded);
    this.#isFirstRow = false;
    if (kind === "data") totals.records++;
    const badCount = bad.reduce((sum, { count }) => sum + count, 0);
    totals.badCells += badCount;
    if (isSetAside) this.#setAside(raw, results, bad);
    else this.#accept(record, results);
    if (first && !isSetAside) totals.recordsWithBadCells += kind === "part" ? badCount : 1;
    return true;
  }

  /** A long text may be here only to be inspected, or to settle a decimal mark. After that the fast form can search it. */
  #handBack({ raw, edits, problem }: LocatedRecord, atEndOfInput: boolean): (() => void) | undefined {
    const cells = problem || raw.end < BLOCK_SIZE ? [] : edits.filter(isCell);
    if (!cells.some(({ column }) => column.rule.inside)) return undefined;
    return cells.some((cell) => this.#roundCell(raw, cell, atEndOfInput) === WAIT) ? undefined : this.scanAlone?.(raw);
  }

  #roundCell(raw: RawRecord, cell: Cell, atEndOfInput: boolean): Outcome | typeof WAIT {
    return roundCell(cell, {
      plan: this.run.plan,
      directions: this.run.directions,
      lookAhead: () => this.#queue.lookAhead(cell.column.mark, atEndOfInput),
      onGuessedPoint: () => this.#warnOfGuess(raw, cell),
    });
  }

  #roundCells({ raw, edits }: LocatedRecord, atEndOfInput: boolean): Result[] | typeof WAIT {
    const results: Result[] = [];
    for (const cell of edits.filter(isCell)) {
      const outcome = this.#roundCell(raw, cell, atEndOfInput);
      if (outcome === WAIT) {
        this.#takeBackSums(results);
        return WAIT;
      }
      if (outcome.kind === "rounded") this.#addToSums(cell, outcome, 1);
      results.push(resultOf(cell, outcome, this.run.plan));
    }
    return results;
  }

  #accept(record: LocatedRecord, results: Result[]): void {
    const { raw, edits } = record;
    const { watchers } = this.run;
    if (watchers.allocator) this.#measureShares(record, results, watchers.allocator);
    for (const result of results) {
      watchers.onCell?.(result.cell, isRounded(result));
      result.cell.text = this.#acceptCell(result, raw.line, result.cell.column.rule.into !== undefined);
    }
    if (watchers.onChange) this.#reportAdditions(raw, edits, results);
    const pieces =
      raw.end < BLOCK_SIZE || edits.length > MOST_PIECES
        ? [splice(raw.bytes, edits)]
        : spliceInPieces(raw.bytes, edits);
    for (const piece of pieces) this.destination.output.write(piece);
  }

  /** Counts a cell, reports its change, and returns its new text. A cell that `--into` adds is always a change. */
  #acceptCell({ cell, outcome }: Result, line: number, isNew: boolean): ByteString {
    const { plan, watchers } = this.run;
    const { source } = this.destination;
    const report = (content: ByteString): void => {
      if (!watchers.onChange) return;
      const [before, after] = [plan.codec.decode(cell.content), plan.codec.decode(content)];
      this.run.reportChange({ source, line, column: cell.column, before, after });
    };
    if (outcome.kind === "skipped") return cell.text;
    if (outcome.kind === "searched") {
      const numbers = cell.column.tally || watchers.onChange ? roundInside(cell, plan) : [];
      for (const number of numbers) this.#acceptCell(resultOf(number.cell, number.outcome, plan), line, isNew);
      if (isNew && !outcome.hasRounded && !outcome.bad) report(cell.content);
      return outcome.text;
    }
    if (outcome.kind === "rounded") checkUnit(this.run, cell, source, line);
    if (outcome.kind !== "replaced") countCell(cell, outcome);
    const emptied = { content: "", text: cell.syntax.empty };
    const { content, text } = outcome.kind !== "bad" ? outcome : plan.onError === "null" ? emptied : cell;
    if (isNew || text !== cell.text) report(content);
    return text;
  }

  #reportAdditions({ line }: RawRecord, edits: readonly Edit[], results: Result[]): void {
    const reported = new Set(results.filter(({ outcome }) => outcome.kind !== "skipped").map(({ cell }) => cell));
    for (const { addition } of edits) {
      if (!addition || addition.cells.some((cell) => reported.has(cell))) continue;
      const after = this.run.plan.codec.decode(addition.value);
      this.run.reportChange({ source: this.destination.source, line, column: addition.column, before: "", after });
    }
  }

  /** Passes a record on untouched, to the rejects if there are any. Its good cells do not count. */
  #setAside(raw: RawRecord, results: Result[], bad: BadCell[]): void {
    this.run.totals.badRecords++;
    this.#takeBackSums(results);
    for (const { cell, problem, count } of bad)
      for (let counted = 0; counted < count; counted++) countCell(cell, { kind: "bad", problem });
    (this.destination.rejects ?? this.destination.output).write(raw.bytes);
  }

  #takeBackSums(results: Result[]): void {
    for (const { cell, outcome } of results) if (outcome.kind === "rounded") this.#addToSums(cell, outcome, -1);
  }

  /** The next result depends on this one, unless -1 takes it back. */
  #addToSums(cell: Cell, outcome: RoundedCell, sign: 1 | -1): void {
    addToOwed(cell, outcome, sign, this.destination.source);
    if (cell.column.rule.allocation && this.run.directions) this.run.directions.taken += sign;
  }

  #measureShares({ raw, kind }: LocatedRecord, results: Result[], allocator: Allocator): void {
    // A record of a document may take up many lines, or share one, so it gets a number that no line has.
    const record = kind === "part" ? -1 - this.run.totals.records : raw.line;
    for (const { cell, outcome } of results) {
      if (!cell.column.rule.allocation || outcome.kind !== "rounded") continue;
      const place = { line: raw.line, record, key: cell.group, currency: currencyOf(cell) };
      allocator
        .groupFor(cell.column, place, outcome.precision)
        .add(allocator.directions.reserve(), outcome.before.value);
    }
  }

  #failure({ line }: RawRecord, { reason, hint }: Problem, cell: Cell | undefined): RoundxError {
    return new RoundxError(cell ? "bad-cell" : "bad-record", reason, {
      source: this.destination.source,
      line,
      column: cell?.name,
      hint: hint ?? (cell ? badCellHint(cell, this.run.plan) : "--on-error keep leaves such records as they are"),
    });
  }

  #warnOfGuess({ line }: RawRecord, { name, content }: Cell): void {
    this.run.warn(
      `taking the point in ${show(this.run.plan.codec.decode(content))} as a decimal mark`,
      "--decimal-mark , reads it as a thousands separator; --decimal-mark . silences this",
      { source: this.destination.source, line, column: name },
    );
  }
}

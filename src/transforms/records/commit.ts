// Step 3: a record's sums, counts, changes and output. This happens once, and nothing is taken back.

import type { ByteString } from "../../bytes/text-encoding.js";
import { type Edit, splice, spliceInPieces } from "../../cells/cell.js";
import { countCell } from "../../cells/count-cell.js";
import { isRounded, type Result } from "../../cells/results.js";
import { roundInside } from "../../cells/round-inside.js";
import type { Problem } from "../../errors.js";
import type { LocatedRecord } from "../../formats/format.js";
import type { Inspector } from "../../formats/inspector.js";
import type { RawRecord } from "../../formats/record-cutter.js";
import type { JoinedSink } from "../../io/joined-sink.js";
import { BLOCK_SIZE } from "../../limits.js";
import type { Run } from "../run/run.js";
import type { RoundedRecord } from "./round.js";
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

export class Committer {
  #isFirstRow = true;

  constructor(
    private readonly run: Run,
    private readonly destination: Destination,
  ) {}

  commit(record: LocatedRecord, { results, badCells, sums, fault, fate }: RoundedRecord): void {
    const { raw, kind } = record;
    const { totals, plan, watchers } = this.run;
    const { source, output, rejects, inspector } = this.destination;
    if (kind === "filler" || kind === "header") {
      if (kind === "filler" || plan.csv.outputHeader) output.write(splice(raw.bytes, record.edits));
      return;
    }
    sums.commit(source, fate === "set aside");
    if (inspector && this.#isFirstRow) this.run.hasNumberInFirstRow ||= results.some(isRounded);
    this.review(record);
    const badCount = badCells.reduce((sum, { count }) => sum + count, 0);
    totals.records += Number(kind === "data");
    totals.badCells += badCount;
    if (fault && watchers.onBad) this.#reportBad(record, results);
    if (fate === "accepted") {
      this.#accept(record, results);
      totals.recordsWithBadCells += kind === "part" ? badCount : Math.min(badCount, 1);
      return;
    }
    totals.badRecords++;
    for (const { cell, problem, count } of badCells)
      for (let counted = 0; counted < count; counted++) countCell(cell, { kind: "bad", problem }, plan);
    (rejects ?? output).write(raw.bytes);
  }

  /** Lets the inspector warn of a record that is about to be written. */
  review(record: LocatedRecord): void {
    this.destination.inspector?.review(record);
    this.#isFirstRow = false;
  }

  #reportBad({ raw, problem }: LocatedRecord, results: Result[]): void {
    const { plan, watchers } = this.run;
    const report = (column: string | undefined, content: ByteString, { reason }: Problem): void =>
      watchers.onBad?.({
        file: this.destination.source,
        line: raw.line,
        column,
        value: plan.codec.decode(content),
        reason,
      });
    if (problem) report(undefined, raw.bytes.toString("latin1", 0, raw.end), problem);
    for (const result of results) {
      const isInside = result.outcome.kind === "searched" && result.outcome.bad;
      for (const { cell, outcome } of isInside ? roundInside(result.cell, plan) : [result])
        if (outcome.kind === "bad") report(cell.column.name, cell.content, outcome.problem);
    }
  }

  #accept({ raw, kind, edits }: LocatedRecord, results: Result[]): void {
    const { watchers, totals } = this.run;
    // A record of a document may take up many lines, or share one, so it gets a number that no line has.
    const recordNumber = kind === "part" ? -1 - totals.records : raw.line;
    for (const result of results) {
      watchers.allocator?.addResult(result, raw.line, recordNumber);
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
      for (const number of numbers) this.#acceptCell(number, line, isNew);
      if (isNew && !outcome.hasRounded && !outcome.bad) report(cell.content);
      return outcome.text;
    }
    if (outcome.kind === "rounded") checkUnit(this.run, cell, source, line);
    if (outcome.kind !== "replaced") countCell(cell, outcome, plan);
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
}

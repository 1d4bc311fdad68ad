// Step 1, and the only one that waits: a record is held until its doubts, decimal marks and allocations are known.
// A record that is to end the run comes back here too, since its message may wait for the rows beneath it.

import { badCellHint } from "../../cells/bad-cell-hint.js";
import { type Cell, isCell } from "../../cells/cell.js";
import { resultOf } from "../../cells/results.js";
import { settleMark } from "../../cells/settle-mark.js";
import { PendingSums } from "../../cells/sums/pending-sums.js";
import { RoundxError, show } from "../../errors.js";
import type { LocatedRecord } from "../../formats/format.js";
import type { RawRecord } from "../../formats/record-cutter.js";
import type { Run } from "../run/run.js";
import type { Destination } from "./commit.js";
import { type RecordQueue, WAIT } from "./record-queue.js";
import { type Fault, roundRecord } from "./round.js";

export class Settler {
  /** A record that has to wait is inspected only once. */
  #inspected: LocatedRecord | undefined;
  /** Set once rounding has shown that the record at hand ends the run. Later records may show why. */
  fault: Fault | undefined;

  constructor(
    private readonly run: Run,
    private readonly queue: RecordQueue,
    private readonly destination: Destination,
  ) {}

  /** For the queue's first record. False if it has to wait, and then this is called again once more have come. */
  settle(record: LocatedRecord): boolean {
    try {
      if (this.fault) throw this.#failure(record, this.fault);
      if (record !== this.#inspected) this.destination.inspector?.inspect(record, this.#ahead);
      this.#inspected = record;
      if (!record.problem) this.#settleMarks(record);
      return this.#hasDirections(record);
    } catch (error) {
      if (error !== WAIT) throw error;
      return false;
    }
  }

  readonly #ahead = (count: number): LocatedRecord[] => this.queue.ahead(count);

  #settleMarks({ raw, edits }: LocatedRecord): void {
    const { plan, directions } = this.run;
    const cells = edits.filter(isCell);
    if (cells.every(({ column, syntax }) => column.mark.isFirm || syntax.isJsonNumber)) return;
    const sums = new PendingSums(directions);
    for (const cell of cells) {
      const { mark, rule } = cell.column;
      settleMark(cell, plan, sums, {
        lookAhead: () => this.queue.lookAhead(mark),
        onGuessedPoint: () => this.#warnOfGuess(raw, cell),
      });
      // Whether a later cell gets a fraction may depend on this one's result.
      if (rule.keepSum || rule.allocation) resultOf(cell, plan, sums);
    }
  }

  /** The measuring pass keeps ahead, so directions run out only where it has met an error. */
  #hasDirections(record: LocatedRecord): boolean {
    const ready = this.run.directions?.ready.length ?? Infinity;
    if (ready >= record.edits.length) return true;
    const { fate, sums } = roundRecord(record, this.run);
    return fate !== "accepted" || sums.shares <= ready;
  }

  #failure(record: LocatedRecord, { problem, cell }: Fault): RoundxError {
    const { reason, hint } = this.destination.inspector?.explain(record, cell, this.#ahead) ?? problem;
    const { bytes, end, line } = record.raw;
    return new RoundxError(cell ? "bad-cell" : "bad-record", reason, {
      source: this.destination.source,
      line,
      column: cell?.name,
      value: this.run.plan.codec.decode(cell?.content ?? bytes.toString("latin1", 0, end)),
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

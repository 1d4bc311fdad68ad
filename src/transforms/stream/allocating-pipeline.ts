// Allocation needs a whole group before it can write the group's first value, so the input goes through two
// pipelines. The measuring one runs ahead, writes nothing, and decides each value's direction. The input is held for
// the writing one until those are known. Both see the same bytes, and so meet the same cells in the same order.

import { Allocator } from "../../cells/sums/allocator.js";
import { RoundxError } from "../../errors.js";
import { DISCARD, type Sink } from "../../io/sink.js";
import { BLOCK_SIZE } from "../../limits.js";
import { Run } from "../run/run.js";
import { type InputInfo, Pipeline } from "./pipeline.js";

/** A call that the writing pipeline has yet to get. */
interface HeldCall {
  make(): void;
  /** How many directions it needs, counted from the start of the run. */
  needs: number;
}

/** The measuring runs, one for each writing run. They are kept because each has a SIMD memory of its own. */
const measuringRuns = new WeakMap<Run, Run>();

export class AllocatingPipeline extends Pipeline {
  readonly #measuring: Pipeline;
  readonly #allocator: Allocator;
  readonly #limit: number;
  /** The size of a group is checked at fixed places in the input, so that what fails does not depend on chunks. */
  readonly #stride: number;
  readonly #held: HeldCall[] = [];
  /** For each such place since the oldest open group began: how many values had come by then. */
  readonly #checkpoints: number[] = [];
  #sinceCheckpoint = 0;

  constructor(run: Run, output: Sink) {
    super(run, output);
    const { plan } = run;
    const measuringRun =
      measuringRuns.get(run) ?? new Run(plan, { allocator: new Allocator(plan), rejects: run.rejects && DISCARD });
    measuringRuns.set(run, measuringRun);
    this.#measuring = new Pipeline(measuringRun, DISCARD);
    this.#allocator = measuringRun.watchers.allocator as Allocator;
    run.directions = this.#allocator.directions;
    this.#limit = plan.maxRecordSize;
    this.#stride = Math.min(BLOCK_SIZE, Math.ceil(plan.maxRecordSize / 16));
  }

  override begin(info: InputInfo): void {
    this.#allocator.source = info.source;
    this.#measure(
      () => this.#measuring.begin(info),
      () => super.begin(info),
    );
  }

  override feed(chunk: Buffer): void {
    for (let at = 0; at < chunk.length; ) {
      const piece = Buffer.from(chunk.subarray(at, at + this.#stride - this.#sinceCheckpoint));
      at += piece.length;
      this.#measure(
        () => this.#measurePiece(piece),
        () => {
          super.feed(piece);
          while (super.feedBacklog());
        },
      );
    }
  }

  /** Makes one held call at a time, so that the output is flushed in between. */
  override feedBacklog(): boolean {
    const isDue = this.#held[0] !== undefined && this.#held[0].needs <= this.#allocator.directions.decided;
    if (isDue) this.#held.shift()?.make();
    return isDue;
  }

  override end(): void {
    this.#measure(
      () => {
        this.#measuring.end();
        this.#allocator.closeRecords();
      },
      () => super.end(),
    );
    while (this.feedBacklog());
  }

  override finish(): void {
    const { directions } = this.#allocator;
    this.#allocator.closeAll();
    this.#allocator.publish();
    while (this.feedBacklog());
    if (directions.taken !== directions.reserved) throw new Error("the two passes of allocation met different cells");
    super.finish();
  }

  /** At an error, the records before the first undecided value are still written. */
  #measure(measure: () => void, write: () => void): void {
    const { directions } = this.#allocator;
    const hold = (): void => {
      this.#publish();
      this.#held.push({ make: write, needs: directions.reserved });
    };
    try {
      measure();
    } catch (error) {
      hold();
      while (this.feedBacklog());
      this.#writeUpToFault();
      throw error;
    }
    hold();
  }

  /** The writing pass stops at an undecided value, but reads on, and so may meet a later fault than the first. */
  #writeUpToFault(): void {
    try {
      this.#held.shift()?.make();
    } catch (error) {
      if (!(error instanceof RoundxError) || error.code === "io") throw error;
    }
  }

  #publish(): void {
    // Only a document's records come in parts.
    if (this.#measuring.body?.isDocument === false) this.#allocator.closeRecords();
    this.#allocator.publish();
  }

  #measurePiece(piece: Buffer): void {
    this.#measuring.feed(piece);
    while (this.#measuring.feedBacklog());
    this.#sinceCheckpoint = (this.#sinceCheckpoint + piece.length) % this.#stride;
    if (this.#sinceCheckpoint > 0) return;

    const { directions } = this.#allocator;
    this.#publish();
    this.#checkpoints.push(directions.reserved);
    while ((this.#checkpoints[0] ?? Infinity) <= directions.decided) this.#checkpoints.shift();
    // The group surely spans the strides between its checkpoints, less one for the record that will end it.
    if ((this.#checkpoints.length - 2) * this.#stride <= this.#limit) return;
    throw new RoundxError("bad-input", `a group to allocate is longer than ${this.#limit} bytes`, {
      source: this.#allocator.source,
      hint: "--keep-sum or --keep-sum-by, in its place and with a nearest mode, holds no group; or raise --max-record-size",
    });
  }
}

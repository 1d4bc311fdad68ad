import { EventEmitter, once } from "node:events";
import { Transform, type TransformCallback } from "node:stream";
import { type BadData, RoundxError, usageError } from "../errors.js";
import { makePlan, type Plan } from "../options/plan.js";
import { COMMAND_OPTIONS, RULE_OPTIONS, STREAM_OPTIONS } from "../options/table.js";
import type { StreamOptions } from "../options/types.js";
import { checkOptionsWithRules } from "../options/validate.js";
import { createPipeline } from "../transforms/create-pipeline.js";
import { feedInput, openInput } from "../transforms/feed-input.js";
import { checkMaxErrors, findTooManyErrors } from "../transforms/run/max-errors.js";
import { makeReport } from "../transforms/run/report.js";
import type { Report } from "../transforms/run/report-types.js";
import { Run } from "../transforms/run/run.js";
import type { Pipeline } from "../transforms/stream/pipeline.js";

export interface RoundStreamOptions extends StreamOptions {
  /** Keep the counts and exact sums that `report()` returns, which takes a little more time. */
  stats?: boolean;
  /** Fail at the end if more records than this were bad: a count, or a share such as `"1%"`. It needs `onError`. */
  maxErrors?: number | string;
}

export interface RoundStream extends Transform {
  /** What `--report` writes, for the records rounded so far. The stream must have been made with `stats`. */
  report(): Report;
}

const OPTIONS = {
  ...RULE_OPTIONS,
  ...STREAM_OPTIONS,
  stats: COMMAND_OPTIONS.stats,
  maxErrors: COMMAND_OPTIONS.maxErrors,
};

/**
 * A stream that takes CSV or JSON bytes and gives the same bytes with the selected numbers rounded.
 * Bad data fails it with a `RoundxError`, once the records before the bad one have been read from it.
 * What the command would print as a warning is emitted as a `warning` event, with the message.
 * Each bad cell and record is emitted as a `bad` event, with a `BadData`.
 *
 * @example
 * await pipeline(input, createRoundStream({ rules: [{ col: "price", scale: 2 }] }), output);
 * @throws {RoundxError} with the code `usage`, if the options are wrong.
 */
export function createRoundStream(options: RoundStreamOptions = {}): RoundStream {
  const { stats = false, ...values } = checkOptionsWithRules(options, OPTIONS);
  checkMaxErrors(values);
  return new RoundingTransform(makePlan(values), stats);
}

/** Turns the chunks that are pushed into a Transform into the pull that `feedInput` works by. */
class RoundingTransform extends Transform implements RoundStream {
  readonly #run: Run;
  readonly #pipeline: Pipeline;
  /** A null chunk is the end of the input. */
  #offered: { chunk: Buffer | null; done: TransformCallback } | undefined;
  /** Emits "change" whenever what `#until` waits for may have come true. */
  readonly #state = new EventEmitter();
  #isFull = false;
  #failure: Error | undefined;

  constructor(plan: Plan, keepsTallies: boolean) {
    super();
    this.#run = new Run(plan, { keepsTallies, onWarning: (message) => this.emit("warning", message) });
    // Finding the reasons takes time, which is spent only once someone listens.
    this.on("newListener", (event) => {
      if (event === "bad") this.#run.watchers.onBad = (bad: BadData) => this.emit("bad", bad);
    });
    this.#pipeline = createPipeline(this.#run, {
      write: (bytes) => {
        this.#isFull = !this.push(Buffer.from(bytes));
      },
      flush: async () => {},
    });
    this.#round(plan).then(
      () => this.#offered?.done(),
      (error: Error) => {
        this.#failure = error;
        this.#failOnceRead();
        // A reader that was waiting for a full piece must come back for the rest.
        if (!this.destroyed && !this.readableFlowing) this.emit("readable");
      },
    );
  }

  report(): Report {
    if (!this.#run.totals.keepsTallies) throw usageError("report() needs a stream that was made with { stats: true }");
    this.#pipeline.outputTable?.fast?.finish();
    return makeReport(this.#run);
  }

  override _transform(chunk: Buffer, _encoding: BufferEncoding, done: TransformCallback): void {
    this.#offered = { chunk, done };
    this.#state.emit("change");
  }

  override _flush(done: TransformCallback): void {
    this.#offered = { chunk: null, done };
    this.#state.emit("change");
  }

  override _read(size: number): void {
    this.#isFull = false;
    this.#state.emit("change");
    super._read(size);
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#state.emit("change");
    done(error);
  }

  override read(size?: number): Buffer | string | null {
    // As at the end of a stream, the last piece before a failure may be short.
    const chunk = super.read(this.#failure && size ? Math.min(size, this.readableLength) : size);
    this.#failOnceRead();
    return chunk;
  }

  async #round(plan: Plan): Promise<void> {
    const pipeline = this.#pipeline;
    try {
      await feedInput(await openInput({ chunks: this.#chunks() }, plan), pipeline, plan, () =>
        this.#until(() => !this.#isFull),
      );
      pipeline.finish();
    } catch (error) {
      if (error instanceof RoundxError && error.bad) this.emit("bad", error.bad);
      throw error;
    }
    const failure = findTooManyErrors(this.#run, plan.options);
    if (failure) throw failure;
  }

  async *#chunks(): AsyncGenerator<Buffer> {
    while (true) {
      await this.#until(() => this.#offered !== undefined);
      const offered = this.#offered;
      if (!offered?.chunk) return;
      yield offered.chunk;
      this.#offered = undefined;
      offered.done();
    }
  }

  async #until(isReady: () => boolean): Promise<void> {
    while (!isReady() && !this.destroyed) await once(this.#state, "change");
    if (this.destroyed) throw new Error("the stream was destroyed");
  }

  /** Destroying a stream drops what it holds, so that waits until a reader has taken the good records. */
  #failOnceRead(): void {
    const hasReader = this.readableFlowing !== null;
    if (this.#failure && (this.readableLength === 0 || !hasReader)) this.destroy(this.#failure);
  }
}

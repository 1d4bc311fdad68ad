import type { Sink } from "../io/sink.js";
import { AllocatingPipeline } from "./allocating-pipeline.js";
import { findMissedInCells, findMissedInLines, hasNumberToRound, mayMissDecimals } from "./missed-decimals.js";
import { Pipeline } from "./pipeline.js";
import type { Run } from "./run.js";
import { Sample } from "./sample.js";

/** The pipeline for a run whose output counts. */
export function createPipeline(run: Run, output: Sink): Pipeline {
  if (run.plan.rules.some(({ allocation }) => allocation)) return new AllocatingPipeline(run, output);
  return mayMissDecimals(run.plan) ? new AutomaticPipeline(run, output) : new Pipeline(run, output);
}

/** With no `--col`: warns where the first records have no number to round, but have decimals inside text. */
class AutomaticPipeline extends Pipeline {
  readonly #sample: Sample;
  readonly #earlierInputs: number;

  constructor(run: Run, output: Sink) {
    super(run, output);
    run.watchers.sample ??= new Sample();
    this.#sample = run.watchers.sample;
    this.#earlierInputs = this.#sample.inputs.length;
  }

  override finish(): void {
    super.finish();
    const { run } = this;
    const { inputs } = this.#sample;
    const input = inputs[this.#earlierInputs];
    // An earlier warning has a better hint, or is this one.
    if (!input || run.hasWarned || inputs.some((sampled) => hasNumberToRound(sampled, run.plan))) return;
    // A `--delimiter` that splits nothing is how a user says that the lines are to stay.
    const { scanPlan } = this.outputTable?.table ?? {};
    if (run.plan.csv.delimiter !== undefined && scanPlan?.locator === "csv" && scanPlan.width === 1) return;
    const missed = findMissedInLines(input, run.plan) ?? findMissedInCells(input, run.plan);
    if (missed) run.warn(`nothing is rounded: ${missed.reason}`, missed.hint ?? "", { source: input.info.source });
  }
}

import type { Problem } from "../errors.js";
import type { Sink } from "../io/sink.js";
import type { Plan } from "../options/plan.js";
import { allocates } from "../options/rules.js";
import type { Run } from "./run/run.js";
import { Sample, type SampledInput } from "./run/sample.js";
import { AllocatingPipeline } from "./stream/allocating-pipeline.js";
import { Pipeline } from "./stream/pipeline.js";
import {
  findMissedCommas,
  findMissedInCells,
  findMissedInLines,
  hasNumberToRound,
  mayMissDecimals,
} from "./survey/missed-decimals.js";

/** The pipeline for a run whose output counts. */
export function createPipeline(run: Run, output: Sink): Pipeline {
  if (allocates(run.plan.rules)) return new AllocatingPipeline(run, output);
  return mayMissDecimals(run.plan) || guessesMarkInside(run.plan)
    ? new SampledPipeline(run, output)
    : new Pipeline(run, output);
}

function guessesMarkInside({ rules, decimalMark, format }: Plan): boolean {
  return format !== "text" && decimalMark === undefined && rules.some(({ inside }) => inside);
}

/** Warns at the end where the first records show that decimals inside text have been missed. */
class SampledPipeline extends Pipeline {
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
    const input = this.#sample.inputs[this.#earlierInputs];
    // An earlier warning has a better hint, or is this one.
    const missed = input && !this.run.hasWarned && this.#findMissed(input);
    if (missed) this.run.warn(missed.reason, missed.hint ?? "", { source: input.info.source });
  }

  #findMissed(input: SampledInput): Problem | undefined {
    const { plan, totals } = this.run;
    const scanPlan = this.outputTable?.table.scanPlan;
    const hasSemicolons = scanPlan?.locator === "csv" && scanPlan.dialect.delimiter === ";";
    const missedCommas = hasSemicolons && guessesMarkInside(plan) ? findMissedCommas(input) : undefined;
    if (missedCommas || !mayMissDecimals(plan)) return missedCommas;

    const isOneColumn = scanPlan?.locator === "csv" && scanPlan.width === 1;
    // A `--delimiter` that splits nothing is how a user says that the lines are to stay.
    if (isOneColumn && plan.csv.delimiter !== undefined) return undefined;
    // `--inside` misses only the lines above the rows, which matters where they are a log's first lines.
    if (plan.rules[0]?.inside) return isOneColumn || totals.records === 0 ? findMissedInLines(input, plan) : undefined;
    if (this.run.hasNumberInFirstRow || this.#sample.inputs.some((sampled) => hasNumberToRound(sampled, plan)))
      return undefined;
    const missedInLines = findMissedInLines(input, plan);
    if (missedInLines) return missedInLines;
    // In a table, names get a note instead.
    const missed = findMissedInCells(input, plan);
    return missed?.isInNames && !isOneColumn ? undefined : missed;
  }
}

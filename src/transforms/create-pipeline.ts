import type { Sink } from "../io/sink.js";
import { allocates } from "../options/rules.js";
import type { Run } from "./run/run.js";
import { Sample } from "./run/sample.js";
import { AllocatingPipeline } from "./stream/allocating-pipeline.js";
import { Pipeline } from "./stream/pipeline.js";
import { mayMissDecimals, warningOfMissedDecimals } from "./survey/missed-decimals.js";

/** The pipeline for a run whose output counts. */
export function createPipeline(run: Run, output: Sink): Pipeline {
  if (allocates(run.plan.rules)) return new AllocatingPipeline(run, output);
  if (!mayMissDecimals(run.plan)) return new Pipeline(run, output);

  run.watchers.sample ??= new Sample();
  const { inputs } = run.watchers.sample;
  const earlierInputs = inputs.length;
  return new Pipeline(run, output, (table) => {
    const input = inputs[earlierInputs];
    // An earlier warning has a better hint, or is this one.
    const missed = input && !run.hasWarned && warningOfMissedDecimals(input, table, run);
    if (missed) run.warn(missed.reason, missed.hint ?? "", { source: input.info.source });
  });
}

import { RoundxError } from "../../errors.js";
import { DISCARD } from "../../io/sink.js";
import type { Run } from "../run/run.js";
import type { SampledInput } from "../run/sample.js";
import { type OutputTable, Pipeline } from "../stream/pipeline.js";

/** A watcher throws this to stop a run once it has seen all that it needs. */
export class SeenEnough extends Error {}

/**
 * Rounds a sampled input again, for the sake of the run's watchers and totals. The run may have another plan.
 * It stops quietly at an error, which is for the real run to report, and may come only from the truncation.
 */
export function replay({ head, info, records, isTruncated }: SampledInput, run: Run): OutputTable | undefined {
  const pipeline = new Pipeline(run, DISCARD);
  try {
    pipeline.beginAfter(head, info);
    pipeline.feed(records.bytes);
    if (isTruncated) pipeline.body?.flushWaiting();
    else pipeline.end();
  } catch (error) {
    if (!(error instanceof RoundxError || error instanceof SeenEnough)) throw error;
  }
  pipeline.outputTable?.fast?.finish();
  return pipeline.outputTable;
}

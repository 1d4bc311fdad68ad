// Rounds the sample again, apart from the run itself, to see what it holds. The notes, `--columns`, `--preview` and the
// warning of missed decimals all learn what they know here.

import type { Totals } from "../../cells/totals.js";
import { RoundxError } from "../../errors.js";
import type { Table } from "../../formats/format.js";
import { DISCARD } from "../../io/sink.js";
import type { Plan } from "../../options/plan.js";
import { Run, type Watchers } from "../run/run.js";
import type { SampledInput } from "../run/sample.js";
import { Pipeline } from "../stream/pipeline.js";

/** A watcher throws this to stop a run once it has seen all that it needs. */
export class SeenEnough extends Error {}

/** Who is told of each cell and change, and the parts of the plan to overrule, such as its rules. */
export type SurveyOptions = Pick<Watchers, "onCell" | "onChange"> & Partial<Plan>;

/**
 * Bad cells are kept, and any other error quietly ends an input: it is for the real run to report, and may come only
 * from the truncation. The table is that of the first input.
 */
export function survey(
  inputs: readonly SampledInput[],
  plan: Plan,
  { onCell, onChange, ...overruled }: SurveyOptions,
): { table: Table | undefined; totals: Totals } {
  const fastPath = plan.fastPath && !onCell;
  const run = new Run({ ...plan, strict: false, onError: "keep", fastPath, ...overruled }, { onCell, onChange });
  const [table] = inputs.map((input) => replay(input, run));
  return { table, totals: run.totals };
}

function replay({ head, info, records, isTruncated }: SampledInput, run: Run): Table | undefined {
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
  return pipeline.outputTable?.table;
}

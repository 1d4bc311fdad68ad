// Rounds the sample again, apart from the run itself, to see what it holds. The notes, `--columns`, `--preview` and the
// warning of missed decimals all learn what they know here.

import type { Cell, Change } from "../../cells/cell.js";
import type { Totals } from "../../cells/totals.js";
import { RoundxError } from "../../errors.js";
import type { Table } from "../../formats/format.js";
import { DISCARD } from "../../io/sink.js";
import type { Plan } from "../../options/plan.js";
import { Run } from "../run/run.js";
import type { SampledInput } from "../run/sample.js";
import { Pipeline } from "../stream/pipeline.js";

/** A watcher throws this to stop a run once it has seen all that it needs. */
export class SeenEnough extends Error {}

export interface SurveyedCell {
  cell: Cell;
  isRounded: boolean;
  /** A text may have several. */
  firstChange?: Change;
}

export interface Survey {
  /** That of the first input. */
  table: Table | undefined;
  totals: Totals;
  /** Every selected cell, changed or not. */
  cells: SurveyedCell[];
  changes: Change[];
}

export interface SurveyOptions extends Partial<Plan> {
  /** Far quicker on a dense input, since the fast form can help. But the list of cells stays empty. */
  skipsCells?: boolean;
  isEnough?(survey: Survey): boolean;
}

/**
 * `options` may overrule parts of the plan, such as its rules. Bad cells are kept, and any other error quietly ends an
 * input: it is for the real run to report, and may come only from the truncation.
 */
export function survey(inputs: readonly SampledInput[], plan: Plan, options: SurveyOptions = {}): Survey {
  const { skipsCells = false, isEnough = () => false, ...overruled } = options;
  const onCell = (cell: Cell, isRounded: boolean): void => {
    if (isEnough(found)) throw new SeenEnough();
    if (!skipsCells) found.cells.push({ cell, isRounded });
  };
  const onChange = (change: Change): boolean => {
    if (isEnough(found)) throw new SeenEnough();
    const last = found.cells.at(-1);
    if (last) last.firstChange ??= change;
    return found.changes.push(change) > 0;
  };
  const fastPath = skipsCells && plan.fastPath;
  const run = new Run({ ...plan, strict: false, onError: "keep", fastPath, ...overruled }, { onCell, onChange });
  const found: Survey = { table: undefined, totals: run.totals, cells: [], changes: [] };
  [found.table] = inputs.map((input) => replay(input, run));
  return found;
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

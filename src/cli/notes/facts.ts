// What the notes know about a run. All of it comes from rounding the sample again, after the run has ended.

import type { Change } from "../../cells/cell.js";
import type { Table } from "../../formats/format.js";
import type { Plan } from "../../options/plan.js";
import type { CommandValues } from "../../options/table.js";
import type { Sample } from "../../transforms/run/sample.js";
import { SeenEnough, survey } from "../../transforms/survey/survey.js";

/** Bounds the time spent on a wide table or a dense document. */
const MOST_CHANGES = 20_000;

export interface Facts {
  plan: Plan;
  options: CommandValues;
  sample: Sample;
  /** That of the first input. */
  table: Table | undefined;
  /** The numbers that were rewritten, in the order of the input. */
  changes: Change[];
}

export function gatherFacts(sample: Sample, plan: Plan, options: CommandValues): Facts {
  const changes: Change[] = [];
  const onChange = (change: Change): boolean => {
    if (changes.length === MOST_CHANGES) throw new SeenEnough();
    // An allocated result depends on its whole group, which the sample may not hold.
    if (change.column.rule.allocation) return true;
    // A new column's name and an emptied bad cell are changes too.
    if (change.before !== "" && /\d/.test(change.after)) changes.push(change);
    return true;
  };
  return { plan, options, sample, changes, table: survey(sample.inputs, plan, { onChange }).table };
}

/** Whether the value is different, and not just its padding, notation or format. */
export function losesDigits({ before, after }: Change): boolean {
  return significantDigits(before) !== significantDigits(after);
}

/** Empty for zero. */
function significantDigits(number: string): string {
  return number.replace(/(?<=[\d.,])[ed][-+]?\d+|\D/gi, "").replace(/^0+|0+$/g, "");
}

export function hasExponent(number: string): boolean {
  return /\d[.,]?[ed][-+]?\d/i.test(number);
}

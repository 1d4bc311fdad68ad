// What the notes know about a run. All of it comes from rounding the sample again, after the run has ended.

import type { Change } from "../../cells/cell.js";
import type { Table } from "../../formats/format.js";
import type { Plan } from "../../options/plan.js";
import type { CommandValues } from "../../options/table.js";
import type { Sample } from "../../transforms/run/sample.js";
import type { Survey } from "../../transforms/survey/survey.js";
import { survey } from "../../transforms/survey/survey.js";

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
  const isEnough = ({ changes }: Survey): boolean => changes.length === MOST_CHANGES;
  const { table, changes } = survey(sample.inputs, plan, { skipsCells: true, isEnough });
  // An allocated result depends on its whole group, which the sample may not hold. A new column's name and an emptied
  // bad cell are changes too.
  const isNumber = ({ column, before, after }: Change): boolean =>
    !column.rule.allocation && before !== "" && /\d/.test(after);
  return { plan, options, sample, table, changes: changes.filter(isNumber) };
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

// What becomes of a record's cells, held until it is sure that the record is kept.

import type { ByteString } from "../bytes/text-encoding.js";
import { Problem, show } from "../errors.js";
import type { Plan } from "../options/plan.js";
import type { Cell } from "./cell.js";
import type { Outcome, RoundedCell } from "./round-cell.js";
import { roundInside, withNumbers } from "./round-inside.js";

export interface Result {
  cell: Cell;
  outcome: Outcome | Replaced | Searched;
}

/** A rounded cell that no sum counts. A record may have a million, whose values would fill the memory. */
interface Replaced extends Pick<RoundedCell, "content" | "text"> {
  kind: "replaced";
}

/** A cell of text, with the decimals that were found inside it. */
interface Searched {
  kind: "searched";
  numbers: Result[];
  text: ByteString;
}

export interface BadCell {
  cell: Cell;
  problem: Problem;
}

/** Takes what `roundCell` gave. A cell that it skipped is searched for decimals, if its rule says so. */
export function resultOf(cell: Cell, outcome: Outcome, plan: Plan): Result {
  const { tally, rule } = cell.column;
  if (outcome.kind === "skipped" && rule.inside) return search(cell, plan);
  if (outcome.kind !== "rounded" || tally || rule.keepSum || rule.allocation) return { cell, outcome };
  return { cell, outcome: { kind: "replaced", content: outcome.content, text: outcome.text } };
}

export function badCellsOf(results: readonly Result[]): BadCell[] {
  return results.flatMap(({ cell, outcome }) => {
    if (outcome.kind === "searched") return badCellsOf(outcome.numbers);
    return outcome.kind === "bad" ? [{ cell, problem: outcome.problem }] : [];
  });
}

export function isRounded({ outcome }: Result): boolean {
  if (outcome.kind === "searched") return outcome.numbers.some(isRounded);
  return outcome.kind === "rounded" || outcome.kind === "replaced";
}

function search(cell: Cell, plan: Plan): Result {
  const numbers = Array.from(roundInside(cell, plan), (number) => resultOf(number.cell, number.outcome, plan));
  // Only a whole cell can be emptied.
  const bad = plan.onError === "null" && numbers.find(({ outcome }) => outcome.kind === "bad");
  if (bad) return { cell, outcome: bad.outcome };
  const edits = numbers.flatMap(({ cell: { start, end }, outcome }) =>
    "text" in outcome ? [{ start, end, text: outcome.text }] : [],
  );
  const text = withNumbers(cell, edits);
  if (!(text instanceof Problem)) return { cell, outcome: { kind: "searched", numbers, text } };
  const problem = new Problem(`${show(plan.codec.decode(cell.content))} ${text.reason}`, text.hint);
  return { cell, outcome: { kind: "bad", problem } };
}

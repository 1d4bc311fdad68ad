// What becomes of a record's cells, held until it is sure that the record is kept.

import type { ByteString } from "../bytes/text-encoding.js";
import { TextSplicer } from "../bytes/text-splicer.js";
import { Problem, show } from "../errors.js";
import type { Plan } from "../options/plan.js";
import type { Cell } from "./cell.js";
import { type Outcome, type RoundedCell, roundCell } from "./round-cell.js";
import { roundInside } from "./round-inside.js";
import type { PendingSums } from "./sums/pending-sums.js";

export interface Result {
  cell: Cell;
  outcome: Outcome | Replaced | Searched;
}

/** A rounded cell that no sum counts. A record may have a million, whose values would fill the memory. */
interface Replaced extends Pick<RoundedCell, "content" | "text"> {
  kind: "replaced";
}

/** A cell of text, with the decimals inside it rounded. */
interface Searched {
  kind: "searched";
  text: ByteString;
  hasRounded: boolean;
  bad: BadCell | undefined;
}

export interface BadCell {
  cell: Cell;
  problem: Problem;
  /** The first bad decimal in a text stands for all of them. */
  count: number;
}

/** Rounds a cell, and adds it to its record's sums. One that is no number is searched for decimals, if its rule says so. */
export function resultOf(cell: Cell, plan: Plan, sums?: PendingSums): Result {
  const outcome = roundCell(cell, plan, sums);
  if (outcome.kind === "rounded") sums?.add(cell, outcome.before.value, outcome.after.value);
  const { tally, rule } = cell.column;
  if (outcome.kind === "skipped" && rule.inside) return search(cell, plan);
  if (outcome.kind !== "rounded" || tally || rule.keepSum || rule.allocation) return { cell, outcome };
  return { cell, outcome: { kind: "replaced", content: outcome.content, text: outcome.text } };
}

export function badCellsOf(results: readonly Result[]): BadCell[] {
  return results.flatMap(({ cell, outcome }) => {
    if (outcome.kind === "searched") return outcome.bad ?? [];
    return outcome.kind === "bad" ? [{ cell, problem: outcome.problem, count: 1 }] : [];
  });
}

export function isRounded({ outcome }: Result): boolean {
  if (outcome.kind === "searched") return outcome.hasRounded;
  return outcome.kind === "rounded" || outcome.kind === "replaced";
}

/** A cell may hold millions of decimals, so none is kept: whoever counts them goes through `roundInside` again. */
function search(cell: Cell, plan: Plan): Result {
  const splicer = new TextSplicer(cell.text);
  let bad: BadCell | undefined;
  let hasRounded = false;
  for (const { cell: number, outcome } of roundInside(cell, plan)) {
    if (outcome.kind === "rounded") {
      hasRounded = true;
      splicer.replace(number.start, number.end, outcome.text);
    } else {
      // Only a whole cell can be emptied.
      if (plan.onError === "null") return { cell, outcome };
      bad ??= { cell: number, problem: outcome.problem, count: 0 };
      bad.count++;
    }
  }
  const text = respell(cell, splicer.finish());
  if (!(text instanceof Problem)) return { cell, outcome: { kind: "searched", text, hasRounded, bad } };
  const problem = new Problem(`${show(plan.codec.decode(cell.content))} ${text.reason}`, text.hint);
  return { cell, outcome: { kind: "bad", problem } };
}

/** A bare cell gets quotes if a number's new mark is the delimiter. */
function respell({ text, content, syntax }: Cell, result: ByteString): ByteString | Problem {
  return text === content && !text.includes(",") && result.includes(",") ? syntax.spell(result) : result;
}

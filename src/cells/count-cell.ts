import { Problem } from "../errors.js";
import { isZero } from "../kernels/decimal.js";
import { isTie } from "../kernels/grid.js";
import { gridFor } from "../kernels/round-number.js";
import type { Plan } from "../options/plan.js";
import type { Rule } from "../options/rules.js";
import type { Cell } from "./cell.js";
import { type Outcome, readCurrency } from "./round-cell.js";
import { countInCurrency, type Tally } from "./totals.js";

/** Adds a cell to its column's tally, if that has one. */
export function countCell({ column: { tally, rule }, reference }: Cell, outcome: Outcome, plan: Plan): void {
  if (!tally) return;
  const code = tally.byCurrency && readCurrency(reference?.content ?? "", plan);
  if (code) countInCurrency(tally, code, () => count(tally, rule, outcome));
  else count(tally, rule, outcome);
}

function count(tally: Tally, rule: Rule, outcome: Outcome): void {
  tally.cells++;
  if (outcome.kind === "null") tally.nulls++;
  if (outcome.kind === "bad") tally.bad++;
  if (outcome.kind !== "rounded") return;
  const { before, after, precision, comparedResults } = outcome;
  const { mode, type } = rule.rounding;
  if (!before.value.eq(after.value)) tally.changed++;
  if (mode.kind === "grid" && isTie(before.value, gridFor(before.value, precision, type))) tally.ties++;
  if (isZero(after.value) && !isZero(before.value)) tally.zeroed++;
  tally.mostWholeDigits = Math.max(tally.mostWholeDigits, isZero(after.value) ? 0 : after.value.e + 1);
  tally.mostPlaces = Math.max(tally.mostPlaces, after.places);
  tally.sumBefore = tally.sumBefore.plus(before.value);
  tally.sumAfter = tally.sumAfter.plus(after.value);
  for (const [index, sums] of tally.comparedModes.entries()) {
    const result = comparedResults[index] ?? after;
    if (result instanceof Problem) sums.sumLeftOut = sums.sumLeftOut.plus(before.value);
    else sums.sumAfter = sums.sumAfter.plus(result.value);
  }
}

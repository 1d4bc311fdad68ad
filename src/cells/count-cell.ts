import { Problem } from "../errors.js";
import { isZero } from "../kernels/decimal.js";
import { isTie } from "../kernels/grid.js";
import { gridFor } from "../kernels/round-number.js";
import type { Cell } from "./cell.js";
import type { Outcome } from "./round-cell.js";

/** Adds a cell to its column's tally, if that has one. */
export function countCell({ column: { tally, rule } }: Cell, outcome: Outcome): void {
  if (!tally) return;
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

import { RoundxError } from "../../errors.js";
import { Decimal, isZero } from "../../kernels/decimal.js";
import { MAX_SUM_GROUPS } from "../../limits.js";
import type { Cell } from "../cell.js";
import { type RoundedCell, sumGroupOf } from "../round-cell.js";

/** For `--keep-sum`: adds what rounding took from a cell to its group's running total, or with -1, takes that back. */
export function addToOwed(cell: Cell, { before, after }: RoundedCell, sign: 1 | -1, source: string | undefined): void {
  const { column } = cell;
  if (!column.rule.keepSum) return;
  const group = sumGroupOf(cell);
  const owed = new Decimal(column.owed.get(group) ?? 0).plus(before.value.minus(after.value).times(sign));
  // A slice or a rope would keep far more memory alive than its own characters.
  const compact = (text: string): string => Buffer.from(text, "latin1").toString("latin1");
  column.owed.set(compact(group), isZero(owed) ? "0" : compact(owed.toString()));
  if (column.owed.size <= MAX_SUM_GROUPS) return;
  throw new RoundxError("bad-input", `--keep-sum-by has met more than ${MAX_SUM_GROUPS} groups`, {
    source,
    column: column.name,
    hint: "split the input by group, and round each part",
  });
}

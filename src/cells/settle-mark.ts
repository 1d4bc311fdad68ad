// Makes a column's decimal mark ready for a cell, so that rounding the cell needs no later record.

import type { Plan } from "../options/plan.js";
import type { Cell } from "./cell.js";
import type { MarkContext } from "./column-mark.js";
import { isNull } from "./nulls.js";
import { type NumberText, readNumberText } from "./number-text.js";
import { isPlainNumber } from "./plain-numbers.js";
import { isCandidate, roundCell } from "./round-cell.js";
import type { PendingSums } from "./sums/pending-sums.js";
import { digitsOf } from "./write-number.js";

/** For a cell with no later records to look at, and nobody to tell of a guessed mark. */
export const ALONE: MarkContext = { lookAhead: () => ({}), onGuessedPoint: () => {} };

export function settleMark(cell: Cell, plan: Plan, sums: PendingSums, context: MarkContext): void {
  const { mark, rule } = cell.column;
  const number = mark.isFirm ? undefined : numberUnderMark(cell, plan);
  if (!number || isNull(plan.codec.decode(cell.content), plan.nulls)) return;
  mark.settleForReading(number, context);
  cell.mark = mark.markFor(number);
  if (mark.mark || rule.numberFormat) return;
  // An integer needs a mark only if its result has a fraction.
  const trial = roundCell(cell, plan, sums);
  if (trial.kind === "rounded" && digitsOf(trial.after, rule, number.exponent).fraction) mark.settleForWriting(context);
}

/** Undefined unless the cell is a number to which its column's mark applies. */
export function numberUnderMark(cell: Cell, plan: Plan): NumberText | undefined {
  const number = cell.isText || cell.syntax.isJsonNumber ? undefined : readNumberText(cell.content, plan.codec);
  if (!number || (plan.selectsAllDecimals && !isCandidate(number))) return undefined;
  const mayBeAllowed = !plan.plainNumbers || Object.values(number.readings).some((one) => isPlainNumber(number, one));
  return mayBeAllowed ? number : undefined;
}

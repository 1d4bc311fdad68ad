// Sends a decimal to one of its two neighbours on a grid, as kernels/grid.ts does.

import { UNKNOWN } from "../../layout/memory";
import { MAX_UNIT_DIGITS, Position, Rule } from "../../layout/rules";
import { get, getWide } from "../base/memory";
import { assign, Decimal, digitAt, keepDigits, positionAfter, setUnits, unitsOf } from "../numbers/decimal";
import { goesAway, roundToScale } from "../numbers/round-scale";
import { oweRest, positionWithOwed } from "../totals/running-totals";

/** As `roundToScale`, for a rule that may have a step, or a running total. `UNKNOWN` if those do not fit 64 bits. */
export function roundToGrid(result: Decimal, value: Decimal, rule: usize, scale: i32, decisions: i32): Position {
  const step = getWide(rule, Rule.Step);
  const keepsSum = get(rule, Rule.KeepsSum);
  if (!step && !keepsSum) return inline.always(roundToScale(result, value, scale, decisions));

  const kept = value.point + scale;
  let position = positionAfter(value, kept);
  let multiple = <u64>digitAt(value, kept - 1);
  let rest: u64 = 0;
  if (step) {
    if (kept > MAX_UNIT_DIGITS) return UNKNOWN;
    const units = unitsOf(value, 0, kept);
    multiple = units / step;
    rest = units - multiple * step;
    position = positionInStep(rest, position, step);
  }
  if (position === Position.Exact) {
    assign(result, value);
    return position;
  }

  const shifted = keepsSum ? positionWithOwed(value, rule, scale, rest, max(step, 1)) : position;
  if (shifted === UNKNOWN) return UNKNOWN;
  const away = goesAway(decisions, shifted, value.isNegative, <i32>multiple & 1);
  if (keepsSum) oweRest(value.isNegative, away);
  if (step) setUnits(result, (multiple + <u64>away) * step, scale);
  else keepDigits(result, value, kept, away);
  return position;
}

/** The value is `rest` whole units past a multiple of the step, and at `inUnit` in the next unit. */
function positionInStep(rest: u64, inUnit: Position, step: u64): Position {
  if (rest === 0 && inUnit === Position.Exact) return Position.Exact;
  // In quarters of a unit, where 1 and 3 stand for anything below and above a half.
  const distance = 4 * rest + <u64>inUnit;
  return Position.BelowHalf + <i32>(distance >= 2 * step) + <i32>(distance > 2 * step);
}

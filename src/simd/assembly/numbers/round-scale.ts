// Sends a decimal to one of its two neighbours at a scale, by a mode's table of decisions.

import { POSITION_STRIDE, Position, Rule } from "../../layout/rules";
import { get } from "../base/memory";
import { assign, Decimal, digitAt, keepDigits, positionAfter } from "./decimal";

let decidedCase = 0;

/** `decisions` is made from the kernels' own modes: see `Rule.Decisions`. */
export function goesAway(decisions: i32, position: Position, isNegative: bool, odd: i32): bool {
  decidedCase = position * POSITION_STRIDE + <i32>isNegative * 2 + odd;
  return <bool>((decisions >> decidedCase) & 1);
}

/** The bit that `goesAway` last looked at. `--compare` looks at the same bit in the decisions of the other modes. */
export function lastCase(): i32 {
  return decidedCase;
}

export function forgetCase(): void {
  decidedCase = 0;
}

/** Returns where the value lay between its neighbours. */
export function roundToScale(result: Decimal, value: Decimal, scale: i32, decisions: i32): Position {
  const kept = value.point + scale;
  const position = positionAfter(value, kept);
  if (position === Position.Exact) assign(result, value);
  else keepDigits(result, value, kept, goesAway(decisions, position, value.isNegative, digitAt(value, kept - 1) & 1));
  return position;
}

/** The scale at which a rule rounds this number, which `--sig` and `--min-sig` make depend on its size. */
export function scaleFor(number: Decimal, rule: usize, ruleScale: i32): i32 {
  const figures = get(rule, Rule.Significant);
  if (figures) return number.count === 0 ? 0 : figures - number.point;
  const leastFigures = get(rule, Rule.LeastSignificant);
  return leastFigures && number.count > 0 ? max(ruleScale, leastFigures - number.point) : ruleScale;
}

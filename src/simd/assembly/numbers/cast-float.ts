// Turns a float into a decimal, as kernels/cast-float.ts does.

import { Floats, Rule } from "../../layout/rules";
import { get } from "../base/memory";
import { Decimal } from "./decimal";
import { NO_FLOAT, parseFloatOf, setExact, setShortest, sureDigits } from "./floats";
import { forgetCase, roundToScale } from "./round-scale";

/** Casts the float that `value` stands for. `spare` is overwritten. False if the record must be handed over. */
export function castFloat(result: Decimal, spare: Decimal, value: Decimal, rule: usize): bool {
  const bits = get(rule, Rule.FloatBits);
  const isToDigits = get(rule, Rule.Floats) === Floats.CastToDigits;
  let source = value;
  // So few digits survive the trip through the float, unless a float32 is widened on the way.
  if (value.count > (isToDigits || bits === 64 ? sureDigits(bits) : 0)) {
    const float = parseFloatOf(value, bits);
    if (float === NO_FLOAT) return false;
    source = spare;
    source.isNegative = value.isNegative;
    if (isToDigits) setExact(source, float);
    else setShortest(source, float, 64);
  }
  result.isNegative = value.isNegative;
  const scale = isToDigits ? sureDigits(bits) - source.point : get(rule, Rule.TypePlaces);
  roundToScale(result, source, scale, get(rule, Rule.CastDecisions));
  forgetCase();
  return true;
}

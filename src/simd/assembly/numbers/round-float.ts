// Rounds a decimal as the float that it stands for, as kernels/round-float.ts does.

import { Floats, Method, Position, Rule } from "../../layout/rules";
import { get } from "../base/memory";
import { Scratch } from "../base/task";
import { powerOfTen } from "./arithmetic";
import { Decimal, decimalIn, setUnits, unitsOf } from "./decimal";
import { isWellInRange, NO_FLOAT, narrow, parseFloatOf, setExact, setShortest, sureDigits } from "./floats";
import { goesAway, roundToScale, scaleFor } from "./round-scale";

/** The engines keep their powers of ten in 64-bit integers, which end at 10^19. */
const MAX_ENGINE_SCALE = 19;

/** This and the other functions here return false if the record must be handed over. */
export function roundFloat(result: Decimal, value: Decimal, rule: usize, ruleScale: i32, decisions: i32): bool {
  const bits = get(rule, Rule.FloatBits);
  let scale = scaleFor(value, rule, ruleScale);
  if (value.count === 0 || isClearOfBoundaries(value, rule, scale)) {
    roundToScale(result, value, scale, decisions);
    return true;
  }

  const float = parseFloatOf(value, bits);
  if (float === NO_FLOAT) return false;
  const work = decimalIn(Scratch.Work);
  work.isNegative = value.isNegative;
  if (get(rule, Rule.Significant) | get(rule, Rule.LeastSignificant))
    scale = scaleFor(shortestOf(work, float, bits, value, bits), rule, ruleScale);

  const floats = get(rule, Rule.Floats);
  const resultBits = get(rule, Rule.ResultBits);
  if (floats === Floats.Scaled && abs(scale) <= MAX_ENGINE_SCALE)
    return roundByScaling(result, float, rule, scale, decisions);
  const shortest = shortestOf(
    work,
    float,
    floats === Floats.Shortest ? get(rule, Rule.WorkBits) : resultBits,
    value,
    bits,
  );
  // 0.29 is stored a little low, yet nobody wants its floor at two places to be 0.28.
  const isExact = floats !== Floats.Shortest && shortest.count - shortest.point > scale;
  if (isExact) setExact(work, float);
  roundToScale(result, isExact ? work : shortest, scale, decisions);
  return becomeFloat(result, resultBits);
}

/** A float's own `exp2`: the power of two that it is at least, which may be a fraction if the mantissa is only cleared. */
export function floatToPowerOfTwo(result: Decimal, value: Decimal, rule: usize): bool {
  const bits = get(rule, Rule.FloatBits);
  const float = value.count === 0 ? 0 : parseFloatOf(value, bits);
  const isBelowOne = value.isNegative || float < 1;
  if (float === 0 || (isBelowOne && get(rule, Rule.Method) !== Method.ClearMantissa)) setUnits(result, 0, 0);
  else if (float !== NO_FLOAT) setShortest(result, reinterpret<f64>((reinterpret<u64>(float) >> 52) << 52), bits);
  return float !== NO_FLOAT;
}

/** Makes a decimal the float that is nearest to it, as that is printed. */
export function becomeFloat(number: Decimal, bits: i32): bool {
  if (!isWellInRange(number, bits)) return false;
  if (number.count <= sureDigits(bits)) return true;
  const float = parseFloatOf(number, bits);
  if (float !== NO_FLOAT) setShortest(number, float, bits);
  return float !== NO_FLOAT;
}

/**
 * A float differs from its text only past the sure digits, however an engine scales it. So if the
 * digits between the last kept one and there are not those of a tie or of a result, the text can be rounded in its place.
 */
export function isClearOfBoundaries(value: Decimal, rule: usize, scale: i32): bool {
  const kept = value.point + scale;
  let length = min(sureDigits(get(rule, Rule.FloatBits)) - 1 - kept, 4);
  if (get(rule, Rule.Floats) === Floats.CastToPlaces) length = min(length, get(rule, Rule.TypePlaces) - 1 - scale);
  if (length < 1 || !hasExactFactor(rule, scale)) return false;
  const half = <u32>powerOfTen(length) >> 1;
  const rest = <u32>unitsOf(value, kept, length);
  return rest !== 0 && rest !== half - 1 && rest !== half && rest !== 2 * half - 1;
}

function hasExactFactor(rule: usize, scale: i32): bool {
  return get(rule, Rule.Floats) !== Floats.Scaled || get(rule, Rule.WorkBits) === 64 || abs(scale) <= 10;
}

/** The float's shortest text: `text` itself if that is short and is where the float came from, or else `spare`. */
function shortestOf(spare: Decimal, float: f64, bits: i32, text: Decimal, textBits: i32): Decimal {
  if (bits === textBits && text.count <= sureDigits(bits)) return text;
  setShortest(spare, float, bits);
  return spare;
}

function roundByScaling(result: Decimal, float: f64, rule: usize, scale: i32, decisions: i32): bool {
  const workBits = get(rule, Rule.WorkBits);
  const resultBits = get(rule, Rule.ResultBits);
  const factor = narrow(<f64>powerOfTen(abs(scale)), workBits);
  const scaled = narrow(scale < 0 ? float / factor : float * factor, workBits);
  if (scaled === 0 || scaled > f64.MAX_VALUE) return false;

  const fraction = scaled - floor(scaled);
  const position: Position = <i32>(fraction > 0) + <i32>(fraction >= 0.5) + <i32>(fraction > 0.5);
  const odd = scaled < 1e18 ? <i32>(<i64>scaled) & 1 : 0;
  const whole = floor(scaled) + <f64>goesAway(decisions, position, result.isNegative, odd);
  const rounded = narrow(narrow(scale < 0 ? whole * factor : whole / factor, workBits), resultBits);
  if (whole < <f64>powerOfTen(sureDigits(resultBits))) {
    setUnits(result, <u64>whole, scale);
    if (whole === 0 || parseFloatOf(result, resultBits) === rounded) return isWellInRange(result, resultBits);
  }
  if (rounded > f64.MAX_VALUE) return false;
  setShortest(result, rounded, resultBits);
  return true;
}

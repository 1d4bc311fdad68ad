// Rounds a decimal by a rule, as kernels/round-number.ts does.

import { UNKNOWN, WORD } from "../../layout/memory";
import { Verdict } from "../../layout/questions";
import { Floats, MAX_UNIT_DIGITS, Method, Position, Rule, Zeros } from "../../layout/rules";
import { get, getAddress, getWide } from "../base/memory";
import { Scratch } from "../base/task";
import { castFloat } from "../numbers/cast-float";
import { assign, Decimal, decimalIn, isLess, placesOf, positionAfter, setUnits, unitsOf } from "../numbers/decimal";
import { isWellInRange } from "../numbers/floats";
import { becomeFloat, floatToPowerOfTwo, isClearOfBoundaries, roundFloat } from "../numbers/round-float";
import { forgetCase, scaleFor } from "../numbers/round-scale";
import { roundToGrid } from "./round-grid";

let isTie = false;

/** The verdict is `Number`, `Bad` or `Unsure`. */
export function roundValue(result: Decimal, value: Decimal, rule: usize, scale: i32, decisions: i32): Verdict {
  isTie = false;
  forgetCase();
  result.isNegative = value.isNegative;
  const floats = get(rule, Rule.Floats);
  let verdict: Verdict;
  if (floats === Floats.None) verdict = inline.always(roundExactly(result, value, rule, scale, decisions));
  else if (floats >= Floats.CastToDigits) verdict = roundAsCast(result, value, rule, scale, decisions);
  else verdict = roundAsFloat(result, value, rule, scale, decisions);
  if (result.count === 0 && !get(rule, Rule.KeepsNegativeZero)) result.isNegative = false;
  return verdict;
}

/** Whether the value that `roundValue` last took lay, as written, halfway between two results. */
export function wasTie(): bool {
  return isTie;
}

/** The places to show, given those that the cell had. */
export function placesToShow(result: Decimal, rule: usize, ruleScale: i32, writtenPlaces: i32): i32 {
  const typePlaces = get(rule, Rule.TypePlaces);
  const wanted = get(rule, Rule.Significant) ? scaleFor(result, rule, ruleScale) : ruleScale;
  const scale = get(rule, Rule.PadsPastType) ? wanted : capped(wanted, rule);
  const cellPlaces = typePlaces < 0 ? writtenPlaces : typePlaces;
  const zeros = get(rule, Rule.Zeros);
  let least = <i32>(zeros === Zeros.OnePlace);
  if (zeros === Zeros.Pad) least = scale;
  else if (zeros === Zeros.Keep) least = cellPlaces;
  else if (zeros === Zeros.Cap) least = min(scale, cellPlaces);
  if (get(rule, Rule.LeastSignificant) && (zeros === Zeros.Pad || zeros === Zeros.Cap))
    least = max(least, min(capped(scaleFor(result, rule, ruleScale), rule), writtenPlaces));
  return max(placesOf(result), least);
}

/** 1 if a number is written with no more places than its grid has, and lies on it. Otherwise 0, or `UNKNOWN`. */
export function isShortNumber(value: Decimal, places: i32, rule: usize, ruleScale: i32): i32 {
  const step = getWide(rule, Rule.Step);
  const wanted = scaleFor(value, rule, ruleScale);
  const scale = step || get(rule, Rule.Floats) !== Floats.None ? wanted : capped(wanted, rule);
  // `places` stops at 0, though `1.5e3` has fewer.
  if (places > scale) return places === 0 ? UNKNOWN : 0;
  if (!step) return 1;
  const kept = value.point + scale;
  return kept > MAX_UNIT_DIGITS ? UNKNOWN : <i32>(unitsOf(value, 0, kept) % step === 0);
}

export function capped(scale: i32, rule: usize): i32 {
  const typePlaces = get(rule, Rule.TypePlaces);
  return typePlaces < 0 ? scale : min(scale, typePlaces);
}

function roundExactly(result: Decimal, value: Decimal, rule: usize, scale: i32, decisions: i32): Verdict {
  if (get(rule, Rule.IsInteger) && (placesOf(value) > 0 || !isInRange(value, rule))) return Verdict.Bad;
  const method = get(rule, Rule.Method);
  if (method === Method.Grid) {
    const gridScale = capped(inline.always(scaleFor(value, rule, scale)), rule);
    const position = inline.always(roundToGrid(result, value, rule, gridScale, decisions));
    if (position === UNKNOWN) return Verdict.Unsure;
    isTie = position === Position.Half;
  } else if (method === Method.Buckets) {
    chooseBucket(result, value, rule);
  } else {
    if (value.point > MAX_UNIT_DIGITS) return Verdict.Unsure;
    const whole = value.isNegative || value.point < 1 ? 0 : unitsOf(value, 0, value.point);
    setUnits(result, whole ? ((<u64>1) << 63) >> clz(whole) : 0, 0);
  }
  return !get(rule, Rule.Below) || isInRange(result, rule) || isCarry(result, value, rule)
    ? Verdict.Number
    : Verdict.Bad;
}

function roundAsCast(result: Decimal, value: Decimal, rule: usize, scale: i32, decisions: i32): Verdict {
  if (!isWellInRange(value, get(rule, Rule.FloatBits))) return Verdict.Unsure;
  let position = Position.Exact;
  if (get(rule, Rule.Method) === Method.Grid) {
    // A tie is one as written. Far from a tie and from the grid, the cast would not change the result.
    const valueScale = scaleFor(value, rule, scale);
    position = roundToGrid(result, value, rule, valueScale, decisions);
    if (position === UNKNOWN) return Verdict.Unsure;
    if (!getWide(rule, Rule.Step) && isClearOfBoundaries(value, rule, valueScale)) return Verdict.Number;
  }
  const cast = decimalIn(Scratch.Work);
  if (!castFloat(cast, result, value, rule)) return Verdict.Unsure;
  const verdict = roundExactly(result, cast, rule, scale, decisions);
  isTie = position === Position.Half;
  return verdict;
}

function roundAsFloat(result: Decimal, value: Decimal, rule: usize, scale: i32, decisions: i32): Verdict {
  const bits = get(rule, Rule.FloatBits);
  const method = get(rule, Rule.Method);
  let isSure = isWellInRange(value, bits);
  if (method === Method.Grid) {
    isTie = positionAfter(value, value.point + scaleFor(value, rule, scale)) === Position.Half;
    isSure = isSure && roundFloat(result, value, rule, scale, decisions);
  } else if (method === Method.Buckets) {
    // The bounds are shortest texts too, and those are in the order of their floats.
    const float = decimalIn(Scratch.Work);
    float.isNegative = value.isNegative;
    assign(float, value);
    isSure = becomeFloat(float, bits);
    chooseBucket(result, float, rule);
  } else {
    isSure = isSure && floatToPowerOfTwo(result, value, rule);
  }
  return isSure ? Verdict.Number : Verdict.Unsure;
}

function chooseBucket(result: Decimal, value: Decimal, rule: usize): void {
  const pair: usize = 2 * WORD;
  const last = getAddress(rule, Rule.BucketsEnd) - pair;
  let bucket = getAddress(rule, Rule.Buckets);
  while (bucket < last && !isLess(value, decimalAt(bucket + pair, 0))) bucket += pair;
  assign(result, decimalAt(bucket, 1));
  result.isNegative = decimalAt(bucket, 1).isNegative;
}

function isInRange(number: Decimal, rule: usize): bool {
  if (!get(rule, Rule.Below)) return true;
  return isLess(decimalAt(rule, Rule.Above), number) && isLess(number, decimalAt(rule, Rule.Below));
}

/** As from 99.99 to 100.0 in decimal(4,2): the value fits, and the result has one whole digit too many. */
function isCarry(result: Decimal, value: Decimal, rule: usize): bool {
  return (
    get(rule, Rule.AllowsCarry) !== 0 && isInRange(value, rule) && result.point === decimalAt(rule, Rule.Below).point
  );
}

function decimalAt(struct: usize, field: i32): Decimal {
  return changetype<Decimal>(getAddress(struct, field));
}

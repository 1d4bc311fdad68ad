// Rounds the number that read-number.ts holds, in 64-bit integers. Whatever might not fit is declined.

import { Column, Floats, MAX_PLACES, MAX_UNIT_DIGITS, Method, Position, Zeros } from "../layout";
import { canShift, decide, digitCount, positionIn, powerOfTen, wholePart } from "./arithmetic";
import { get, getAddress, getWide } from "./memory";
import { negative, places, units } from "./read-number";
import { floatPosition, roundsAsWritten, scaledDouble, survivesAsFloat, UNSURE } from "./round-floats";

export let resultUnits: u64 = 0;
export let resultPlaces = 0;
export let resultNegative = false;
export let wasTie = false;
/** What this rounding takes from the running total, in the column's `OwedPlaces`. */
export let taken: i64 = 0;

export function roundUnits(column: usize, scale: i32): bool {
  wasTie = false;
  taken = 0;
  if (get(column, Column.IsInteger) && !(isWhole() && isInRange(column, units, places, negative))) return false;

  const isGrid = get(column, Column.Method) === Method.Grid;
  if (!(isGrid ? roundToGrid(column, scaleFor(column, scale, units, places)) : roundToBucket(column))) return false;
  if (resultUnits === 0 && !(isGrid && get(column, Column.KeepsNegativeZero))) resultNegative = false;
  if (get(column, Column.Floats) !== Floats.None) return survivesAsFloat(column, resultUnits);
  return isInRange(column, resultUnits, resultPlaces, resultNegative);
}

/** The places to show at least. */
export function leastPlaces(column: usize, ruleScale: i32): i32 {
  const scale = max(scaleFor(column, ruleScale, resultUnits, resultPlaces), 0);
  const typePlaces = get(column, Column.TypePlaces);
  const cellPlaces = typePlaces < 0 ? places : typePlaces;
  const zeros = get(column, Column.Zeros);
  if (zeros === Zeros.Pad) return scale;
  if (zeros === Zeros.Keep) return cellPlaces;
  return zeros === Zeros.Cap ? min(scale, cellPlaces) : <i32>(zeros === Zeros.OnePlace);
}

function scaleFor(column: usize, ruleScale: i32, value: u64, valuePlaces: i32): i32 {
  const significant = get(column, Column.Significant);
  const typePlaces = get(column, Column.TypePlaces);
  let scale = ruleScale;
  if (significant) scale = value === 0 ? 0 : significant - digitCount(value) + valuePlaces;
  return typePlaces < 0 ? scale : min(scale, typePlaces);
}

function roundToGrid(column: usize, scale: i32): bool {
  const step = getWide(column, Column.Step);
  const isFloat = get(column, Column.Floats) !== Floats.None;
  resultNegative = negative;
  if (places <= scale && step === 1 && (!isFloat || roundsAsWritten(column, true))) return setResult(units, places);

  if (abs(scale) > MAX_PLACES) return false;

  // Count the value and the gap between its neighbours in the same places.
  const common = max(places, scale);
  if (!canShift(units, common - places) || !canShift(step, common - scale)) return false;
  const value = units * powerOfTen(common - places);
  const gap = step * powerOfTen(common - scale);
  let multiple = value / gap;
  const rest = value - multiple * gap;
  let position = rest === 0 ? Position.Exact : positionIn(rest, gap);
  wasTie = position === Position.Half;

  if (isFloat && !roundsAsWritten(column, rest === 0)) {
    const scaled = scaledDouble(column, scale);
    if (scaled === UNSURE) {
      position = floatPosition(column, value, rest, gap, position, scale);
    } else {
      multiple = <u64>scaled;
      const fraction = scaled - floor(scaled);
      position = <i32>(fraction > 0) + <i32>(fraction >= 0.5) + <i32>(fraction > 0.5);
    }
    if (position === UNSURE) return false;
  }

  const odd = <i32>multiple & 1;
  const keepsSum = get(column, Column.Owed) !== 0 && rest !== 0;
  const away = keepsSum
    ? keepSum(column, rest, gap, common, odd)
    : decide(get(column, Column.Decisions), position, negative, odd);
  return away !== UNSURE && setResult((multiple + <u64>away) * step, scale);
}

/** Decides as `decide` does, but from where the running total would land. */
function keepSum(column: usize, rest: u64, gap: u64, gapPlaces: i32, odd: i32): i32 {
  const shift = get(column, Column.OwedPlaces) - gapPlaces;
  if (shift < 0) return UNSURE;
  const fineRest = <i64>(rest * powerOfTen(shift));
  const fineGap = <i64>(gap * powerOfTen(shift));
  const sign: i64 = negative ? -1 : 1;
  const position = positionIn(fineRest + sign * load<i64>(getAddress(column, Column.Owed)), fineGap);
  const away = decide(get(column, Column.Decisions), position, negative, odd);
  taken = sign * (fineRest - away * fineGap);
  return away;
}

function roundToBucket(column: usize): bool {
  if (get(column, Column.Floats) !== Floats.None && !survivesAsFloat(column, units)) return false;
  resultNegative = false;
  const method = get(column, Column.Method);
  if (method !== Method.Buckets) {
    const whole = negative ? 0 : wholePart(units, places);
    if (whole === 0) return method === Method.PowerOfTwo && setResult(0, 0);
    return setResult(((<u64>1) << 63) >> clz(whole), 0);
  }

  const scale = get(column, Column.Scale);
  if (places < scale && !canShift(units, scale - places)) return false;
  // Bounds are whole in these units, so comparing with the floor is exact. Below zero, floor(-x) = -floor(x - ε) - 1.
  let floored = <i64>(places < scale ? units * powerOfTen(scale - places) : wholePart(units, places - scale));
  if (negative && units > 0) floored = places < scale ? -floored : -(<i64>wholePart(units - 1, places - scale)) - 1;

  let bucket = getAddress(column, Column.Buckets);
  while (bucket + 16 < getAddress(column, Column.BucketsEnd) && load<i64>(bucket, 16) <= floored) bucket += 16;
  const result = load<i64>(bucket, 8);
  resultNegative = result < 0;
  return setResult(<u64>abs(result), scale);
}

function setResult(value: u64, scale: i32): bool {
  if (scale < 0 && !canShift(value, -scale)) return false;
  resultUnits = scale < 0 ? value * powerOfTen(-scale) : value;
  resultPlaces = max(scale, 0);
  return true;
}

function isWhole(): bool {
  return places === 0 || (places <= MAX_UNIT_DIGITS && units % powerOfTen(places) === 0);
}

function isInRange(column: usize, value: u64, valuePlaces: i32, isNegative: bool): bool {
  const limit = getWide(column, isNegative ? Column.NegativeLimit : Column.PositiveLimit);
  return limit === 0 || wholePart(value, valuePlaces) < limit;
}

// From decimals to floats and back, exactly, as kernels/floats.ts does it. A float of either width is
// held in an f64, without its sign. Nothing here is for zero, or near the ends of a format's range.

import { powerOfTen } from "./arithmetic";
import { Decimal, setUnits, unitsOf } from "./decimal";
import { lostFraction, scaleExactly } from "./scale-exactly";

export const NO_FLOAT: f64 = -1;

/** Decimals of this many digits survive the trip through the float, and print as themselves. */
export function sureDigits(bits: i32): i32 {
  return bits === 64 ? 15 : 6;
}

export function isWellInRange(number: Decimal, bits: i32): bool {
  return abs(number.point) <= (bits === 64 ? 300 : 36);
}

export function narrow(value: f64, bits: i32): f64 {
  return bits === 64 ? value : <f64>(<f32>value);
}

/** The nearest float, or `NO_FLOAT` where the digits past the nineteenth would decide. */
export function parseFloatOf(number: Decimal, bits: i32): f64 {
  const count = min(number.count, 19);
  const units = unitsOf(number, 0, count);
  const tens = number.point - count;
  if (count <= 15 && abs(tens) <= 19) {
    // Both operands are exact, so this is the nearest double. Narrowing it errs only if it lies midway.
    const double = tens < 0 ? <f64>units / <f64>powerOfTen(-tens) : <f64>units * <f64>powerOfTen(tens);
    if (bits === 64 || (reinterpret<u64>(double) & 0x1fffffff) !== 0x10000000) return narrow(double, bits);
  }
  const nearest = nearestTo(units, tens, bits);
  return count === number.count || nearest === nearestTo(units + 1, tens, bits) ? nearest : NO_FLOAT;
}

/** The float's first eighteen digits or so, the last of which is never 0 or 5 if more follow. That rounds as all of them do. */
export function setExact(number: Decimal, float: f64): void {
  const tens = 17 - leastPowerOfTen(float);
  const units = scaleExactly(mantissaOf(float, 64), exponentOf(float, 64), tens);
  setUnits(number, units + <u64>(lostFraction() && units % 5 === 0), tens);
}

/** The decimal with the fewest digits that parses back to the float, and of several, the nearest. */
export function setShortest(number: Decimal, float: f64, bits: i32): void {
  const mantissa = mantissaOf(float, bits);
  const twos = exponentOf(float, bits) - 2;
  const tens = (bits === 64 ? 17 : 9) - leastPowerOfTen(float);
  // A decimal midway to a neighbour parses to the even one. Below a power of two the neighbour is nearer.
  const isEven = (mantissa & 1) === 0;
  let least = scaleExactly(4 * mantissa - (popcnt(mantissa) === 1 ? 1 : 2), twos, tens);
  least += <u64>(lostFraction() || !isEven);
  let greatest = scaleExactly(4 * mantissa + 2, twos, tens);
  greatest -= <u64>(!lostFraction() && !isEven);

  let dropped = 0;
  for (; (least + 9) / 10 <= greatest / 10; dropped++) {
    least = (least + 9) / 10;
    greatest /= 10;
  }
  setUnits(
    number,
    least < greatest ? min(max(nearestUnits(4 * mantissa, twos, tens - dropped), least), greatest) : least,
    tens - dropped,
  );
}

/** `value * 2^twos * 10^tens` to the nearest whole number, and a tie to the even one. */
function nearestUnits(value: u64, twos: i32, tens: i32): u64 {
  const halves = scaleExactly(value, twos + 1, tens);
  return (halves >> 1) + (halves & (<u64>lostFraction() | (halves >> 1)) & 1);
}

function nearestTo(units: u64, tens: i32, bits: i32): f64 {
  // Scaled to about 60 bits, with the last one set if any were lost, it takes only the conversion's own rounding.
  const twos = 60 - (64 - <i32>clz(units)) - ((tens * 3402) >> 10);
  const scaled = <i64>(scaleExactly(units, twos, tens) | <u64>lostFraction());
  return (bits === 64 ? <f64>scaled : <f64>(<f32>scaled)) * powerOfTwo(-twos >> 1) * powerOfTwo((1 - twos) >> 1);
}

function powerOfTwo(exponent: i32): f64 {
  return reinterpret<f64>((<u64>(exponent + 1023)) << 52);
}

/** The float is `mantissaOf * 2^exponentOf`. */
function mantissaOf(float: f64, bits: i32): u64 {
  return ((reinterpret<u64>(float) << 11) | ((<u64>1) << 63)) >> (bits === 64 ? 11 : 40);
}

function exponentOf(float: f64, bits: i32): i32 {
  return <i32>(reinterpret<u64>(float) >> 52) - 1023 - (bits === 64 ? 52 : 23);
}

/** A power of ten that the float is at least, and less than twenty times. 78913 / 2^18 is log10(2). */
function leastPowerOfTen(float: f64): i32 {
  return ((exponentOf(float, 64) + 52) * 78913) >> 18;
}

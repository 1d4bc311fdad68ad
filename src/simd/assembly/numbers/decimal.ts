// A number as its digits, much as big.js holds one. An exponent or a long fraction only moves the point.

import { DIGIT_0, DIGIT_9 } from "../../../bytes/ascii";
import { DECIMAL_SIZE, Position } from "../../layout/rules";
import { byteAt, copy, sameBytes } from "../base/memory";
import { Scratch, scratch } from "../base/task";
import { digitCount, powerOfTen, valueOfDigits, writeUnits } from "./arithmetic";

/** The magnitude is 0.DIGITS × 10^point. No zero stands at either end, so zero has no digits, and its point is 1. */
@unmanaged
export class Decimal {
  digits: usize;
  count: i32;
  point: i32;
  isNegative: bool;
}

export function decimalIn(place: Scratch): Decimal {
  return changetype<Decimal>(scratch + <usize>place);
}

/** Where a decimal in scratch memory can put its digits. */
export function roomOf(number: Decimal): usize {
  return changetype<usize>(number) + DECIMAL_SIZE;
}

/** Lets TypeScript put a bound into a rule. */
export function defineDecimal(address: usize, start: usize, end: usize, point: i32, isNegative: bool): void {
  changetype<Decimal>(address).isNegative = isNegative;
  setDigits(changetype<Decimal>(address), start, end, point);
}

/** Takes the digits where they stand. This and the other setters leave the sign alone. */
export function setDigits(number: Decimal, start: usize, end: usize, point: i32): void {
  let first = start;
  let last = end;
  while (first < last && byteAt(first) === DIGIT_0) first++;
  while (last > first && byteAt(last - 1) === DIGIT_0) last--;
  number.digits = first;
  number.count = <i32>(last - first);
  number.point = first === last ? 1 : point - <i32>(first - start);
}

export function setUnits(number: Decimal, units: u64, places: i32): void {
  const count = digitCount(units);
  setDigits(number, roomOf(number), writeUnits(roomOf(number), units, count), count - places);
}

export function assign(number: Decimal, source: Decimal): void {
  const end = copy(roomOf(number), source.digits, source.digits + <usize>source.count);
  setDigits(number, roomOf(number), end, source.point);
}

/** Keeps the source's first `kept` digits, which may be none or fewer, and adds one to the last if `away`. */
export function keepDigits(number: Decimal, source: Decimal, kept: i32, away: bool): void {
  const start = roomOf(number);
  const digits = source.digits;
  let end = inline.always(copy(start, digits, digits + <usize>max(kept, 0)));
  let point = source.point;
  if (away) {
    while (end > start && byteAt(end - 1) === DIGIT_9) end--;
    if (end === start) {
      store<u8>(end++, DIGIT_0);
      point += 1 - min(kept, 0);
    }
    store<u8>(end - 1, byteAt(end - 1) + 1);
  }
  inline.always(setDigits(number, start, end, point));
}

/** Zero for an index outside the digits. */
export function digitAt(number: Decimal, index: i32): i32 {
  return <u32>index < <u32>number.count ? byteAt(number.digits + <usize>index) - DIGIT_0 : 0;
}

/** The value of up to nineteen digits from an index on. */
export function unitsOf(number: Decimal, from: i32, length: i32): u64 {
  const start = max(from, 0);
  const end = min(from + length, number.count);
  if (start >= end) return 0;
  const first = number.digits + <usize>start;
  return inline.always(valueOfDigits(first, end - start)) * powerOfTen(from + length - end);
}

/** Where the digits after the first `kept` put the number between its two neighbours. */
export function positionAfter(number: Decimal, kept: i32): Position {
  if (number.count === 0 || kept >= number.count) return Position.Exact;
  // Twice the first dropped digit, plus one if more follow: 10 is a tie.
  const dropped = 2 * digitAt(number, kept) + <i32>(kept + 1 < number.count);
  return Position.BelowHalf + <i32>(dropped >= 10) + <i32>(dropped > 10);
}

/** The fewest decimal places that show the number in full. */
export function placesOf(number: Decimal): i32 {
  return max(number.count - number.point, 0);
}

export function signOf(number: Decimal): i32 {
  return number.count === 0 ? 0 : number.isNegative ? -1 : 1;
}

export function isEqual(left: Decimal, right: Decimal): bool {
  if (left.count !== right.count || left.point !== right.point || signOf(left) !== signOf(right)) return false;
  return sameBytes(left.digits, right.digits, <usize>left.count);
}

export function isLess(left: Decimal, right: Decimal): bool {
  const sign = signOf(left);
  if (sign !== signOf(right)) return sign < signOf(right);
  let order = left.point - right.point;
  for (let index = 0; order === 0 && index < max(left.count, right.count); index++) {
    order = digitAt(left, index) - digitAt(right, index);
  }
  return order * sign < 0;
}

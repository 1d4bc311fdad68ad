import { MAX_UNIT_DIGITS, POSITION_STRIDE, Position } from "../layout";

// biome-ignore format: a table
const POWERS_OF_TEN = memory.data<u64>([
  1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000, 10000000000,
  100000000000, 1000000000000, 10000000000000, 100000000000000, 1000000000000000,
  10000000000000000, 100000000000000000, 1000000000000000000, 10000000000000000000,
]);

/** For exponents from 0 to 19. */
export function powerOfTen(exponent: i32): u64 {
  return load<u64>(POWERS_OF_TEN + <usize>exponent * 8);
}

/** 0 for zero. */
export function digitCount(value: u64): i32 {
  // 1233 / 4096 is just under log10(2), so this is right or one short.
  const estimate = ((64 - <i32>clz(value)) * 1233) >> 12;
  return estimate + <i32>(value >= powerOfTen(estimate));
}

/** Whether `value * 10^exponent` stays within the digits that the fast form computes with. */
export function canShift(value: u64, exponent: i32): bool {
  return exponent <= MAX_UNIT_DIGITS && value < powerOfTen(MAX_UNIT_DIGITS - exponent);
}

export function wholePart(units: u64, places: i32): u64 {
  return places > MAX_UNIT_DIGITS ? 0 : units / powerOfTen(places);
}

/** Where `distance` lies on the way across a gap. The caller has ruled out `Exact`. */
export function positionIn(distance: i64, gap: i64): i32 {
  return Position.BelowHalf + <i32>(2 * distance >= gap) + <i32>(2 * distance > gap);
}

/** 1 if the mode goes away from zero, else 0. The table is made from the kernels' own modes. */
export function decide(decisions: i32, position: i32, negative: bool, odd: i32): i32 {
  return (decisions >> (position * POSITION_STRIDE + <i32>negative * 2 + odd)) & 1;
}

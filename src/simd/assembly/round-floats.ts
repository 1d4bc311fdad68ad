// A float type changes a result only near a boundary between two results. These functions show that
// a number is clear of every boundary, or work out its side exactly, or give up.

import { Column, Floats, Position } from "../layout";
import { powerOfTen } from "./arithmetic";
import { get } from "./memory";
import { places, units } from "./read-number";

export const UNSURE = -1;

const EXACT_POWER_LIMIT = 19;

/** Decimals of this many digits survive the trip through the float, and print as themselves. */
export function survivesAsFloat(column: usize, value: u64): bool {
  return value < powerOfTen(get(column, Column.FloatBits) === 64 ? 15 : 6);
}

/** Whether the float is rounded exactly as the number that is written, even on a boundary. */
export function roundsAsWritten(column: usize, isOnGrid: bool): bool {
  if (!survivesAsFloat(column, units)) return false;
  const floats = get(column, Column.Floats);
  return floats === Floats.Exact ? isOnGrid : floats === Floats.Shortest && get(column, Column.FloatBits) === 64;
}

/** The float's position in the gap where `value` has its `rest`, or `UNSURE`. */
export function floatPosition(column: usize, value: u64, rest: u64, gap: u64, position: i32, scale: i32): i32 {
  const isDouble = get(column, Column.FloatBits) === 64;
  const floats = get(column, Column.Floats);
  // Beyond 10^10 a float32 factor is itself rounded, which the margin does not allow for.
  if (floats === Floats.Scaled && abs(scale) > (isDouble ? EXACT_POWER_LIMIT : 10)) return UNSURE;

  // Several times the error of parsing and then scaling.
  const margin = <i64>(value >> (isDouble ? 50 : 21));
  const isClear = get(column, Column.IsNearest)
    ? abs(<i64>(2 * rest - gap)) > 2 * margin + <i64>(margin > 0)
    : <i64>min(rest, gap - rest) > margin;
  if (isClear) return position;
  if (position !== Position.Half || floats !== Floats.Exact || !canMakeDouble(column)) return UNSURE;

  const power = <f64>powerOfTen(places);
  const error = excess(<f64>units / power, power, <f64>units);
  return Position.Half + <i32>(error > 0) - <i32>(error < 0);
}

/** The magnitude as the engines scale it, bit for bit, or `UNSURE`. */
export function scaledDouble(column: usize, scale: i32): f64 {
  if (get(column, Column.Floats) !== Floats.Scaled || !canMakeDouble(column) || abs(scale) > EXACT_POWER_LIMIT)
    return UNSURE;
  const value = <f64>units / <f64>powerOfTen(places);
  const factor = <f64>powerOfTen(abs(scale));
  const scaled = scale < 0 ? value / factor : value * factor;
  return scaled < 1e15 ? scaled : UNSURE;
}

/** When both are exact doubles, one division gives the double that is nearest to the text. */
function canMakeDouble(column: usize): bool {
  return get(column, Column.FloatBits) === 64 && survivesAsFloat(column, units) && places <= EXACT_POWER_LIMIT;
}

/** Has the sign of `left * right - target`, taken exactly by Dekker's splitting. */
function excess(left: f64, right: f64, target: f64): f64 {
  const leftHigh = highHalf(left);
  const rightHigh = highHalf(right);
  const leftLow = left - leftHigh;
  const rightLow = right - rightHigh;
  const product = left * right;
  const lost = leftHigh * rightHigh - product + leftHigh * rightLow + leftLow * rightHigh + leftLow * rightLow;
  return product - target + lost;
}

function highHalf(value: f64): f64 {
  const spread = value * <f64>((1 << 27) + 1);
  return spread - (spread - value);
}

// The shortcut on digits, for a job that needs the number's value too: to count it, to keep a sum, to move
// its point, or to see that its double rounds the same way. An everyday number is a whole count of 10^-8.

import { DIGIT_0, MINUS } from "../../../bytes/ascii";
import { Column } from "../../layout/columns";
import { PROGRAM, Program } from "../../layout/program";
import { Floats, Position, Rule } from "../../layout/rules";
import { LIMB_DIGITS, LIMB_PLACES } from "../../layout/totals";
import { byteAt, digitBits, get, getAddress, HAND_OVER, isDigit } from "../base/memory";
import { hasRoom, selectsAllDecimals } from "../base/task";
import { digitCount, powerOfTen, valueOfEight, writeUnits } from "../numbers/arithmetic";
import { roundByDigits } from "../numbers/digits-shortcut";
import { sureDigits } from "../numbers/floats";
import { goesAway, lastCase } from "../numbers/round-scale";
import { addUnitsToSum, canCount, countNumber, countResult, Sum } from "../totals/counts";
import { oweRest, positionWithRest, saveTotal } from "../totals/running-totals";
import { tallyOf } from "./answers";

const NO_UNITS: u64 = u64.MAX_VALUE;
/** Decisions that go away from zero in every case but an exact one. */
const ALWAYS_AWAY = 0xfff0;

/** As `roundByDigits`. If the rule keeps a sum, `chooseTotal` comes first. Where it declines, it has counted nothing. */
export function roundByValue(column: usize, start: usize, end: usize, out: usize, scale: i32, mark: i32): usize {
  const isNegative = byteAt(start) === MINUS;
  const rule = getAddress(column, Column.Rule);
  const shift = get(rule, Rule.Shift);
  let units = inline.always(readUnits(start + <usize>isNegative, end, mark));
  if (shift && units !== NO_UNITS) {
    // JSON refuses `007.5`. Without a shift, `roundByDigits` declines it.
    const first = start + <usize>isNegative;
    if (byteAt(first) === DIGIT_0 && isDigit(byteAt(first + 1))) return HAND_OVER;
    units = inline.always(shiftUnits(units, shift));
  }
  if (units === NO_UNITS || <u32>scale > <u32>LIMB_PLACES || !canCount()) return HAND_OVER;
  const unit = powerOfTen(LIMB_PLACES - scale);
  const multiple = units / unit;
  const rest = units - multiple * unit;
  const floats = get(rule, Rule.Floats);
  if (floats !== Floats.None && !inline.always(isClearAsDouble(floats, units, rest, unit))) return HAND_OVER;
  const leastFigures = get(rule, Rule.LeastSignificant);
  if (leastFigures && digitCount(multiple) < leastFigures) return HAND_OVER;

  const keepsSum = get(rule, Rule.KeepsSum);
  let position: Position = <i32>(rest > 0) + <i32>(2 * rest >= unit) + <i32>(2 * rest > unit);
  const isTie = position === Position.Half;
  if (keepsSum && rest) position = inline.always(positionWithRest(isNegative, rest, rule, scale));
  const away = goesAway(get(rule, Rule.Decisions), position, isNegative, <i32>multiple & 1);
  const result = multiple + <u64>away;
  let outEnd = HAND_OVER;
  if (!shift) outEnd = inline.always(roundByDigits(rule, <i32>away * ALWAYS_AWAY, start, end, out, scale, mark));
  else if (hasRoom(out, start)) outEnd = inline.always(writePadded(result, isNegative, scale, mark, out));
  if (outEnd === HAND_OVER) return HAND_OVER;

  if (keepsSum && rest) inline.always(oweRest(isNegative, away));
  if (keepsSum && !inline.always(saveTotal(column, 0))) return HAND_OVER;
  const tally = inline.always(tallyOf(column));
  if (tally) {
    const sign: i64 = 1 - 2 * <i64>isNegative;
    const wholeDigits = digitCount(result) - scale;
    const places = <i32>(outEnd - out) - <i32>(byteAt(out) === MINUS) - max(wholeDigits, 1) - 1;
    inline.always(countNumber(tally, rest !== 0, isTie));
    inline.always(countResult(tally, result === 0 && rest !== 0, wholeDigits, places));
    inline.always(addToSums(tally, sign * <i64>units, sign * <i64>(units - rest), sign * <i64>unit, away));
  }
  return outEnd;
}

/** Reads up to eight digits on each side of the mark. With no `--col`, an integer is not for rounding. */
function readUnits(start: usize, end: usize, mark: i32): u64 {
  const length = <i32>(end - start);
  const others = ~digitBits(start) | (1 << min(length, 16));
  const point = ctz(others);
  if (length > 16 || <u32>(point - 1) >= 8) return NO_UNITS;
  const whole = inline.always(valueOfEight(start, point)) * powerOfTen(LIMB_PLACES);
  if (point === length) return selectsAllDecimals ? NO_UNITS : whole;
  const places = length - point - 1;
  if (byteAt(start + point) !== mark || ctz(others & (others - 1)) !== length || <u32>(places - 1) >= 8)
    return NO_UNITS;
  return whole + inline.always(valueOfEight(start + point + 1, places)) * powerOfTen(LIMB_PLACES - places);
}

/** `NO_UNITS` where the number would no longer have eight digits at most on each side of its point. */
function shiftUnits(units: u64, shift: i32): u64 {
  if (abs(shift) > LIMB_PLACES) return NO_UNITS;
  const factor = powerOfTen(abs(shift));
  if (shift > 0) return units < powerOfTen(LIMB_DIGITS - shift) ? units * factor : NO_UNITS;
  const shifted = units / factor;
  return shifted * factor === units ? shifted : NO_UNITS;
}

/** Writes `multiple` units of the scale, with all of the scale's places. */
function writePadded(multiple: u64, isNegative: bool, scale: i32, mark: i32, out: usize): usize {
  const whole = multiple / powerOfTen(scale);
  store<u8>(out, MINUS);
  const point = writeUnits(out + <usize>(isNegative && multiple > 0), whole, max(digitCount(whole), 1));
  if (scale === 0) return point;
  store<u8>(point, mark);
  return writeUnits(point + 1, multiple - whole * powerOfTen(scale), scale);
}

/** The margin is more than a unit in the number's fourteenth digit: see `isClearOfBoundaries`. */
function isClearAsDouble(floats: Floats, units: u64, rest: u64, unit: u64): bool {
  if (floats === Floats.CastToDigits && units < powerOfTen(sureDigits(64))) return true;
  const margin = <i64>(units >> 43) + 1;
  const fromTie = abs(<i64>(2 * rest - unit));
  return min(fromTie, <i64>unit - fromTie) > 2 * margin;
}

/** `toward` is the value's neighbour on the side of zero, and `unit` the step to the other one. */
function addToSums(tally: usize, units: i64, toward: i64, unit: i64, away: bool): void {
  inline.always(addUnitsToSum(tally, Sum.Before, units));
  inline.always(addUnitsToSum(tally, Sum.After, toward + <i64>away * unit));
  for (let mode = 0; mode < get(PROGRAM, Program.ComparedCount); mode++) {
    const goesAway = (get(getAddress(PROGRAM, Program.ComparedModes), mode) >> lastCase()) & 1;
    inline.always(addUnitsToSum(tally, Sum.FirstCompared + mode, toward + <i64>goesAway * unit));
  }
}

import { DIGIT_0, LOWER_E, MINUS, PLUS, POINT } from "../../../bytes/ascii";
import { Column } from "../../layout/columns";
import { NO_BYTE } from "../../layout/memory";
import { NumberSign, Shape, Syntax } from "../../layout/questions";
import { Notation, Rule } from "../../layout/rules";
import { MAX_CELL_OUTPUT } from "../../layout/task";
import { byteAt, copy, copyText, get, getAddress, HAND_OVER, splat, textLength, textStart } from "../base/memory";
import { digitCount, writeUnits } from "../numbers/arithmetic";
import { Decimal, digitAt } from "../numbers/decimal";
import { exponentDigits, hasExponent, NumberParts } from "./number-parts";

/** Leaves room for the affixes, and for a separator of three bytes after every two digits. */
const MAX_DIGITS_WRITTEN = MAX_CELL_OUTPUT / 4;

/** Writes a result with this many places, in the format of its rule or else of the cell from `start` to `end`. */
export function writeNumber(
  result: Decimal,
  places: i32,
  parts: NumberParts,
  column: usize,
  start: usize,
  end: usize,
  out: usize,
  syntax: Syntax,
): usize {
  const rule = getAddress(column, Column.Rule);
  const shape = parts.shape;
  const keepsPlus = parts.sign === NumberSign.Plus && get(rule, Rule.Notation) === Notation.Keep;
  const resultSign = result.isNegative ? NumberSign.Negative : keepsPlus ? NumberSign.Plus : NumberSign.None;
  const hasAffixes = shape !== 0 && !get(rule, Rule.DropsAffixes);
  const keepsAffixes = hasAffixes && resultSign === parts.sign;
  if (hasAffixes && !keepsAffixes && !get(shape, Shape.UnsignedSuffix)) return HAND_OVER;

  let at = out;
  if (keepsAffixes) {
    at = copy(at, start, parts.wholeStart);
  } else {
    if (hasAffixes) at = copyText(at, getAddress(shape, Shape.UnsignedPrefix));
    store<u8>(at, MINUS);
    at += <usize>result.isNegative;
  }
  at = inline.always(writeMagnitude(result, places, parts, column, at, syntax));
  if (at === HAND_OVER || !hasAffixes) return at;
  return keepsAffixes ? copy(at, parts.exponentEnd, end) : copyText(at, getAddress(shape, Shape.UnsignedSuffix));
}

function writeMagnitude(
  result: Decimal,
  places: i32,
  parts: NumberParts,
  column: usize,
  out: usize,
  syntax: Syntax,
): usize {
  const rule = getAddress(column, Column.Rule);
  const notation = get(rule, Rule.Notation);
  const showsExponent = notation === Notation.Scientific || (notation === Notation.Keep && hasExponent(parts));
  const point = showsExponent ? 1 : result.point;
  const fraction = showsExponent ? max(result.count, get(rule, Rule.LeastFigures)) - 1 : places;
  if (max(point, 0) + fraction > MAX_DIGITS_WRITTEN) return HAND_OVER;

  const shape = parts.shape;
  let mark = get(column, Column.Mark);
  let separator = shape ? getAddress(shape, Shape.Separator) : 0;
  let groupSize = shape ? get(shape, Shape.GroupSize) : 0;
  if (syntax === Syntax.JsonNumber) {
    mark = POINT;
  } else if (get(rule, Rule.FormatMark)) {
    mark = get(rule, Rule.FormatMark);
    separator = getAddress(rule, Rule.FormatSeparator);
    groupSize = get(rule, Rule.FormatGroupSize);
  }

  let at =
    separator && point > 3
      ? writeGroups(result, out, separator, groupSize)
      : inline.always(writeSpan(result, min(point - 1, 0), point, out));
  if (fraction > 0) {
    if (mark === NO_BYTE) return HAND_OVER;
    store<u8>(at, mark);
    at = inline.always(writeSpan(result, point, point + fraction, at + 1));
  }
  return showsExponent ? writeExponent(result.point - 1, parts, at, notation === Notation.Keep) : at;
}

/** The digits from one index up to another, with zeros where the number has none. */
function writeSpan(number: Decimal, from: i32, to: i32, out: usize): usize {
  const first = min(max(from, 0), to);
  const last = max(min(to, number.count), first);
  const digits = number.digits;
  const start = fillZeros(out, first - from);
  return fillZeros(inline.always(copy(start, digits + <usize>first, digits + <usize>last)), to - last);
}

function fillZeros(out: usize, count: i32): usize {
  const end = out + <usize>count;
  let at = out;
  do {
    v128.store(at, splat(DIGIT_0));
    at += 16;
  } while (at < end);
  return end;
}

/** The last group always has three digits. */
function writeGroups(number: Decimal, out: usize, separator: usize, groupSize: i32): usize {
  let at = out;
  let untilSeparator = ((number.point - 4) % groupSize) + 1;
  for (let index = 0; index < number.point; index++) {
    store<u8>(at++, DIGIT_0 + digitAt(number, index));
    if (--untilSeparator > 0 || number.point - index <= 3) continue;
    store<u32>(at, load<u32>(textStart(separator)));
    at += textLength(separator);
    untilSeparator = groupSize;
  }
  return at;
}

/** As C's `%e` does, or else with the cell's own letter, sign style and least width. */
function writeExponent(exponent: i32, parts: NumberParts, out: usize, followsCell: bool): usize {
  const hasSign = !followsCell || exponentDigits(parts) > parts.fractionEnd + 1;
  const width = followsCell ? <i32>(parts.exponentEnd - exponentDigits(parts)) : 2;
  store<u8>(out, followsCell ? byteAt(parts.fractionEnd) : LOWER_E);
  store<u8>(out + 1, exponent < 0 ? MINUS : PLUS);
  const size = <u64>abs(exponent);
  return writeUnits(out + 1 + <usize>(hasSign || exponent < 0), size, max(digitCount(size), width));
}

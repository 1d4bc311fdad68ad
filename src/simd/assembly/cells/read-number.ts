// Reads a cell into a decimal, as cells/number-text.ts does.

import { DIGIT_0, LOWER_CASE_BIT, LOWER_E, MINUS, POINT } from "../../../bytes/ascii";
import { Column, MarkState } from "../../layout/columns";
import { UNKNOWN } from "../../layout/memory";
import { NumberSign, Shape, Syntax, Verdict } from "../../layout/questions";
import { LONGEST_NUMBER } from "../../layout/rules";
import { byteAt, copy, digitBits, get, getAddress, isDigit } from "../base/memory";
import { selectsAllDecimals } from "../base/task";
import { valueOfDigits } from "../numbers/arithmetic";
import { Decimal, roomOf, setDigits } from "../numbers/decimal";
import { exponentDigits, hasExponent, NumberParts } from "./number-parts";
import { isNumericNull, judgeShape } from "./shapes";

/** With this, no number that is read comes near the general form's limit on digits. */
const MAX_EXPONENT = 400;

/** Fills in `value` and `parts` where the verdict is `Number`. */
export function readNumber(
  value: Decimal,
  parts: NumberParts,
  column: usize,
  start: usize,
  end: usize,
  syntax: Syntax,
): Verdict {
  const isNull = isNumericNull(column, start, end);
  if (isNull) return isNull === UNKNOWN ? Verdict.Unsure : selectsAllDecimals ? Verdict.Skipped : Verdict.Null;

  const isSettled = get(column, Column.MarkState) >= MarkState.Settled;
  const mark = syntax === Syntax.JsonNumber ? POINT : isSettled ? get(column, Column.Mark) : UNKNOWN;
  if (!inline.always(findBareParts(parts, start, end, mark))) {
    const verdict = judgeShape(parts, column, start, end, syntax);
    if (verdict !== Verdict.Number) return verdict;
    findShapeParts(parts, start);
  }
  return inline.always(readParts(value, parts));
}

function readParts(value: Decimal, parts: NumberParts): Verdict {
  const exponent = hasExponent(parts) ? readExponent(parts) : 0;
  if (abs(exponent) > MAX_EXPONENT) return Verdict.Unsure;
  const fractionEnd = parts.fractionEnd;
  const fractionStart = min(parts.wholeEnd + 1, fractionEnd);
  if (selectsAllDecimals && fractionStart === fractionEnd && exponent >= 0) return Verdict.Skipped;

  const digits = roomOf(value);
  const isGrouped = parts.shape !== 0 && getAddress(parts.shape, Shape.Separator) !== 0;
  const point = isGrouped
    ? copyDigits(digits, parts.wholeStart, parts.wholeEnd)
    : copy(digits, parts.wholeStart, parts.wholeEnd);
  inline.always(setDigits(value, digits, copy(point, fractionStart, fractionEnd), <i32>(point - digits) + exponent));
  value.isNegative = parts.sign === NumberSign.Negative;
  parts.places = max(<i32>(fractionEnd - fractionStart) - exponent, 0);
  return Verdict.Number;
}

/** False unless the cell is a number as JSON would have it, but with this mark. */
function findBareParts(parts: NumberParts, start: usize, end: usize, mark: i32): bool {
  const sign = byteAt(start) === MINUS ? NumberSign.Negative : NumberSign.None;
  const wholeStart = start + <usize>sign;
  const wholeEnd = endOfDigits(wholeStart, end);
  if (wholeEnd <= wholeStart || end - start > <usize>LONGEST_NUMBER) return false;
  if (wholeEnd > wholeStart + 1 && byteAt(wholeStart) === DIGIT_0) return false;
  const fractionEnd = wholeEnd < end && byteAt(wholeEnd) === mark ? endOfDigits(wholeEnd + 1, end) : wholeEnd;
  if (fractionEnd === wholeEnd + 1) return false;

  parts.shape = 0;
  parts.sign = sign;
  parts.wholeStart = wholeStart;
  parts.wholeEnd = wholeEnd;
  parts.fractionEnd = fractionEnd;
  parts.exponentEnd = end;
  if (fractionEnd === end) return true;
  const digits = exponentDigits(parts);
  return (byteAt(fractionEnd) | LOWER_CASE_BIT) === LOWER_E && digits < end && endOfDigits(digits, end) === end;
}

function findShapeParts(parts: NumberParts, start: usize): void {
  const shape = parts.shape;
  parts.sign = get(shape, Shape.Sign);
  parts.wholeStart = start + getAddress(shape, Shape.WholeStart);
  parts.wholeEnd = start + getAddress(shape, Shape.WholeEnd);
  parts.fractionEnd = start + getAddress(shape, Shape.FractionEnd);
  parts.exponentEnd = start + getAddress(shape, Shape.ExponentEnd);
}

export function endOfDigits(start: usize, end: usize): usize {
  let at = start;
  let run: usize;
  do {
    run = <usize>ctz(~digitBits(at));
    at += run;
  } while (run === 16 && at < end);
  return min(at, end);
}

function readExponent(parts: NumberParts): i32 {
  const digits = exponentDigits(parts);
  const count = <i32>(parts.exponentEnd - digits);
  const size = count > 8 ? i32.MAX_VALUE : <i32>valueOfDigits(digits, count);
  return byteAt(digits - 1) === MINUS ? -size : size;
}

/** Copies a whole part without its separators. */
function copyDigits(out: usize, start: usize, end: usize): usize {
  let next = out;
  for (let at = start; at < end; at++) {
    store<u8>(next, byteAt(at));
    next += <usize>isDigit(byteAt(at));
  }
  return next;
}

// Reads a cell into a decimal. The cell's other parts are module variables, because WebAssembly
// without a heap has no cheaper way to return several values.

import { DIGIT_0, LOWER_CASE_BIT, LOWER_E, MINUS, PLUS, POINT } from "../../../bytes/ascii";
import { Column, Lesson, LONGEST_NUMBER, MarkState, Sign, Syntax, UNKNOWN, Verdict } from "../../layout/program";
import { byteAt, copy, digitBits, get, getAddress, isDigit } from "../base/memory";
import { isAutomatic } from "../base/task";
import { valueOfDigits } from "../numbers/arithmetic";
import { Decimal, roomOf, setDigits } from "../numbers/decimal";
import { isNumericNull, judgeShape, lesson } from "./shapes";

/** With this, no number that is read comes near the general form's limit on digits. */
const MAX_EXPONENT = 400;

/** The lesson for the cell's shape, or 0 if nothing but a minus stands around its digits. */
export let format: usize = 0;
export let sign: Sign = Sign.None;
export let wholeStart: usize = 0;
export let fractionEnd: usize = 0;
export let exponentEnd: usize = 0;
/** The places that the cell has in plain notation, its trailing zeros included. */
export let cellPlaces = 0;

let wholeEnd: usize = 0;

export function readNumber(value: Decimal, column: usize, start: usize, end: usize, syntax: Syntax): Verdict {
  const isNull = isNumericNull(column, start, end);
  if (isNull) return isNull === UNKNOWN ? Verdict.Unsure : isAutomatic ? Verdict.Skipped : Verdict.Null;

  const isSettled = get(column, Column.MarkState) >= MarkState.Settled;
  const mark = syntax === Syntax.JsonNumber ? POINT : isSettled ? get(column, Column.Mark) : UNKNOWN;
  format = 0;
  if (!inline.always(findBareParts(start, end, mark))) {
    const verdict = judgeShape(column, start, end, syntax);
    if (verdict !== Verdict.Number) return verdict;
    findTaughtParts(start);
  }

  const exponent = exponentEnd > fractionEnd ? readExponent() : 0;
  if (abs(exponent) > MAX_EXPONENT) return Verdict.Unsure;
  const fractionStart = min(wholeEnd + 1, fractionEnd);
  if (isAutomatic && fractionStart === fractionEnd && exponent >= 0) return Verdict.Skipped;

  const digits = roomOf(value);
  const point =
    format && getAddress(format, Lesson.Separator) ? copyDigits(digits) : copy(digits, wholeStart, wholeEnd);
  inline.always(setDigits(value, digits, copy(point, fractionStart, fractionEnd), <i32>(point - digits) + exponent));
  value.isNegative = sign === Sign.Negative;
  cellPlaces = max(<i32>(fractionEnd - fractionStart) - exponent, 0);
  return Verdict.Number;
}

/** For a number as JSON would have it, but with the column's mark. */
function findBareParts(start: usize, end: usize, mark: i32): bool {
  sign = byteAt(start) === MINUS ? Sign.Negative : Sign.None;
  wholeStart = start + <usize>sign;
  wholeEnd = fractionEnd = endOfDigits(wholeStart, end);
  if (wholeEnd <= wholeStart || end - start > <usize>LONGEST_NUMBER) return false;
  if (wholeEnd > wholeStart + 1 && byteAt(wholeStart) === DIGIT_0) return false;
  if (wholeEnd < end && byteAt(wholeEnd) === mark) {
    fractionEnd = endOfDigits(wholeEnd + 1, end);
    if (fractionEnd === wholeEnd + 1) return false;
  }
  exponentEnd = end;
  if (fractionEnd === end) return true;
  const digits = exponentDigits();
  return (byteAt(fractionEnd) | LOWER_CASE_BIT) === LOWER_E && digits < end && endOfDigits(digits, end) === end;
}

function findTaughtParts(start: usize): void {
  format = lesson;
  sign = get(format, Lesson.Sign);
  wholeStart = start + getAddress(format, Lesson.WholeStart);
  wholeEnd = start + getAddress(format, Lesson.WholeEnd);
  fractionEnd = start + getAddress(format, Lesson.FractionEnd);
  exponentEnd = start + getAddress(format, Lesson.ExponentEnd);
}

function endOfDigits(start: usize, end: usize): usize {
  let at = start;
  let run: usize;
  do {
    run = <usize>ctz(~digitBits(at));
    at += run;
  } while (run === 16 && at < end);
  return min(at, end);
}

/** Where the exponent's digits start, after its letter and any sign. */
export function exponentDigits(): usize {
  const next = byteAt(fractionEnd + 1);
  return fractionEnd + 1 + <usize>(next === MINUS || next === PLUS);
}

function readExponent(): i32 {
  const digits = exponentDigits();
  const count = <i32>(exponentEnd - digits);
  const size = count > 8 ? i32.MAX_VALUE : <i32>valueOfDigits(digits, count);
  return byteAt(digits - 1) === MINUS ? -size : size;
}

/** Copies the whole part without its separators. */
function copyDigits(out: usize): usize {
  let end = out;
  for (let at = wholeStart; at < wholeEnd; at++) {
    store<u8>(end, byteAt(at));
    end += <usize>isDigit(byteAt(at));
  }
  return end;
}

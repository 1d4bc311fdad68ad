// Quick tests for text. Each errs only toward "perhaps a number", which the general form then settles.
// A backslash may escape the next byte, so nothing is concluded from either.

import {
  BACKSLASH,
  COMMA,
  DOLLAR,
  LOWER_A,
  LOWER_CASE_BIT,
  LOWER_D,
  LOWER_E,
  MINUS,
  PLUS,
  POINT,
  SPACE,
} from "../../../bytes/ascii";
import { PROGRAM, Program } from "../../layout/program";
import { byteAt, digitBits, findByte, get, getAddress, isDigit, lanesOf, splat } from "../base/memory";

/** A bit for each of ! " # & * : ; < = > ? and for each of @ [ ] ^ _ ` { | } ~, which no number has. */
const FOREIGN_BELOW_64: u64 = (<u64>0xfc00044e) << 32;
const FOREIGN_FROM_64: u64 = ((<u64>0x78000001) << 32) | 0xe8000001;

/** False if the cell has no point, no comma and no negative exponent, and so nothing to round. */
export function mayHaveFraction(start: usize, end: usize): bool {
  let at = start;
  let found = inline.always(fractionBits(at));
  while (!found && at + 16 < end) {
    at += 16;
    found = inline.always(fractionBits(at));
  }
  return at + <usize>ctz(found) < end;
}

/** A comma and a point differ in one bit. So do D and E, and each from its lower case. */
function fractionBits(at: usize): u32 {
  const bytes = v128.load(at);
  const marks = lanesOf(v128.or(bytes, splat(COMMA ^ POINT)), POINT);
  const letters = lanesOf(v128.or(bytes, splat((LOWER_D ^ LOWER_E) | LOWER_CASE_BIT)), LOWER_E);
  return <u32>i8x16.bitmask(v128.or(marks, v128.and(letters, lanesOf(v128.load(at, 1), MINUS))));
}

export function holdsDigit(start: usize, end: usize): bool {
  for (let at = start; at < end; at += 16) {
    const found = digitBits(at);
    if (found) return at + <usize>ctz(found) < end;
  }
  return false;
}

/** True only if the cell has two numbers, as `(1.5 -2.5)` and `1, 2` have. Most such cells show that at their start. */
export function isSurelyList(start: usize, end: usize): bool {
  let hasDecimal = false;
  for (let at = findByte(start, end, POINT); at + 1 < end; at = findByte(at + 1, end, POINT)) {
    if (at === start || !isDigit(byteAt(at - 1)) || !isDigit(byteAt(at + 1))) continue;
    if (hasDecimal) {
      let before = at - 1;
      while (isDigit(byteAt(before))) before--;
      before -= <usize>(byteAt(before) === MINUS);
      if (byteAt(before) === SPACE || byteAt(before) === COMMA) return true;
    }
    hasDecimal = true;
  }
  for (let at = findByte(start, end, COMMA); at + 2 < end; at = findByte(at + 1, end, COMMA)) {
    if (byteAt(at + 1) === SPACE && isDigit(byteAt(at + 2))) return true;
  }
  return false;
}

/** With no `--col`: true only if the general form would leave the cell alone and learn nothing from it. */
export function isSurelyText(start: usize, end: usize): bool {
  let points = 0;
  let commas = 0;
  let lastDigitRun = 0;
  let hasCapital = false;
  let mayHaveSymbol = false;
  let hasExponent = false;
  let hasEscape = false;
  let previous = 0;
  for (let at = start; at < end; at++) {
    const byte = byteAt(at);
    if (byte === BACKSLASH) {
      hasEscape = true;
      previous = byteAt(++at);
      continue;
    }
    // In some legacy encodings the second half of a currency symbol looks like ASCII.
    if (byte >= 0x80 || previous >= 0x80 || byte === DOLLAR) mayHaveSymbol = true;
    if (mayStartExponent(at, previous)) hasExponent = true;
    else if (previous < 0x80 && (isLowerCase(byte) || isForeign(byte))) return true;
    else if (isLowerCase(byte | LOWER_CASE_BIT)) hasCapital = true;
    if (isDigit(byte)) lastDigitRun = isDigit(previous) ? lastDigitRun + 1 : 1;
    points += <i32>(byte === POINT);
    commas += <i32>(byte === COMMA);
    previous = byte;
  }
  if (hasEscape) return false;
  if (lastDigitRun === 0 || (hasCapital && !mayHaveSymbol)) return true;
  // A date or a list stays, but 1.234.567 may settle the column's mark.
  return !hasExponent && points !== 1 && commas !== 1 && lastDigitRun !== 3;
}

/**
 * True only if the cell is neither a null nor a number. A number may have one unit word, set off by a
 * space, so it takes two, or a letter that touches the first digits, or a byte that no number has.
 */
export function isSurelyNoNumber(start: usize, end: usize): bool {
  let letters = 0;
  let words = 0;
  let isInWord = false;
  let hasDigit = false;
  let isBesideFirstDigits = false;
  let isSpoiled = false;
  let previous = 0;
  for (let at = start; at < end; at++) {
    const byte = byteAt(at);
    if (byte === BACKSLASH) return false;
    if (isLowerCase(byte | LOWER_CASE_BIT)) letters |= 1 << ((byte | LOWER_CASE_BIT) - LOWER_A);
    if (byte <= SPACE) isInWord = false;
    if (byte <= SPACE || byte >= 0x80 || byte === DOLLAR) isBesideFirstDigits = false;
    if (isDigit(byte) && !hasDigit) {
      hasDigit = isBesideFirstDigits = true;
      if (isLowerCase(previous) && byteAt(at - 2) < 0x80) isSpoiled = true;
    } else if (previous < 0x80 && isLowerCase(byte) && !mayStartExponent(at, previous)) {
      words += <i32>!isInWord;
      isInWord = true;
      if (isBesideFirstDigits || words > 1) isSpoiled = true;
    } else if (previous < 0x80 && isForeign(byte)) {
      isSpoiled = true;
    }
    if (hasDigit && isSpoiled) return true;
    previous = byte;
  }
  return !hasDigit && !mayBeNull(start, end, letters);
}

/** For a cell with no digits. Accountants write zero as a dash beside any currency symbol. */
function mayBeNull(start: usize, end: usize, letters: i32): bool {
  let hasDash = false;
  let mayHaveSymbol = false;
  for (let at = start; at < end; at++) {
    hasDash = hasDash || byteAt(at) === MINUS;
    mayHaveSymbol = mayHaveSymbol || byteAt(at) === DOLLAR || byteAt(at) >= 0x80;
  }
  for (let index = 0; index < get(PROGRAM, Program.NullCount); index++) {
    if (get(getAddress(PROGRAM, Program.NullLetters), index) === letters) return true;
  }
  return hasDash && mayHaveSymbol;
}

function mayStartExponent(at: usize, previous: i32): bool {
  const next = byteAt(at + 1);
  if (<u32>((byteAt(at) | LOWER_CASE_BIT) - LOWER_D) > 1) return false;
  return (
    (isDigit(previous) || previous === POINT || previous === COMMA) &&
    (isDigit(next) || next === MINUS || next === PLUS || next === BACKSLASH)
  );
}

export function isLowerCase(byte: i32): bool {
  return <u32>(byte - LOWER_A) < 26;
}

export function isForeign(byte: i32): bool {
  return byte < 0x80 && <bool>(((byte < 64 ? FOREIGN_BELOW_64 : FOREIGN_FROM_64) >> <u64>byte) & 1);
}

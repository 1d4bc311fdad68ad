// The search for decimals in text, as cells/find-decimals.ts does it. It looks for a decimal mark or an `e-`,
// 16 bytes at a time, and then works outward.

import {
  BACKSLASH,
  COMMA,
  DIGIT_0,
  DIGIT_9,
  DOLLAR,
  LOWER_CASE_BIT,
  LOWER_D,
  LOWER_E,
  MINUS,
  PLUS,
  POINT,
  SPACE,
} from "../../../bytes/ascii";
import { UNKNOWN } from "../../layout/memory";
import { PROGRAM, Program } from "../../layout/program";
import { isAnyOf, startsWith } from "../base/literals";
import {
  byteAt,
  digitBits,
  get,
  HAND_OVER,
  isAlphanumeric,
  isDigit,
  isLetter,
  lanesFrom,
  lanesOf,
  splat,
} from "../base/memory";
import { endOfDigits } from "../cells/read-number";
import { behind, endOfLastEscape, escapeLanes, mayStartEscape, passEscape, startText } from "./look-behind";
import {
  continuesList,
  digitsBefore,
  followsLabel,
  followsMinutes,
  isJoinedBefore,
  isWordByte,
  lengthOfGroups,
  lengthOfSign,
  mayFollowSureGroups,
  startsList,
} from "./neighbours";

export enum DecimalKind {
  None,
  Decimal,
  Unsure,
}

@unmanaged
export class FoundDecimal {
  /** With its sign. */
  start: usize;
  end: usize;
  /** For `1,234.567`, which could also be a list: where its last number starts. Otherwise 0. */
  lastOfList: usize;
  hasMark: bool;
}

// Sets of the bytes below 64, with a bit for each.
/** A tab, a space and `( , ;` */
const OPENERS: u64 = ((<u64>0x08001101) << 32) | 0x200;
/** A tab, a line end, a space and `" ) , ;` */
const CLOSERS: u64 = ((<u64>0x08001205) << 32) | 0x2600;
/** A digit and `) , ;` */
const ITEM_ENDS: u64 = (<u64>0x0bff1200) << 32;

/** The search goes on from here. */
let cursor: usize = 0;
let textEnd: usize = 0;
/** The end of the last number, whether it was taken or not. The next cannot share its digits. */
let lastEnd: usize = 0;
let mark = 0;

export function startSearch(start: usize, end: usize, decimalMark: i32): void {
  cursor = lastEnd = start;
  textEnd = end;
  mark = decimalMark;
  startText(start);
}

/** Fills in `found` where it gives `DecimalKind.Decimal`. */
export function findNextDecimal(found: FoundDecimal): DecimalKind {
  while (true) {
    const stop = inline.always(nextStop(cursor));
    if (stop >= textEnd) return DecimalKind.None;
    if (inline.always(findInList(found, stop))) return DecimalKind.Decimal;
    if (mayStartEscape(byteAt(stop))) {
      cursor = passEscape(stop, textEnd);
      if (cursor === HAND_OVER) return DecimalKind.Unsure;
    } else {
      cursor = stop + 1;
      const kind = inline.always(findAround(found, stop));
      if (kind !== DecimalKind.None) return kind;
    }
  }
}

/** The next escape, mark before a digit, or `e-`. */
function nextStop(start: usize): usize {
  for (let at = start; at < textEnd; at += 16) {
    const bytes = v128.load(at);
    const next = v128.load(at, 1);
    const marks = v128.and(lanesOf(bytes, mark), lanesFrom(next, DIGIT_0, 10));
    const exponents = v128.and(lanesOf(v128.or(bytes, splat(LOWER_CASE_BIT)), LOWER_E), lanesOf(next, MINUS));
    const stops = i8x16.bitmask(v128.or(v128.or(marks, exponents), inline.always(escapeLanes(bytes))));
    if (stops) return at + <usize>ctz(stops);
  }
  return textEnd;
}

/** A shortcut through `findAround` for a plain decimal between plain separators, as in `(1.25 -2.5, 3.75)`. */
function findInList(found: FoundDecimal, point: usize): bool {
  const places = <usize>ctz(~(digitBits(point + 1) | (digitBits(point + 17) << 16)));
  const end = point + 1 + places;
  if (!isAmong(byteAt(end), CLOSERS) || end > textEnd || byteAt(point) !== POINT) return false;
  const wholeLength = inline.always(digitsBefore(point));
  const first = point - wholeLength;
  const start = first - <usize>(byteAt(first - 1) === MINUS);
  const previous = byteAt(start - 1);
  if (!isAmong(previous, OPENERS) || start < endOfLastEscape() + 2) return false;
  // A blank may follow a label, and a comma may stand between groups of digits.
  if (previous <= SPACE && !isAmong(byteAt(start - 2), ITEM_ENDS)) return false;
  if (previous === COMMA && wholeLength === 3) return false;
  if (places === 3 && byteAt(end) === COMMA) return false;
  // Lengths vary at random, so this tests for padding with zeros without a branch on the length.
  if (wholeLength - 1 >= (byteAt(first) === DIGIT_0 ? 1 : 15)) return false;

  cursor = lastEnd = end;
  found.start = start;
  found.end = end;
  found.hasMark = true;
  found.lastOfList = 0;
  return true;
}

/** `stop` is a mark, or the `e` of what may be `1e-5`. */
function findAround(found: FoundDecimal, stop: usize): DecimalKind {
  const hasMark = byteAt(stop) === mark;
  const start = inline.always(startOfDigits(stop));
  const digitsStart = stop + (hasMark ? 1 : 2);
  if (digitsStart >= textEnd || start < lastEnd) return DecimalKind.None;
  const before = inline.always(behind(start));
  if (!hasMark) {
    if (start + 1 !== stop || !isDigit(byteAt(digitsStart))) return DecimalKind.None;
  } else if (start === stop) {
    // `.25` is a number, but a comma with no digit before it is punctuation.
    if (mark !== POINT || isAnyOf(byteAt(before - 1), ".)]}\\")) return DecimalKind.None;
  }
  const digitsEnd = inline.always(endOfDigits(digitsStart, textEnd));
  const end = hasMark && isLetter(peek(digitsEnd)) ? endOfExponent(digitsEnd) : digitsEnd;
  const previousEnd = lastEnd;
  cursor = lastEnd = end;
  if (inline.always(isJoinedAfter(end))) return DecimalKind.None;

  found.end = end;
  found.hasMark = hasMark;
  found.lastOfList = 0;
  const isPlain = hasMark && end === digitsEnd;
  if (isPlain && stop - start === 3 && mayFollowSureGroups(before)) return DecimalKind.Unsure;
  if (isPlain && stop - start === 3 && byteAt(before - 1) === separator()) {
    const kind = findGroups(found, start, before, previousEnd);
    if (kind !== DecimalKind.None) return kind;
  }
  if (inline.always(isName(start, stop, end, before)))
    return startsWith(start, "10.") && isPlain && end - stop > 4 ? passDoi(end) : DecimalKind.None;
  if (isPlain && end - stop === 4 && mayHaveDecimalComma(start, stop, end, before)) return DecimalKind.Unsure;
  return inline.always(findSign(found, start, before));
}

/** Goes past the `/3292500.3330701` of `doi:10.1145/3292500.3330701`, if the name that ends at `start` has one. */
function passDoi(start: usize): DecimalKind {
  let at = start;
  if (isAnyOf(peek(at), "/")) while (isWordByte(peek(at)) || isAnyOf(peek(at), "./+-")) at++;
  cursor = lastEnd = at;
  // An escaped slash goes on with it.
  return peek(at) === BACKSLASH && isAnyOf(peek(at + 1), "/u") ? DecimalKind.Unsure : DecimalKind.None;
}

function findSign(found: FoundDecimal, start: usize, before: usize): DecimalKind {
  const sign = lengthOfSign(before);
  found.start = start - <usize>sign;
  return sign === UNKNOWN ? DecimalKind.Unsure : DecimalKind.Decimal;
}

/** `DecimalKind.None` where the three digits at `last` stand alone after all. */
function findGroups(found: FoundDecimal, last: usize, beforeLast: usize, previousEnd: usize): DecimalKind {
  const length = lengthOfGroups(beforeLast, separator());
  if (length === 0) return DecimalKind.None;
  if (length === UNKNOWN || last - <usize>length < previousEnd) return DecimalKind.Unsure;
  const before = beforeLast - <usize>length;
  const symbolEnd = before - <usize>(byteAt(before - 1) === MINUS);
  // In some legacy encodings the second half of a currency symbol looks like ASCII.
  const isBeyondAscii = ((byteAt(symbolEnd - 1) | byteAt(symbolEnd - 2)) & 0x80) !== 0;
  const isAmount = byteAt(symbolEnd - 1) === DOLLAR;
  if (!isAmount && peek(found.end) === separator() && isDigit(peek(found.end + 1)))
    return isBeyondAscii ? DecimalKind.Unsure : DecimalKind.None;
  if (!isAmount && byteAt(last) !== DIGIT_0) found.lastOfList = last;
  return findSign(found, last - <usize>length, before);
}

/** Whether what looks like a decimal is a part of a word, a time, a code or an address. */
function isName(start: usize, stop: usize, end: usize, before: usize): bool {
  const wholeLength = stop - start;
  if (wholeLength > 1 && byteAt(start) === DIGIT_0) return true;
  if (inline.always(followsMinutes(before)) && wholeLength === 2) return true;
  // Most numbers in a list follow a digit and one more byte, which makes no word.
  const isInList = isDigit(byteAt(before - 2)) && (byteAt(before - 1) === SPACE || byteAt(before - 1) === separator());
  if (!isInList && (isJoinedBefore(before, mark) || followsLabel(before))) return true;
  if (byteAt(stop) === mark) return false;
  return (
    (byteAt(before - 1) === POINT && byteAt(before - 2) !== POINT) ||
    (byteAt(before - 1) === MINUS && isWordByte(byteAt(before - 2))) ||
    (peek(end) === MINUS && isWordByte(peek(end + 1)))
  );
}

/** As in `1.25_old`, `1.25rc1`, `1.25e3e-5` and `1.25.3`. */
function isJoinedAfter(end: usize): bool {
  const next = peek(end);
  if (next === mark) return isAlphanumeric(peek(end + 1));
  if (next <= DIGIT_9) return false;
  let at = end;
  while (isLetter(peek(at))) at++;
  return at > end ? isDigit(peek(at)) || endOfExponent(end) > end : isAnyOf(next, "_");
}

/** `1.234,56`, but not as part of a longer list, nor in a list's brackets. */
function mayHaveDecimalComma(start: usize, stop: usize, end: usize, before: usize): bool {
  if (get(PROGRAM, Program.HasFixedMark) || peek(end) !== COMMA || !isDigit(peek(end + 1))) return false;
  if (stop - start - 1 >= 3 || byteAt(start) === DIGIT_0 || continuesList(before) || startsList(before)) return false;
  const last = endOfDigits(end + 1, textEnd);
  return !isAnyOf(peek(last), "]}") && !(isAnyOf(peek(last), ".,") && isDigit(peek(last + 1)));
}

/** The end of `e5`, `E-07` or Fortran's `D+03`, or else `start`. */
function endOfExponent(start: usize): usize {
  const letter = byteAt(start) | LOWER_CASE_BIT;
  const hasSign = peek(start + 1) === MINUS || peek(start + 1) === PLUS;
  const digits = start + 1 + <usize>hasSign;
  const isExponent = (letter === LOWER_E || (letter === LOWER_D && hasSign)) && isDigit(peek(digits));
  return isExponent ? endOfDigits(digits, textEnd) : start;
}

function startOfDigits(end: usize): usize {
  const floor = endOfLastEscape();
  let start = end;
  let run: usize;
  do {
    run = inline.always(digitsBefore(start));
    start -= run;
  } while (run === 16 && start > floor);
  return max(start, floor);
}

function isAmong(byte: i32, bytes: u64): bool {
  return <bool>(<i32>(bytes >> <u64>byte) & <i32>(byte < 64));
}

function separator(): i32 {
  return mark ^ (POINT ^ COMMA);
}

/** 0 past the text's end. */
function peek(at: usize): i32 {
  return at < textEnd ? byteAt(at) : 0;
}

// Steps over JSON's tokens, 16 bytes at a time. None can run off the input, which ends in a line end
// or, for a document, in a NUL.

import { DIGIT_0, LOWER_A, LOWER_CASE_BIT, LOWER_E, MINUS, PLUS, POINT, SPACE, TAB } from "../../../bytes/ascii";
import { lineEndLanes } from "../base/lines";
import { byteAt, isDigit, lanesFrom, lanesOf, splat } from "../base/memory";

/** It stays the same throughout a scan. */
export let isDocument = false;

export function setDocument(value: bool): void {
  isDocument = value;
}

export function skipSpace(at: usize): usize {
  return byteAt(at) > SPACE ? at : skipBlanks(at);
}

function skipBlanks(start: usize): usize {
  let at = start;
  let length: i32;
  do {
    const bytes = v128.load(at);
    const blanks = v128.or(lanesOf(bytes, SPACE), lanesOf(bytes, TAB));
    length = ctz(~i8x16.bitmask(isDocument ? v128.or(blanks, lineEndLanes(bytes)) : blanks));
    at += <usize>length;
  } while (length === 16);
  return at;
}

/** The end of a number or literal: a run of letters, digits and `+-./`. */
export function findWordEnd(start: usize): usize {
  let at = start;
  while (true) {
    const length = ctz(~inline.always(wordBits(at)));
    if (length < 16) return at + <usize>length;
    at += 16;
  }
}

/** As `findWordEnd`, in one step for a number that is to be rounded, which is as likely longer than 16 bytes as not. */
export function findNumberEnd(start: usize): usize {
  const length = ctz(~(inline.always(wordBits(start)) | (inline.always(wordBits(start + 16)) << 16)));
  return length < 32 ? start + <usize>length : findWordEnd(start + 32);
}

function wordBits(at: usize): i32 {
  const bytes = v128.load(at);
  const letters = lanesFrom(v128.or(bytes, splat(LOWER_CASE_BIT)), LOWER_A, 26);
  return i8x16.bitmask(v128.or(v128.or(lanesFrom(bytes, MINUS, 13), lanesOf(bytes, PLUS)), letters));
}

export function isLiteral(start: usize, end: usize): bool {
  const word = load<u32>(start);
  // "true", "null" and "fals", little-endian.
  if (end - start === 4) return word === 0x65757274 || word === 0x6c6c756e;
  return end - start === 5 && word === 0x736c6166 && byteAt(start + 4) === LOWER_E;
}

/** Whether a word can stand alone, outside any container. */
export function isJsonWord(start: usize, end: usize): bool {
  let at = start + <usize>(byteAt(start) === MINUS);
  if (!isDigit(byteAt(at))) return isLiteral(start, end);
  at = byteAt(at) === DIGIT_0 ? at + 1 : skipDigits(at);
  if (byteAt(at) === POINT && isDigit(byteAt(at + 1))) at = skipDigits(at + 1);
  if ((byteAt(at) | LOWER_CASE_BIT) !== LOWER_E) return at === end;
  at += 1 + <usize>(byteAt(at + 1) === PLUS || byteAt(at + 1) === MINUS);
  return isDigit(byteAt(at)) && skipDigits(at) === end;
}

function skipDigits(start: usize): usize {
  let at = start;
  while (isDigit(byteAt(at))) at++;
  return at;
}

// Passes over what is of no interest.

import { BACKSLASH, CLOSE_BRACE, COLON, COMMA, LOWER_CASE_BIT, OPEN_BRACE, QUOTE, SPACE } from "../../../bytes/ascii";
import { isLineEnd, lineEndLanes } from "../base/lines";
import { byteAt, lanesOf, splat } from "../base/memory";
import { moveCursor, stopsCursor } from "./strings";
import { findWordEnd, isDocument } from "./tokens";

/**
 * Passes members that are a key, a word or a string with no escape, and a comma. It stops at any
 * other, and at a key whose length has its bit in `keyLengths`. Returns where it stopped. The loop
 * calls nothing, and so stays in registers.
 */
export function skipPlainMembers(start: usize, keyLengths: u64): usize {
  let at = start;
  let stops = stopsCursor();
  while (load<usize>(stops) === at && byteAt(at) === QUOTE) {
    const keyEnd = load<usize>(stops, 4);
    if (load<u16>(keyEnd) !== (QUOTE | (COLON << 8)) || (keyLengths >> <u64>(keyEnd - at - 1)) & 1) break;
    const value = afterOneSpace(keyEnd + 2);
    if (byteAt(value) === QUOTE) {
      if (load<usize>(stops, 8) !== value || load<u16>(load<usize>(stops, 12)) !== (QUOTE | (COMMA << 8))) break;
      at = afterOneSpace(load<usize>(stops, 12) + 2);
      stops += 16;
    } else {
      const end = inline.always(findWordEnd(value));
      if (end === value || byteAt(end) !== COMMA) break;
      at = afterOneSpace(end + 1);
      stops += 8;
    }
  }
  moveCursor(stops);
  return at;
}

function afterOneSpace(at: usize): usize {
  return at + <usize>(byteAt(at) === SPACE);
}

/** Where a value ends, going by its quotes and the number of its brackets alone. 0 if the line or the input ends first. */
export function skipValue(start: usize): usize {
  if (byteAt(start) === QUOTE) return inline.always(skipString(start));
  return (byteAt(start) | LOWER_CASE_BIT) === OPEN_BRACE ? skipContainer(start) : inline.always(findWordEnd(start));
}

/** The next quote, backslash, control character or byte outside ASCII. */
export function endOfPlainText(start: usize): usize {
  let at = start;
  while (true) {
    const bytes = v128.load(at);
    const unusual = i8x16.lt_s(bytes, splat(SPACE));
    const stops = i8x16.bitmask(v128.or(v128.or(lanesOf(bytes, QUOTE), lanesOf(bytes, BACKSLASH)), unusual));
    if (stops) return at + <usize>ctz(stops);
    at += 16;
  }
}

function skipContainer(start: usize): usize {
  let at = start;
  let depth = 0;
  do {
    at = findMark(at);
    const byte = byteAt(at);
    if (isEnd(byte)) return 0;
    if (byte !== QUOTE) depth += (byte | LOWER_CASE_BIT) === OPEN_BRACE ? 1 : -1;
    at = byte === QUOTE ? skipString(at) : at + 1;
  } while (at && depth > 0);
  return at;
}

function skipString(start: usize): usize {
  let at = start + 1;
  while (true) {
    const bytes = v128.load(at);
    const stops = i8x16.bitmask(v128.or(v128.or(lanesOf(bytes, QUOTE), lanesOf(bytes, BACKSLASH)), endLanes(bytes)));
    at += stops ? <usize>ctz(stops) : 16;
    if (!stops) continue;
    if (byteAt(at) === QUOTE) return at + 1;
    if (isEnd(byteAt(at)) || isEnd(byteAt(at + 1))) return 0;
    at += 2;
  }
}

/** The next quote, bracket or brace, or the end. A bracket differs from its brace only in the case bit. */
function findMark(start: usize): usize {
  let at = start;
  while (true) {
    const bytes = v128.load(at);
    const folded = v128.or(bytes, splat(LOWER_CASE_BIT));
    const brackets = v128.or(lanesOf(folded, OPEN_BRACE), lanesOf(folded, CLOSE_BRACE));
    const marks = i8x16.bitmask(v128.or(v128.or(brackets, lanesOf(bytes, QUOTE)), endLanes(bytes)));
    if (marks) return at + <usize>ctz(marks);
    at += 16;
  }
}

function endLanes(bytes: v128): v128 {
  return isDocument ? lanesOf(bytes, 0) : lineEndLanes(bytes);
}

function isEnd(byte: i32): bool {
  return isDocument ? byte === 0 : isLineEnd(byte);
}

// What stands before a number, with its escapes undone as in cells/escapes.ts.

import { BACKSLASH, DIGIT_0, LOWER_A, LOWER_CASE_BIT, OPEN_BRACKET, SPACE } from "../../../bytes/ascii";
import { isAnyOf, startsWith } from "../base/literals";
import { byteAt, HAND_OVER, isAlphanumeric, isDigit, isLetter, lanesOf, splat } from "../base/memory";
import { Scratch, scratch } from "../base/task";

/** No rule looks further back than this. */
export const LOOK_BEHIND: usize = 32;

const ESCAPE = 0x1b;
const LONGEST_COLOUR: usize = 40;
const UNICODE_MINUS = 0x2212;

/** From here on the text has had no escape. `Scratch.Behind` holds the bytes that it had before, unescaped. */
let plainStart: usize = 0;

export function startText(start: usize): void {
  plainStart = start;
  v128.store(scratch + Scratch.Behind, splat(0));
  v128.store(scratch + Scratch.Behind, splat(0), 16);
}

/** Where the text starts, or its last escape ends. */
export function endOfLastEscape(): usize {
  return plainStart;
}

/** An address before which stand the `LOOK_BEHIND` bytes that the text has before `at`. Mostly it is `at` itself. */
export function behind(at: usize): usize {
  if (at - plainStart >= LOOK_BEHIND) return at;
  const joint = scratch + Scratch.Behind + LOOK_BEHIND;
  v128.store(joint, v128.load(plainStart));
  v128.store(joint, v128.load(plainStart, 16), 16);
  return joint + (at - plainStart);
}

export function escapeLanes(bytes: v128): v128 {
  return v128.or(lanesOf(bytes, BACKSLASH), lanesOf(bytes, ESCAPE));
}

export function mayStartEscape(byte: i32): bool {
  return byte === BACKSLASH || byte === ESCAPE;
}

/** Returns where to go on. `HAND_OVER` for an escape that may spell a part of a number, or of what follows one. */
export function passEscape(at: usize, end: usize): usize {
  const colourEnd = endOfColourCode(at, end);
  if (colourEnd) return replace(at, colourEnd, SPACE);
  if (byteAt(at) !== BACKSLASH || at + 2 > end) return at + 1;
  const letter = byteAt(at + 1);
  if (isAnyOf(letter, "bfnrt")) return replace(at, at + 2, SPACE);
  if (isAnyOf(letter, '"\\/')) return replace(at, at + 2, letter);
  const code = isAnyOf(letter, "u") && at + 6 <= end ? valueOfHex(at + 2) : -1;
  if (code < 0) return at + 1;
  if (code >= 0x80) return code === UNICODE_MINUS ? HAND_OVER : replace(at, at + 6, 0x80);
  return isAlphanumeric(code) || isAnyOf(code, ".,_+-]}") ? HAND_OVER : replace(at, at + 6, code);
}

function replace(start: usize, end: usize, meaning: i32): usize {
  const before = behind(start);
  const first = v128.load(before - 31);
  const second = v128.load(before - 15);
  v128.store(scratch + Scratch.Behind, first);
  v128.store(scratch + Scratch.Behind, second, 16);
  store<u8>(scratch + Scratch.Behind, meaning, 31);
  plainStart = end;
  return end;
}

/** 0 if no terminal's colour code, such as `\e[1;32m`, starts here. */
function endOfColourCode(start: usize, end: usize): usize {
  const bracket = byteAt(start) === ESCAPE ? start + 1 : endOfSpelledEscape(start + 1);
  if (!bracket || byteAt(bracket) !== OPEN_BRACKET) return 0;
  let at = bracket + 1;
  while (at <= bracket + LONGEST_COLOUR && (isDigit(byteAt(at)) || isAnyOf(byteAt(at), ";?"))) at++;
  return at < end && isLetter(byteAt(at)) ? at + 1 : 0;
}

/** The end of `e`, `033`, `x1b` or `u001b`, or 0. */
function endOfSpelledEscape(at: usize): usize {
  if (startsWith(at, "e")) return at + 1;
  if (startsWith(at, "033") || startsWith(at, "x1b") || startsWith(at, "x1B")) return at + 3;
  return startsWith(at, "u001b") || startsWith(at, "u001B") ? at + 5 : 0;
}

/** Reads four digits. Negative if they are not hexadecimal. */
function valueOfHex(start: usize): i32 {
  let value = 0;
  for (let at = start; at < start + 4; at++) {
    const letter = (byteAt(at) | LOWER_CASE_BIT) - LOWER_A;
    if (!isDigit(byteAt(at)) && <u32>letter >= 6) return -1;
    value = 16 * value + (isDigit(byteAt(at)) ? byteAt(at) - DIGIT_0 : 10 + letter);
  }
  return value;
}

// Compares bytes with string literals of up to eight ASCII characters, each of which is one vector in UTF-16.

import { LOWER_CASE_BIT } from "../../../bytes/ascii";

export function isAnyOf(byte: i32, choices: string): bool {
  return ctz(i16x8.bitmask(i16x8.eq(lanesOfText(choices), i16x8.splat(<i16>byte)))) < choices.length;
}

export function startsWith(at: usize, text: string): bool {
  return startsAlike(v128.load8x8_u(at), text);
}

/** Whether the bytes before `end` are these letters, which are given in lower case, in either case. */
export function endsWithLetters(end: usize, letters: string): bool {
  return startsAlike(v128.or(v128.load8x8_u(end - <usize>letters.length), i16x8.splat(<i16>LOWER_CASE_BIT)), letters);
}

function startsAlike(lanes: v128, text: string): bool {
  return ctz(i16x8.bitmask(i16x8.ne(lanes, lanesOfText(text)))) >= text.length;
}

function lanesOfText(text: string): v128 {
  return v128.load(changetype<usize>(text));
}

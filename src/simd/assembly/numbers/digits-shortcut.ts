// The everyday case: a plain decimal is rounded on its digits where they stand, without working out a value.

import { DIGIT_0, DIGIT_9, MINUS } from "../../../bytes/ascii";
import { POSITION_STRIDE, Rule, Zeros } from "../../layout/rules";
import { byteAt, digitBits, get, HAND_OVER, lanesFrom, splat } from "../base/memory";
import { hasRoom, selectsAllDecimals } from "../base/task";

const LONGEST: u32 = 31;
/** The `Position` for each value of `dropped` from 0 to 19, in two bits each. */
const POSITIONS: u64 = ((<u64>0xff) << 32) | 0xffe55554;

/**
 * Rounds a plain decimal, of which `out` holds a copy: finds the last digit to keep, looks at those after it, and
 * carries. Declines anything else, and a result that would gain a digit or lose its sign. It may have
 * spoiled the copy by then.
 */
export function roundByDigits(
  rule: usize,
  decisions: i32,
  start: usize,
  end: usize,
  out: usize,
  scale: i32,
  mark: i32,
): usize {
  const sign = <usize>(byteAt(start) === MINUS);
  const first = start + sign;
  const length = <u32>(end - first);
  let digits = digitBits(first);
  let significant = significantBits(first);
  if (length > 16) {
    if (length > LONGEST) return HAND_OVER;
    digits |= digitBits(first + 16) << 16;
    significant |= significantBits(first + 16) << 16;
  }
  const pastEnd = ~(<u32>0) << length;
  const others = ~digits | pastEnd;
  significant &= ~pastEnd;
  const point = ctz(others);
  // The whole part is one digit, or starts with one that is not zero.
  if (min(ctz(significant), point - 1)) return HAND_OVER;
  const firstDropped = point + 1 + scale;
  if (point < length) {
    if (byteAt(first + point) !== mark) return HAND_OVER;
    if ((others & (others - 1)) !== pastEnd) return HAND_OVER;
  }
  if (<i32>firstDropped >= <i32>length || scale < 0) {
    return inline.always(
      padOrRoundWhole(rule, decisions, first, out + sign, sign, significant, point, length, scale, mark),
    );
  }
  const keptEnd = inline.always(
    dropDigits(decisions, first, out + sign, sign, significant, firstDropped - <u32>(scale === 0), firstDropped),
  );
  if (get(rule, Rule.Zeros) < Zeros.Trim || keptEnd === HAND_OVER) return keptEnd;
  return inline.always(trimZeros(rule, out + sign + point, keptEnd, mark));
}

/** Takes a number that has no places to drop, or a negative scale. `first` and `out` are past the sign. */
function padOrRoundWhole(
  rule: usize,
  decisions: i32,
  first: usize,
  out: usize,
  sign: usize,
  significant: u32,
  point: u32,
  length: u32,
  scale: i32,
  mark: i32,
): usize {
  if (point + 1 === length) return HAND_OVER;
  if (scale >= 0) {
    if ((sign && !significant) || !hasRoom(out, first)) return HAND_OVER;
    return selectsAllDecimals && point === length
      ? out + length
      : inline.always(showZeros(rule, out + point, out + length, scale, mark));
  }
  const kept = <i32>point + scale;
  if (kept <= 0 || selectsAllDecimals || get(rule, Rule.Zeros) === Zeros.OnePlace) return HAND_OVER;
  const keptEnd = inline.always(dropDigits(decisions, first, out, sign, significant, kept, kept));
  return keptEnd === HAND_OVER ? HAND_OVER : fillZeros(keptEnd, out + point);
}

/** Returns the end of the kept bytes. `significant` has a bit for each digit from 1 to 9. */
function dropDigits(
  decisions: i32,
  first: usize,
  out: usize,
  sign: usize,
  significant: u32,
  kept: u32,
  firstDropped: u32,
): usize {
  // Twice the first dropped digit, plus one if any other is not zero: 10 is a tie.
  const dropped = 2 * (byteAt(first + firstDropped) - DIGIT_0) + <i32>(significant >> firstDropped > 1);
  const position = <i32>(POSITIONS >> (2 * dropped)) & 3;
  const lastDigit = byteAt(first + kept - 1);
  const away = (decisions >> (position * POSITION_STRIDE + 2 * sign + (lastDigit & 1))) & 1;
  if (ctz(significant) >= kept) {
    if (sign > <u32>away) return HAND_OVER;
  }
  store<u8>(out + kept - 1, lastDigit + away);
  if (lastDigit + away <= DIGIT_9) return out + kept;
  return inline.always(carry(out, out + kept - 1)) ? out + kept : HAND_OVER;
}

/** For a number that has no more places than the scale. */
function showZeros(rule: usize, point: usize, end: usize, scale: i32, mark: i32): usize {
  const zeros = get(rule, Rule.Zeros);
  if (zeros >= Zeros.Trim) return inline.always(trimZeros(rule, point, end, mark));
  if (zeros === Zeros.Cap || scale === 0) return end;
  store<u8>(point, mark);
  return fillZeros(max(end, point + 1), point + 1 + scale);
}

function fillZeros(start: usize, end: usize): usize {
  v128.store(start, splat(DIGIT_0));
  return end - start > 16 ? HAND_OVER : end;
}

function trimZeros(rule: usize, point: usize, end: usize, mark: i32): usize {
  let at = end;
  while (at > point && byteAt(at - 1) === DIGIT_0) at--;
  if (at > point + 1) return at;
  if (get(rule, Rule.Zeros) === Zeros.Trim) return point;
  store<u16>(point, mark | (DIGIT_0 << 8));
  return point + 2;
}

/** The digit at `last` has gone past 9. False if all of those before it are nines too. */
function carry(first: usize, last: usize): bool {
  store<u8>(last, DIGIT_0);
  for (let at = last - 1; at >= first; at--) {
    const byte = byteAt(at);
    if (byte < DIGIT_0) continue;
    store<u8>(at, byte === DIGIT_9 ? DIGIT_0 : byte + 1);
    if (byte !== DIGIT_9) return true;
  }
  return false;
}

/** A bit for each of the next 16 bytes that is a digit from 1 to 9. */
function significantBits(at: usize): u32 {
  return <u32>i8x16.bitmask(lanesFrom(v128.load(at), DIGIT_0 + 1, 9));
}

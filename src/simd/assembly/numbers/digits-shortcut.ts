// The everyday case: a plain decimal is rounded on its digits where they stand, without working out a value.

import { DIGIT_0, DIGIT_9, MINUS } from "../../../bytes/ascii";
import { POSITION_STRIDE, Rule, Zeros } from "../../layout/rules";
import { byteAt, digitBits, get, HAND_OVER, lanesOf, splat } from "../base/memory";
import { hasRoom, isAutomatic } from "../base/task";

const LONGEST: u32 = 31;

/**
 * Rounds a plain decimal, of which `out` holds a copy: finds the last digit to keep, looks at those after it, and
 * carries. Declines anything else, and a result that would gain a digit or lose its sign.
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
  const length = <u32>(end - start);
  if (length > LONGEST) return HAND_OVER;
  const sign = <u32>(byteAt(start) === MINUS);
  const inNumber = ((<u32>1) << length) - 1 - sign;
  let digits = digitBits(start);
  let zeros = zeroBits(start);
  if (length > 16) {
    digits |= digitBits(start + 16) << 16;
    zeros |= zeroBits(start + 16) << 16;
  }
  const others = inNumber & ~digits;
  const significant = inNumber & digits & ~zeros;
  const point = ctz(others | ((<u32>1) << length));
  if (others & (others - 1)) return HAND_OVER;
  if (others && (byteAt(start + point) !== mark || point + 1 === length)) return HAND_OVER;
  // The whole part is one digit, or starts with one that is not zero.
  if (!(((significant >> sign) & 1) | <u32>(point === sign + 1))) return HAND_OVER;

  // A negative scale must leave a digit before the first that is dropped.
  const firstDropped = <i32>point + scale + <i32>(scale >= 0);
  if (scale < 0 && (firstDropped <= <i32>sign || isAutomatic)) return HAND_OVER;
  if (firstDropped >= <i32>length) {
    if ((sign && !significant) || !hasRoom(out, start)) return HAND_OVER;
    return isAutomatic && !others
      ? out + length
      : inline.always(showZeros(rule, out + point, out + length, scale, mark));
  }

  const kept = <u32>firstDropped - <u32>(scale === 0);
  // Twice the first dropped digit, plus one if any other is not zero: 10 is a tie.
  const dropped = 2 * (byteAt(start + firstDropped) - DIGIT_0) + <i32>(significant >> firstDropped > 1);
  const position = <i32>(dropped > 0) + <i32>(dropped >= 10) + <i32>(dropped > 10);
  const lastDigit = byteAt(start + kept - 1);
  const away = (decisions >> (position * POSITION_STRIDE + 2 * sign + (lastDigit & 1))) & 1;
  if (ctz(significant) >= kept) {
    if (sign && !away) return HAND_OVER;
  }
  store<u8>(out + kept - 1, lastDigit + away);
  if (lastDigit + away > DIGIT_9 && !inline.always(carry(out + sign, out + kept - 1))) return HAND_OVER;
  if (scale < 0) return get(rule, Rule.Zeros) === Zeros.OnePlace ? HAND_OVER : fillZeros(out + kept, out + point);
  return get(rule, Rule.Zeros) < Zeros.Trim
    ? out + kept
    : inline.always(trimZeros(rule, out + point, out + kept, mark));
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

function zeroBits(at: usize): u32 {
  return <u32>i8x16.bitmask(lanesOf(v128.load(at), DIGIT_0));
}

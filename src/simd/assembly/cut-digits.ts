import { DIGIT_0, DIGIT_9, MINUS } from "../../formats/ascii";
import { decide } from "./arithmetic";
import { byteAt, copy, HAND_OVER, lanesFrom, lanesOf } from "./memory";

const LONGEST: usize = 31;

/**
 * The everyday case, done on the digits as they stand: a plain decimal with more places than the
 * scale. Finds the cut, looks at what follows it, and carries. Declines anything else, and a result
 * that would gain a digit or lose its sign.
 */
export function cutDigits(start: usize, end: usize, out: usize, scale: i32, mark: i32, decisions: i32): usize {
  const negative = byteAt(start) === MINUS;
  const first = start + <usize>negative;
  const length = end - first;
  if (length > LONGEST) return HAND_OVER;

  const inNumber = (1 << (<u32>length)) - 1;
  let digits = digitBits(first);
  let zeros = zeroBits(first);
  if (length > 16) {
    digits |= digitBits(first + 16) << 16;
    zeros |= zeroBits(first + 16) << 16;
  }
  const others = ~digits & inNumber;
  const significant = digits & ~zeros & inNumber;
  const whole = ctz(others);
  const cut = whole + 1 + <u32>scale;
  const isPlain =
    popcnt(others) === 1 && byteAt(first + whole) === mark && (whole === 1 || (whole > 1 && (zeros & 1) === 0));
  if (!isPlain || <usize>cut >= length) return HAND_OVER;

  const kept = cut - <u32>(scale === 0);
  // Twice the first dropped digit, plus one if any other is not zero: 10 is a tie.
  const dropped = 2 * (byteAt(first + cut) - DIGIT_0) + <i32>(significant >> cut > 1);
  const position = <i32>(dropped > 0) + <i32>(dropped >= 10) + <i32>(dropped > 10);
  const lastDigit = byteAt(first + kept - 1);
  const away = decide(decisions, position, negative, lastDigit & 1);
  if (ctz(significant) >= kept && negative && !away) return HAND_OVER;

  const outEnd = copy(out, start, first + kept);
  store<u8>(outEnd - 1, lastDigit + away);
  if (lastDigit + away > DIGIT_9 && !carry(out + <usize>negative, outEnd - 1)) return HAND_OVER;
  return outEnd;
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

function digitBits(at: usize): u32 {
  return <u32>i8x16.bitmask(lanesFrom(v128.load(at), DIGIT_0, 10));
}

function zeroBits(at: usize): u32 {
  return <u32>i8x16.bitmask(lanesOf(v128.load(at), DIGIT_0));
}

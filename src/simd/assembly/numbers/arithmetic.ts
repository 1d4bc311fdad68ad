import { DIGIT_0 } from "../../../bytes/ascii";
import { MAX_UNIT_DIGITS } from "../../layout/rules";

// biome-ignore format: a table
const POWERS_OF_TEN = memory.data<u64>([
  1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000, 10000000000,
  100000000000, 1000000000000, 10000000000000, 100000000000000, 1000000000000000,
  10000000000000000, 100000000000000000, 1000000000000000000, 10000000000000000000,
]);

/** The exponent may be from 0 to 19. */
export function powerOfTen(exponent: i32): u64 {
  return load<u64>(POWERS_OF_TEN + <usize>exponent * 8);
}

/** Zero has no digits. */
export function digitCount(value: u64): i32 {
  // 1233 / 4096 is just under log10(2), so this is right or one short.
  const estimate = ((64 - <i32>clz(value)) * 1233) >> 12;
  return estimate + <i32>(value >= powerOfTen(estimate));
}

/** Whether `value * 10^exponent` stays within the digits that the fast form computes with. */
export function canShift(value: u64, exponent: i32): bool {
  return exponent <= MAX_UNIT_DIGITS && value < powerOfTen(MAX_UNIT_DIGITS - exponent);
}

/** Reads one to nineteen digits. */
export function valueOfDigits(start: usize, count: i32): u64 {
  const leading = ((count - 1) & 7) + 1;
  let value = inline.always(valueOfEight(start, leading));
  for (let done = leading; done < count; done += 8) {
    value = value * 100000000 + inline.always(valueOfEight(start + <usize>done, 8));
  }
  return value;
}

/** Writes the last `count` digits, and returns their end. It may write past that. */
export function writeUnits(out: usize, value: u64, count: i32): usize {
  const leading = value / 100000000;
  const lastEight = inline.always(spellEight(<u32>(value - leading * 100000000)));
  if (count > 8) store<u64>(writeUnits(out, leading, count - 8), lastEight);
  else store<u64>(out, lastEight >> <u64>(64 - 8 * count));
  return out + <usize>count;
}

/** Reads one to eight digits. Each step joins neighbours: digits into pairs, pairs into fours, and fours into one. */
export function valueOfEight(at: usize, count: i32): u64 {
  const digits = (load<u64>(at) << (<u64>(64 - 8 * count))) & twice(0x0f0f0f0f);
  const pairs = (digits * 10 + (digits >> 8)) & twice(0x00ff00ff);
  const fours = (pairs * 100 + (pairs >> 16)) & twice(0x0000ffff);
  return <u64>(<u32>(fours * 10000 + (fours >> 32)));
}

/** The reverse of `valueOfEight`. 10486 / 2^20 divides four digits by 100, and 103 / 2^10 divides two by 10. */
function spellEight(value: u32): u64 {
  const fours = <u64>(value / 10000) | ((<u64>(value % 10000)) << 32);
  const hundreds = ((fours * 10486) >> 20) & twice(0x0000007f);
  const pairs = hundreds | ((fours - hundreds * 100) << 16);
  const tens = ((pairs * 103) >> 10) & twice(0x000f000f);
  return tens | ((pairs - tens * 10) << 8) | twice(DIGIT_0 * 0x01010101);
}

function twice(half: u32): u64 {
  return ((<u64>half) << 32) | half;
}

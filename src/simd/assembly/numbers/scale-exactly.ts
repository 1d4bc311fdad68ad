// The one piece of long arithmetic, on 32-bit limbs, from which every conversion of a float is made.

import { MAX_UNIT_DIGITS } from "../../layout/rules";
import { Scratch, scratch } from "../base/task";
import { powerOfTen } from "./arithmetic";

/** The highest power of five that fits a limb. */
const FIVES_AT_ONCE = 13;

let isInexact = false;
let limbs: usize = 0;
let limbsEnd: usize = 0;

/** The whole part of `value * 2^twos * 10^tens`, which must fit 64 bits. The value is not zero. */
export function scaleExactly(value: u64, twos: i32, tens: i32): u64 {
  const odd = value >> ctz(value);
  const shift = twos + tens + <i32>ctz(value);
  // An everyday float32 needs no limbs.
  const fitsOneWord = tens >= 0 && tens <= MAX_UNIT_DIGITS && clz(odd) + clz(powerOfFive(tens)) >= 64;
  if (!fitsOneWord || shift <= -64) return scaleOnLimbs(value, twos, tens);
  const product = odd * powerOfFive(tens);
  // The product is odd, so any shift to the right loses a bit.
  isInexact = shift < 0;
  return shift < 0 ? product >> <u64>-shift : product << (<u64>shift);
}

/** Whether the last result of `scaleExactly` lost a fraction. */
export function lostFraction(): bool {
  return isInexact;
}

function scaleOnLimbs(value: u64, twos: i32, tens: i32): u64 {
  limbs = scratch + Scratch.Limbs;
  limbsEnd = limbs + 8;
  store<u64>(limbs, value);
  isInexact = false;
  const shift = twos + tens;
  for (let left = tens; left > 0; left -= FIVES_AT_ONCE) multiply(powerOfFive(min(left, FIVES_AT_ONCE)));
  for (let left = shift; left > 0; left -= 31) multiply((<u64>1) << (<u64>min(left, 31)));
  for (let left = -tens; left > 0; left -= FIVES_AT_ONCE) divide(powerOfFive(min(left, FIVES_AT_ONCE)));
  return bitsFrom(max(-shift, 0));
}

function powerOfFive(exponent: i32): u64 {
  return powerOfTen(exponent) >> <u64>exponent;
}

function multiply(factor: u64): void {
  let carry: u64 = 0;
  for (let limb = limbs; limb < limbsEnd; limb += 4) {
    carry += <u64>load<u32>(limb) * factor;
    store<u32>(limb, <u32>carry);
    carry >>= 32;
  }
  store<u32>(limbsEnd, <u32>carry);
  limbsEnd += 4 * <usize>(carry !== 0);
}

function divide(divisor: u64): void {
  let rest: u64 = 0;
  for (let limb = limbsEnd - 4; limb >= limbs; limb -= 4) {
    const dividend = (rest << 32) | load<u32>(limb);
    const quotient = dividend / divisor;
    store<u32>(limb, <u32>quotient);
    rest = dividend - quotient * divisor;
  }
  if (rest) isInexact = true;
}

/** The 64 bits from this one up. */
function bitsFrom(lowest: i32): u64 {
  const first = limbs + <usize>(lowest >> 5) * 4;
  const offset = <u64>(lowest & 31);
  let dropped = limbAt(first) & (((<u64>1) << offset) - 1);
  for (let limb = limbs; limb < first; limb += 4) dropped |= limbAt(limb);
  if (dropped) isInexact = true;
  return (limbAt(first) >> offset) | ((limbAt(first + 4) | (limbAt(first + 8) << 32)) << (32 - offset));
}

function limbAt(limb: usize): u64 {
  return limb < limbsEnd ? <u64>load<u32>(limb) : 0;
}

// The fast form has no list of nulls, symbols, units or currencies. It looks such texts up in a hash
// table that the general form fills, and hands over a record with a text that it has not been taught.

import { PHRASE_LENGTH, PHRASE_SLOT, PHRASE_SLOT_BITS, PROGRAM, Program } from "../layout";
import { getAddress } from "./memory";

export const UNKNOWN: i32 = i32.MIN_VALUE;

const SLOT_MASK: usize = (1 << PHRASE_SLOT_BITS) - 1;
const GOLDEN_RATIO: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;

export function lookUp(kind: i32, start: usize, end: usize): i32 {
  if (end - start > <usize>PHRASE_LENGTH) return UNKNOWN;
  const slot = findSlot(getAddress(PROGRAM, Program.Phrasebook), keyOf(kind, start, end));
  return v128.any_true(v128.load(slot)) ? load<i32>(slot, 16) : UNKNOWN;
}

/** The caller keeps the table from filling up. */
export function learn(phrasebook: usize, kind: i32, start: usize, end: usize, meaning: i32): void {
  const key = keyOf(kind, start, end);
  const slot = findSlot(phrasebook, key);
  v128.store(slot, key);
  store<i32>(slot, meaning, 16);
}

/** The text, padded with zeros, and a last byte for its kind and length. */
function keyOf(kind: i32, start: usize, end: usize): v128 {
  const length = <i32>(end - start);
  const inText = i8x16.lt_s(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(<i8>length));
  return i8x16.replace_lane(v128.and(v128.load(start), inText), 15, <i8>((kind << 4) | length));
}

/** The slot that holds the key, or the empty one where it belongs. */
function findSlot(phrasebook: usize, key: v128): usize {
  const mixed = (<u64>i64x2.extract_lane(key, 0) * GOLDEN_RATIO + <u64>i64x2.extract_lane(key, 1)) * GOLDEN_RATIO;
  let index = <usize>(mixed >> (64 - PHRASE_SLOT_BITS));
  let slot: usize;
  let held: v128;
  do {
    slot = phrasebook + (index++ & SLOT_MASK) * PHRASE_SLOT;
    held = v128.load(slot);
  } while (v128.any_true(v128.xor(held, key)) && v128.any_true(held));
  return slot;
}

import { DIGIT_0, LOWER_A, LOWER_CASE_BIT, SPACE, TAB } from "../../../bytes/ascii";
import { NO_BYTE, SPLATS, WORD } from "../../layout/memory";

/** Returned in place of an address: the general form must take this record. */
export const HAND_OVER: usize = 0;

export function get(struct: usize, word: i32): i32 {
  return load<i32>(struct + <usize>(word * WORD));
}

export function getAddress(struct: usize, word: i32): usize {
  return <usize>get(struct, word);
}

export function getWide(struct: usize, word: i32): u64 {
  return load<u64>(struct + <usize>(word * WORD));
}

export function set(struct: usize, word: i32, value: u64): void {
  store<u64>(struct + <usize>(word * WORD), value);
}

export function textLength(text: usize): usize {
  return <usize>load<u32>(text);
}

export function textStart(text: usize): usize {
  return text + 4;
}

export function byteAt(at: usize): i32 {
  return <i32>load<u8>(at);
}

export function isDigit(byte: i32): bool {
  return <u32>(byte - DIGIT_0) < 10;
}

export function isLetter(byte: i32): bool {
  return <u32>((byte | LOWER_CASE_BIT) - LOWER_A) < 26;
}

export function isAlphanumeric(byte: i32): bool {
  return isDigit(byte) || isLetter(byte);
}

export function isBlank(byte: i32): bool {
  return byte === SPACE || byte === TAB;
}

export function isAllBlank(start: usize, end: usize): bool {
  let at = start;
  while (at < end && isBlank(byteAt(at))) at++;
  return at === end;
}

/** A byte in every lane. V8 would build a constant vector anew at each use, which takes three times as long as a load. */
export function splat(byte: i32): v128 {
  return v128.load(SPLATS + <usize>(byte & 0xff) * 16);
}

/** The lanes that hold this byte. */
export function lanesOf(bytes: v128, byte: i32): v128 {
  return i8x16.eq(bytes, splat(byte));
}

/** The lanes whose byte is `first` or one of the `count - 1` after it. The sum moves them to the lowest signed bytes. */
export function lanesFrom(bytes: v128, first: i32, count: i32): v128 {
  return i8x16.lt_s(i8x16.add(bytes, splat(0x80 - first)), splat(0x80 + count));
}

/** Clears all lanes but the first few. */
export function firstBytes(bytes: v128, count: i32): v128 {
  return v128.and(bytes, i8x16.lt_s(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), splat(count)));
}

/** The first such byte from `start` on, or `end`. */
export function findByte(start: usize, end: usize, byte: i32): usize {
  for (let at = start; at < end; at += 16) {
    const found = i8x16.bitmask(lanesOf(v128.load(at), byte));
    if (found) return min(at + <usize>ctz(found), end);
  }
  return end;
}

export function holdsByte(start: usize, end: usize, byte: i32): bool {
  return byte !== NO_BYTE && findByte(start, end, byte) < end;
}

/** A bit for each of the next 16 bytes that is a digit. */
export function digitBits(at: usize): u32 {
  return <u32>i8x16.bitmask(lanesFrom(v128.load(at), DIGIT_0, 10));
}

/**
 * Copies in whole vectors, and so may write past the address that it returns. The steps are long, so
 * that their number seldom varies from one record to the next.
 */
export function copy(out: usize, start: usize, end: usize): usize {
  const length = end - start;
  copy32(out, start);
  for (let offset: usize = 32; offset < length; offset += 96) inline.always(copy96(out + offset, start + offset));
  return out + length;
}

export function copyText(out: usize, text: usize): usize {
  return copy(out, textStart(text), textStart(text) + textLength(text));
}

function copy32(out: usize, start: usize): void {
  v128.store(out, v128.load(start));
  v128.store(out, v128.load(start, 16), 16);
}

function copy96(out: usize, start: usize): void {
  copy32(out, start);
  v128.store(out, v128.load(start, 32), 32);
  v128.store(out, v128.load(start, 48), 48);
  v128.store(out, v128.load(start, 64), 64);
  v128.store(out, v128.load(start, 80), 80);
}

export function sameBytes(left: usize, right: usize, length: usize): bool {
  for (let offset: usize = 0; offset < length; offset += 16) {
    const differing = i8x16.bitmask(i8x16.ne(v128.load(left + offset), v128.load(right + offset)));
    if (differing) return offset + <usize>ctz(differing) >= length;
  }
  return true;
}

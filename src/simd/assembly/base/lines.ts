import { CR, LF } from "../../../bytes/ascii";
import { bitsOf, bitsOfEither } from "./bits";
import { lanesOf, splat } from "./memory";

/** The two bytes as one 16-bit load gives them. */
export const CRLF = CR | (LF << 8);

export function isLineEnd(byte: i32): bool {
  return byte === LF || byte === CR;
}

export function lineEndLanes(bytes: v128): v128 {
  return v128.or(lanesOf(bytes, LF), lanesOf(bytes, CR));
}

export function lineEndBits(at: usize): u64 {
  return inline.always(bitsOfEither(at, splat(LF), splat(CR)));
}

/** Of a chunk's line ends, the CRs that no LF follows. */
export function bareCrs(at: usize, lineEnds: u64): u64 {
  const crs = lineEnds & ~inline.always(bitsOf(at, splat(LF)));
  return crs ? crs & ~bitsOf(at + 1, splat(LF)) : 0;
}

/** A CRLF counts once, at its LF. */
export function countLineEnds(start: usize, end: usize): i32 {
  let count = 0;
  for (let at = start; at < end; at += 64) {
    const lineEnds = inline.always(lineEndBits(at));
    if (!lineEnds) continue;
    const counted = inline.always(bitsOf(at, splat(LF))) | inline.always(bareCrs(at, lineEnds));
    count += <i32>popcnt(counted << (64 - <u64>min(end - at, 64)));
  }
  return count;
}

/** There is one by the end of the input. */
export function findLineEnd(start: usize): usize {
  let at = start;
  while (!v128.any_true(lineEndLanes(v128.load(at)))) at += 16;
  return at + <usize>ctz(i8x16.bitmask(lineEndLanes(v128.load(at))));
}

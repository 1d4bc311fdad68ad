// The first pass over a stretch of CSV: where its line ends, delimiters and quotes are, as a bit for each byte.
// It has no branch, and so leaves the second pass nothing to wait for when that mispredicts one.

import { CR, LF } from "../../../bytes/ascii";
import { WORD } from "../../layout/memory";
import { splat } from "../base/memory";

/** The masks of one chunk of 64 bytes, each a 64-bit field. */
export enum Masks {
  LineEnds,
  Delimiters,
  Quotes,
  Count,
}

export const MASKS_SIZE: usize = Masks.Count * WORD;

/** Writes the masks of each chunk from `start` on, and returns their end. */
export function findMasks(first: usize, start: usize, end: usize, delimiter: v128, quote: v128): usize {
  const lf = splat(LF);
  const cr = splat(CR);
  let masks = first;
  for (let at = start; at < end; at += 64, masks += MASKS_SIZE) {
    inline.always(maskQuarter(masks, 0, v128.load(at), delimiter, quote, lf, cr));
    inline.always(maskQuarter(masks, 1, v128.load(at, 16), delimiter, quote, lf, cr));
    inline.always(maskQuarter(masks, 2, v128.load(at, 32), delimiter, quote, lf, cr));
    inline.always(maskQuarter(masks, 3, v128.load(at, 48), delimiter, quote, lf, cr));
  }
  return masks;
}

/** Four stores of 16 bits take fewer instructions than joining them would. */
function maskQuarter(
  masks: usize,
  quarter: usize,
  bytes: v128,
  delimiter: v128,
  quote: v128,
  lf: v128,
  cr: v128,
): void {
  const lineEnds = v128.or(i8x16.eq(bytes, lf), i8x16.eq(bytes, cr));
  store<u16>(masks + (Masks.LineEnds * WORD + 2 * quarter), i8x16.bitmask(lineEnds));
  store<u16>(masks + (Masks.Delimiters * WORD + 2 * quarter), i8x16.bitmask(i8x16.eq(bytes, delimiter)));
  store<u16>(masks + (Masks.Quotes * WORD + 2 * quarter), i8x16.bitmask(i8x16.eq(bytes, quote)));
}

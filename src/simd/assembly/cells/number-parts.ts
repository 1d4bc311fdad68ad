import { MINUS, PLUS } from "../../../bytes/ascii";
import { NumberSign } from "../../layout/questions";
import { byteAt } from "../base/memory";
import { Scratch, scratch } from "../base/task";

/** Where the parts of a number stand in its cell. `readNumber` finds them, and `writeNumber` follows them. */
@unmanaged
export class NumberParts {
  /** The address of the cell's `Shape`, or 0 if nothing but a minus stands around its digits. */
  shape: usize;
  sign: NumberSign;
  wholeStart: usize;
  wholeEnd: usize;
  fractionEnd: usize;
  exponentEnd: usize;
  /** The places that the cell has in plain notation, its trailing zeros included. */
  places: i32;
}

export function numberPartsIn(place: Scratch): NumberParts {
  return changetype<NumberParts>(scratch + <usize>place);
}

export function hasExponent(parts: NumberParts): bool {
  return parts.exponentEnd > parts.fractionEnd;
}

/** Where the exponent's digits start, after its letter and any sign. */
export function exponentDigits(parts: NumberParts): usize {
  const next = byteAt(parts.fractionEnd + 1);
  return parts.fractionEnd + 1 + <usize>(next === MINUS || next === PLUS);
}

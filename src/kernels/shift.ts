import { powerOfTen } from "./decimal.js";
import type { Precision, Written } from "./round-number.js";

/** `from-minor` turns cents into dollars, and `to-minor` dollars into cents. */
export const MINOR_SHIFTS = ["from-minor", "to-minor"] as const;
/** How many places the decimal point moves to the right. */
export type Shift = number | (typeof MINOR_SHIFTS)[number];

/** Gives a shift its number of places, where it takes them from a currency's scale. A count of cents is whole. */
export function resolveShift(shift: Shift, precision: Precision): { places: number; precision: Precision } {
  if (typeof shift === "number") return { places: shift, precision };
  const scale = "scale" in precision ? precision.scale : 0;
  return shift === "from-minor"
    ? { places: -scale, precision }
    : { places: scale, precision: { ...precision, scale: 0 } };
}

export function shiftPoint(number: Written, places: number): Written {
  if (places === 0) return number;
  return { ...number, value: number.value.times(powerOfTen(places)), places: Math.max(0, number.places - places) };
}

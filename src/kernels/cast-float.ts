// Some engines turn a float into a decimal, and round that.

import type { Decimal } from "./decimal.js";
import { exactValue, FLOAT64, type FloatFormat } from "./floats.js";
import { roundToGrid } from "./grid.js";
import type { GridMode } from "./modes.js";

export interface FloatCast {
  /**
   * - `sure-digits`: 15 significant digits of the float's exact value, or 6 for a float32.
   * - `fixed-places`: 15 places of the double's shortest text, or 7 for a float32.
   */
  keeps: "sure-digits" | "fixed-places";
  mode: GridMode;
}

const FIXED_PLACES = { 64: 15, 32: 7 };

export function castFloat(float: number, format: FloatFormat, cast: FloatCast): Decimal {
  const places = castPlaces(format, cast);
  const value = places === undefined ? exactValue(float) : FLOAT64.shortest(float);
  return roundToGrid(value, { scale: places ?? format.sureDigits - 1 - value.e }, cast.mode);
}

/** The places that every result of `castFloat` has, if they are fixed. */
export function castPlaces({ bits }: FloatFormat, { keeps }: FloatCast): number | undefined {
  return keeps === "fixed-places" ? FIXED_PLACES[bits] : undefined;
}

// Some engines turn a float into a decimal, and round that.

import { Decimal } from "./decimal.js";
import { exactValue, FLOAT64, type FloatFormat } from "./floats.js";

/**
 * - `sure-digits`: the nearest decimal of 15 significant digits, or 6 for a float32. PostgreSQL and Excel do this.
 * - `fixed-places`: the double's shortest text, rounded half-up to 15 places, or 7 for a float32. Spark does this.
 */
export type FloatCast = "sure-digits" | "fixed-places";

const FIXED_PLACES = { 64: 15, 32: 7 };

export function castFloat(float: number, format: FloatFormat, cast: FloatCast): Decimal {
  if (cast === "sure-digits") return exactValue(float).prec(format.sureDigits, Decimal.roundHalfEven);
  return FLOAT64.shortest(float).round(FIXED_PLACES[format.bits], Decimal.roundHalfUp);
}

/** The places that every result of `castFloat` has, if they are fixed. */
export function castPlaces({ bits }: FloatFormat, cast: FloatCast): number | undefined {
  return cast === "fixed-places" ? FIXED_PLACES[bits] : undefined;
}

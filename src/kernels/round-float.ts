import type { Decimal } from "./decimal.js";
import type { Dialect } from "./dialects.js";
import { clearMantissa, exactValue, FLOAT64, type FloatFormat } from "./floats.js";
import { isOnGrid, roundToGrid } from "./grid.js";
import { floorToPowerOfTwo, type GridMode } from "./modes.js";

/** The engines keep their powers of ten in 64-bit integers, which end at 10^19. */
const MAX_ENGINE_SCALE = 19;

/** Rounds a finite float to a float of the same format, which is infinite on overflow. */
export function roundFloat(
  value: number,
  scale: number,
  mode: GridMode,
  format: FloatFormat,
  dialect: Dialect,
): number {
  const roundDecimal = (decimal: Decimal): number => format.parse(roundToGrid(decimal, { scale }, mode));
  if (dialect.floats === "shortest") return roundDecimal(FLOAT64.shortest(value));
  if (dialect.floats === "scaled" && Math.abs(scale) <= MAX_ENGINE_SCALE) {
    const result = roundByScaling(value, scale, mode, format);
    if (Number.isFinite(result)) return result;
  }
  // 0.29 is stored a little low, yet nobody wants its floor at two places to be 0.28.
  if (isOnGrid(format.shortest(value), { scale })) return value;
  return roundDecimal(exactValue(value));
}

export function floatToPowerOfTwo(value: number, format: FloatFormat, dialect: Dialect): number {
  if (dialect.exp2ClearsMantissa) return clearMantissa(value, format);
  return format.parse(floorToPowerOfTwo(exactValue(value)));
}

function roundByScaling(value: number, scale: number, mode: GridMode, { narrow }: FloatFormat): number {
  const factor = narrow(Number(`1e${Math.abs(scale)}`));
  const scaled = narrow(scale < 0 ? value / factor : value * factor);
  if (!Number.isFinite(scaled)) return scaled;
  const whole = FLOAT64.parse(roundToGrid(exactValue(scaled), { scale: 0 }, mode));
  return narrow(scale < 0 ? whole * factor : whole / factor);
}

import type { Decimal } from "./decimal.js";
import type { Dialect } from "./dialects.js";
import { clearMantissa, exactValue, FLOAT64, type FloatFormat } from "./floats.js";
import { isOnGrid, roundToGrid } from "./grid.js";
import { floorToPowerOfTwo, type GridMode } from "./modes.js";

/** The engines keep their powers of ten in 64-bit integers, which end at 10^19. */
const MAX_ENGINE_SCALE = 19;

/** Rounds a finite float, and gives the result as it is printed. Undefined on overflow. */
export function roundFloat(
  value: number,
  scale: number,
  mode: GridMode,
  format: FloatFormat,
  dialect: Dialect,
): Decimal | undefined {
  const work = dialect.float32.work === 64 ? FLOAT64 : format;
  const result = dialect.float32.result === 64 ? FLOAT64 : format;
  const round = (decimal: Decimal): Decimal => roundToGrid(decimal, { scale }, mode);

  if (dialect.floats === "shortest") return nearestFloat(round(work.shortest(value)), result);
  if (dialect.floats === "scaled" && Math.abs(scale) <= MAX_ENGINE_SCALE) {
    const rounded = result.narrow(roundByScaling(value, scale, mode, work));
    if (Number.isFinite(rounded)) return result.shortest(rounded);
  }
  // 0.29 is stored a little low, yet nobody wants its floor at two places to be 0.28.
  const shortest = result.shortest(value);
  return isOnGrid(shortest, { scale }) ? shortest : nearestFloat(round(exactValue(value)), result);
}

export function floatToPowerOfTwo(value: number, format: FloatFormat, dialect: Dialect): Decimal | undefined {
  if (dialect.exp2ClearsMantissa) return format.shortest(clearMantissa(value, format));
  return nearestFloat(floorToPowerOfTwo(exactValue(value)), format);
}

/** The float that is nearest to a decimal, as it is printed. Undefined when there is none. */
export function nearestFloat(value: Decimal, format: FloatFormat): Decimal | undefined {
  const float = format.parse(value);
  return Number.isFinite(float) ? format.shortest(float) : undefined;
}

function roundByScaling(value: number, scale: number, mode: GridMode, { narrow }: FloatFormat): number {
  const factor = narrow(Number(`1e${Math.abs(scale)}`));
  const scaled = narrow(scale < 0 ? value / factor : value * factor);
  if (!Number.isFinite(scaled)) return scaled;
  const whole = FLOAT64.parse(roundToGrid(exactValue(scaled), { scale: 0 }, mode));
  return narrow(scale < 0 ? whole * factor : whole / factor);
}

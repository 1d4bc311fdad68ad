import { Decimal, digitAt, isNegative, isZero, powerOfTen } from "./decimal.js";
import { type GridMode, goesAway, type Position } from "./modes.js";

/** The multiples of `step`, or of 10^-scale when there is no step. */
export interface Grid {
  scale: number;
  step?: Decimal;
}

/**
 * Sends the value to one of its two neighbours on the grid. `owed` is what earlier roundings took
 * from a running total: it shifts which neighbour is nearer, but never moves a value off the grid.
 */
export function roundToGrid(value: Decimal, grid: Grid, mode: GridMode, owed?: Decimal): Decimal {
  const { position, odd } = locate(value, grid);
  if (position === "exact") return value;
  const negative = isNegative(value);
  const shifted = owed && positionOf(restOf(value, grid).plus(negative ? owed.neg() : owed), unitOf(grid));
  const away = goesAway(mode, shifted ?? position, negative, odd);
  if (!grid.step) return value.round(grid.scale, away ? Decimal.roundUp : Decimal.roundDown);
  const towardZero = value.minus(value.mod(grid.step));
  return away ? towardZero.plus(negative ? grid.step.neg() : grid.step) : towardZero;
}

export function isOnGrid(value: Decimal, grid: Grid): boolean {
  return locate(value, grid).position === "exact";
}

export function isTie(value: Decimal, grid: Grid): boolean {
  return locate(value, grid).position === "half";
}

/** Where a value lies between its neighbours, and whether the one nearer zero is an odd multiple of the unit. */
function locate(value: Decimal, { scale, step }: Grid): { position: Position; odd: boolean } {
  if (step) {
    const restOfPair = value.abs().mod(step.times(2));
    const odd = restOfPair.gte(step);
    const rest = odd ? restOfPair.minus(step) : restOfPair;
    return { position: isZero(rest) ? "exact" : positionOf(rest, step), odd };
  }
  const kept = value.e + scale + 1;
  const odd = digitAt(value, kept - 1) % 2 === 1;
  if (isZero(value) || kept >= value.c.length) return { position: "exact", odd };
  // big.js keeps no trailing zeros, so a 5 is a tie only as the last digit.
  const firstDropped = digitAt(value, kept);
  if (firstDropped === 5 && kept === value.c.length - 1) return { position: "half", odd };
  return { position: firstDropped < 5 ? "below-half" : "above-half", odd };
}

/** The distance from the neighbour nearer zero. */
function restOf(value: Decimal, { scale, step }: Grid): Decimal {
  return (step ? value.mod(step) : value.minus(value.round(scale, Decimal.roundDown))).abs();
}

export function unitOf({ scale, step }: Grid): Decimal {
  return step ?? powerOfTen(-scale);
}

function positionOf(distance: Decimal, unit: Decimal): Position {
  const order = distance.plus(distance).cmp(unit);
  if (order === 0) return "half";
  return order < 0 ? "below-half" : "above-half";
}

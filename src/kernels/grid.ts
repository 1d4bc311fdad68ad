import { Decimal, isNegative, isZero, powerOfTen } from "./decimal.js";
import { type GridMode, goesAway, type Position } from "./modes.js";

/** The multiples of `step`, or of 10^-scale when there is no step. */
export interface Grid {
  scale: number;
  step?: Decimal;
}

function unitOf({ scale, step }: Grid): Decimal {
  return step ?? powerOfTen(-scale);
}

/**
 * Sends the value to one of its two neighbours on the grid. `owed` is what earlier roundings took
 * from a running total: it shifts which neighbour is nearer, but never moves a value off the grid.
 */
export function roundToGrid(value: Decimal, grid: Grid, mode: GridMode, owed?: Decimal): Decimal {
  const { towardZero, rest, odd } = split(value.abs(), grid);
  if (isZero(rest)) return value;
  const negative = isNegative(value);
  const unit = unitOf(grid);
  const distance = owed ? rest.plus(negative ? owed.neg() : owed) : rest;
  const magnitude = goesAway(mode, positionOf(distance, unit), negative, odd) ? towardZero.plus(unit) : towardZero;
  return negative ? magnitude.neg() : magnitude;
}

export function isOnGrid(value: Decimal, grid: Grid): boolean {
  return isZero(split(value.abs(), grid).rest);
}

export function isTie(value: Decimal, grid: Grid): boolean {
  return positionOf(split(value.abs(), grid).rest, unitOf(grid)) === "half";
}

function split(magnitude: Decimal, { scale, step }: Grid): { towardZero: Decimal; rest: Decimal; odd: boolean } {
  if (step) {
    const restOfPair = magnitude.mod(step.times(2));
    const odd = restOfPair.gte(step);
    const rest = odd ? restOfPair.minus(step) : restOfPair;
    return { towardZero: magnitude.minus(rest), rest, odd };
  }
  const towardZero = magnitude.round(scale, Decimal.roundDown);
  const lastDigit = towardZero.c[towardZero.e + scale] ?? 0;
  return { towardZero, rest: magnitude.minus(towardZero), odd: lastDigit % 2 === 1 };
}

function positionOf(distance: Decimal, unit: Decimal): Position {
  const order = distance.plus(distance).cmp(unit);
  if (order === 0) return "half";
  return order < 0 ? "below-half" : "above-half";
}

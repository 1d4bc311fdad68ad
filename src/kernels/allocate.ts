import { type Decimal, isNegative, ZERO } from "./decimal.js";
import { type Grid, roundToGrid, unitOf } from "./grid.js";
import { FLOOR, type GridMode } from "./modes.js";

/**
 * Allocation by largest remainder. Every value goes down to the grid, and then those that lost most go up one unit,
 * until they add up to their exact total as the mode rounds it. Returns the indexes of those that go up.
 */
export function allocate(values: readonly Decimal[], grid: Grid, mode: GridMode): number[] {
  const floors = values.map((value) => roundToGrid(value, grid, FLOOR));
  const lacking = roundToGrid(sumOf(values), grid, mode).minus(sumOf(floors));
  return values
    .map((value, index) => ({
      index,
      rest: value.minus(floors[index] as Decimal),
      // Among equal remainders, positive values go first and negative ones in reverse, so a credit mirrors its invoice.
      turn: isNegative(value) ? 2 * values.length - index : index,
    }))
    .sort((left, right) => right.rest.cmp(left.rest) || left.turn - right.turn)
    .slice(0, lacking.div(unitOf(grid)).toNumber())
    .map(({ index }) => index);
}

function sumOf(values: readonly Decimal[]): Decimal {
  return values.reduce((sum, value) => sum.plus(value), ZERO);
}

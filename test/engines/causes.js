// Tests for the differences that docs/sql.md explains. Each has big.js confirm what roundx did.

import Big from "big.js";

/** big.js's own mode for each function, given the value's sign. */
const EXACT_MODES = {
  round: () => Big.roundHalfUp,
  roundBankers: () => Big.roundHalfEven,
  bankers: () => Big.roundHalfEven,
  "half-up": () => Big.roundHalfUp,
  away: () => Big.roundUp,
  trunc: () => Big.roundDown,
  ceil: (sign) => (sign > 0 ? Big.roundUp : Big.roundDown),
  floor: (sign) => (sign < 0 ? Big.roundUp : Big.roundDown),
};

/** Undefined for floats and buckets, where no difference has an excuse. */
export function exactResult({ type, mode, x, scale }) {
  if (type.kind === "float" || !(mode in EXACT_MODES)) return undefined;
  return roundExactly(Big(x), scale, mode);
}

export function roundExactly(value, scale, mode) {
  return value.round(scale, EXACT_MODES[mode](value.s));
}

/** roundx refuses a result that the type cannot hold, which an engine wraps, widens or refuses too. */
export function isRefusedOverflow(result) {
  const exact = exactResult(result);
  return result.ours === null && exact !== undefined && !result.type.fits(exact);
}

export function isOursExact(result) {
  return result.ours !== null && exactResult(result)?.eq(result.ours) === true;
}

/** The engine adds up to one unit before it divides, in the type's own width. */
export function wrapsOnTheWay(result) {
  const { type, x, scale } = result;
  return type.kind === "integer" && isOursExact(result) && !type.fits(Big(x).plus(`${Big(x).s}e${-scale}`));
}

export function isRefusedInteger(result) {
  return result.type.kind === "integer" && isRefusedOverflow(result);
}

// The part of the library that needs nothing of Node, exported as `roundx/core`.

import { RoundxError } from "../errors.js";

export type { ErrorCode } from "../errors.js";
export type { ModeName, RuleOptions, TypeName } from "../options/types.js";
export { type RoundOptions, round } from "./round.js";
export { createRowRounder, type RowOptions, type RowRounder, type RowRule } from "./row-rounder.js";
export { RoundxError };

// Each entry point has its own copy of the class, as ESM and as CommonJS. `instanceof` must know them all.
Object.defineProperty(RoundxError, Symbol.hasInstance, {
  value(this: typeof RoundxError, error: unknown): boolean {
    const isCopy = this === RoundxError && error instanceof Error && error.name === "RoundxError";
    return isCopy || Function.prototype[Symbol.hasInstance].call(this, error);
  },
});

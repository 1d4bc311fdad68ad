import { BANKERS, type GridMode, HALF_UP } from "./modes.js";
import type { Zeros } from "./zeros.js";

export interface Dialect {
  /**
   * What is rounded in a float:
   * - `exact`: its binary value.
   * - `scaled`: its product with 10^scale, taken in the float's own width.
   * - `shortest`: the shortest text of the double.
   */
  floats: "exact" | "scaled" | "shortest";
  /** What SQL's `round` does to a float. On other types it is always half-up. */
  floatRound: GridMode;
  keepsNegativeZero: boolean;
  /** Whether `exp2` of a float clears the mantissa, and so keeps signs and fractions. */
  exp2ClearsMantissa: boolean;
  zeros: { float: Zeros; decimal: Zeros; decimalWithScaleColumn: Zeros };
}

export const NO_DIALECT: Dialect = {
  floats: "exact",
  floatRound: BANKERS,
  keepsNegativeZero: false,
  exp2ClearsMantissa: false,
  zeros: { float: "pad", decimal: "pad", decimalWithScaleColumn: "keep" },
};

export const DIALECTS = {
  clickhouse: {
    floats: "scaled",
    floatRound: BANKERS,
    keepsNegativeZero: true,
    exp2ClearsMantissa: true,
    zeros: { float: "trim", decimal: "trim", decimalWithScaleColumn: "trim" },
  },
  doris: {
    floats: "scaled",
    floatRound: HALF_UP,
    keepsNegativeZero: true,
    exp2ClearsMantissa: false,
    zeros: { float: "trim", decimal: "cap", decimalWithScaleColumn: "keep" },
  },
  spark: {
    floats: "shortest",
    floatRound: HALF_UP,
    keepsNegativeZero: false,
    exp2ClearsMantissa: false,
    zeros: { float: "one-place", decimal: "cap", decimalWithScaleColumn: "keep" },
  },
} satisfies Record<string, Dialect>;

export type DialectName = keyof typeof DIALECTS;

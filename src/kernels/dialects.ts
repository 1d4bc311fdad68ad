import type { FloatCast } from "./cast-float.js";
import { BANKERS, CEIL, FLOOR, type GridMode, HALF_UP, type Mode } from "./modes.js";
import type { Zeros } from "./zeros.js";

export interface Dialect {
  /**
   * What is rounded in a float:
   * - `exact`: its binary value.
   * - `scaled`: its product with 10^scale, which is itself a float.
   * - `shortest`: its shortest text.
   */
  floats: "exact" | "scaled" | "shortest";
  /** How a float first becomes a decimal, under the modes in which it is rounded as one. */
  castUnder(mode: Mode): FloatCast | undefined;
  defaultMode: GridMode;
  /** Whether the engine has no type but the double. */
  hasOnlyDoubles: boolean;
  /** The widths in which a float32 is worked on, and in which its result is given. */
  float32: { work: 32 | 64; result: 32 | 64 };
  /** What SQL's `round` does to a float, and to a decimal or an integer. */
  round: { float: GridMode; exact: GridMode };
  keepsNegativeZero: boolean;
  /** Whether `exp2` of a float clears the mantissa, and so keeps signs and fractions. */
  exp2ClearsMantissa: boolean;
  /** Whether a value that fits decimal(P,S) may round to one more whole digit than the type has. */
  allowsCarry: boolean;
  /** Whether `pad` goes on to the scale where that is more than the S of decimal(P,S). */
  padsPastType: boolean;
  zeros: { float: Zeros; decimal: Zeros; decimalWithScaleColumn: Zeros };
  /** The widths of the engine's FLOAT and REAL columns. */
  bits: { float: 32 | 64; real: 32 | 64 };
}

export const NO_DIALECT: Dialect = {
  floats: "exact",
  castUnder: () => undefined,
  defaultMode: BANKERS,
  hasOnlyDoubles: false,
  float32: { work: 32, result: 32 },
  round: { float: BANKERS, exact: HALF_UP },
  keepsNegativeZero: false,
  exp2ClearsMantissa: false,
  allowsCarry: false,
  padsPastType: false,
  zeros: { float: "pad", decimal: "pad", decimalWithScaleColumn: "keep" },
  bits: { float: 64, real: 32 },
};

const SPARK_CAST: FloatCast = { keeps: "fixed-places", mode: HALF_UP };
const POSTGRES_CAST: FloatCast = { keeps: "sure-digits", mode: BANKERS };
const EXCEL_CAST: FloatCast = { keeps: "sure-digits", mode: HALF_UP };

const DUCKDB: Dialect = {
  ...NO_DIALECT,
  floats: "scaled",
  float32: { work: 64, result: 32 },
  round: { float: HALF_UP, exact: HALF_UP },
  keepsNegativeZero: true,
  allowsCarry: true,
  zeros: { float: "one-place", decimal: "cap", decimalWithScaleColumn: "cap" },
  bits: { float: 32, real: 32 },
};

/** Each row says how an engine differs from no dialect. */
export const DIALECTS = {
  clickhouse: {
    ...NO_DIALECT,
    floats: "scaled",
    keepsNegativeZero: true,
    exp2ClearsMantissa: true,
    zeros: { float: "trim", decimal: "trim", decimalWithScaleColumn: "trim" },
    bits: { float: 32, real: 32 },
  },
  doris: {
    ...NO_DIALECT,
    floats: "scaled",
    round: { float: HALF_UP, exact: HALF_UP },
    keepsNegativeZero: true,
    allowsCarry: true,
    zeros: { float: "trim", decimal: "cap", decimalWithScaleColumn: "keep" },
    bits: { float: 32, real: 32 },
  },
  spark: {
    ...NO_DIALECT,
    floats: "shortest",
    castUnder: (mode) => (mode === CEIL || mode === FLOOR ? SPARK_CAST : undefined),
    float32: { work: 64, result: 32 },
    round: { float: HALF_UP, exact: HALF_UP },
    allowsCarry: true,
    zeros: { float: "one-place", decimal: "cap", decimalWithScaleColumn: "keep" },
    bits: { float: 32, real: 32 },
  },
  postgres: {
    ...NO_DIALECT,
    castUnder: ({ kind }) => (kind === "grid" ? POSTGRES_CAST : undefined),
    round: { float: HALF_UP, exact: HALF_UP },
    allowsCarry: true,
    padsPastType: true,
    zeros: { float: "pad", decimal: "pad", decimalWithScaleColumn: "pad" },
  },
  mariadb: {
    ...NO_DIALECT,
    floats: "scaled",
    float32: { work: 64, result: 64 },
    allowsCarry: true,
    padsPastType: true,
    zeros: { float: "pad", decimal: "pad", decimalWithScaleColumn: "pad" },
    bits: { float: 32, real: 64 },
  },
  duckdb: DUCKDB,
  pandas: {
    ...NO_DIALECT,
    floats: "scaled",
    round: { float: BANKERS, exact: BANKERS },
    keepsNegativeZero: true,
    allowsCarry: true,
    zeros: { float: "one-place", decimal: "pad", decimalWithScaleColumn: "pad" },
  },
  polars: {
    ...DUCKDB,
    round: { float: BANKERS, exact: BANKERS },
    zeros: { float: "one-place", decimal: "keep", decimalWithScaleColumn: "keep" },
    bits: NO_DIALECT.bits,
  },
  excel: {
    ...NO_DIALECT,
    castUnder: () => EXCEL_CAST,
    defaultMode: HALF_UP,
    hasOnlyDoubles: true,
    round: { float: HALF_UP, exact: HALF_UP },
    zeros: { float: "pad", decimal: "pad", decimalWithScaleColumn: "pad" },
  },
} satisfies Record<string, Dialect>;

export type DialectName = keyof typeof DIALECTS;

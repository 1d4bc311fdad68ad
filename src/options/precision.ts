// Which values a rule rounds to, and how far it moves the point first.

import { Problem, usageError } from "../errors.js";
import { currencyScale } from "../kernels/currencies.js";
import { Decimal, placesOf } from "../kernels/decimal.js";
import type { Dialect } from "../kernels/dialects.js";
import type { Mode } from "../kernels/modes.js";
import type { NumberType } from "../kernels/number-types.js";
import { type Precision, typePlaces } from "../kernels/round-number.js";
import { resolveShift, type Shift } from "../kernels/shift.js";
import { flagOf, PRECISION_KEYS, type RuleValues } from "./table.js";

/** Another column of the same record, which holds each cell's scale or currency. */
export interface Reference {
  holds: "scale" | "currency";
  selector: string;
  minSig?: number;
}

export function readPrecision(
  options: RuleValues,
  mode: Mode,
  type: NumberType,
  dialect: Dialect,
): Precision | Reference {
  const { minSig } = options;
  const [given, surplus] = PRECISION_KEYS.filter((key) => options[key] !== undefined).map(flagOf);
  if (surplus) throw usageError(`${given} and ${surplus} cannot go together: a rule has one precision`);
  if ((given || minSig) && mode.kind !== "grid")
    throw usageError(`--mode ${mode.name} takes no precision, so it cannot go with ${given ?? "--min-sig"}`);
  if (minSig && (given === "--sig" || given === "--step"))
    throw usageError(`--min-sig cannot go with ${given}`, "it adds places to --scale, or to a currency");

  if (options.scaleCol !== undefined) return { holds: "scale", selector: options.scaleCol, minSig };
  if (options.currencyCol !== undefined) return { holds: "currency", selector: options.currencyCol, minSig };
  if (options.sig !== undefined) return { significant: options.sig };
  if (options.step !== undefined) return readStep(options.step, type, dialect);
  const scale = options.currency === undefined ? (options.scale ?? 0) : currencyScale(options.currency);
  if (scale instanceof Problem) throw usageError(`--currency: ${scale.reason}`);
  return { scale, minSig };
}

/** Adds the rule's shift to its precision, which `to-minor` changes. */
export function withShift(
  options: RuleValues,
  mode: Mode,
  precision: Precision | Reference,
): { shift: Shift; precision: Precision | Reference } {
  const { shift } = options;
  if (shift === undefined) return { shift: 0, precision };
  if (typeof shift !== "number" && options.currency === undefined && options.currencyCol === undefined)
    throw usageError(`--shift ${shift} needs --currency or --currency-col`, "or give the places, as in --shift -2");
  if (mode.kind === "grid" && PRECISION_KEYS.every((key) => options[key] === undefined)) {
    const hint = `say how many places to keep, as in --scale ${Math.max(0, -Number(shift))}`;
    throw usageError("--shift needs a precision", hint);
  }
  if ("holds" in precision) return { shift, precision };
  const resolved = resolveShift(shift, precision);
  return { shift: resolved.places, precision: resolved.precision };
}

function readStep(spelling: string, type: NumberType, dialect: Dialect): Precision {
  if (type.kind === "float" && !dialect.hasOnlyDoubles)
    throw usageError(`--step cannot go with --type ${type.name}`, "a step is exact only in decimal");
  const step = fitToType("--step", spelling, type);
  if (step.lte(0)) throw usageError(`--step must be above 0, not ${spelling}`);
  const [, fraction = "", exponent = "0"] = /(?:\.(\d*))?(?:e(.*))?$/i.exec(spelling) ?? [];
  const writtenPlaces = Math.max(0, fraction.length - Number(exponent));
  return { step, scale: Math.min(writtenPlaces, typePlaces(type) ?? writtenPlaces) };
}

export function fitToType(flag: string, spelling: string, type: NumberType): Decimal {
  const value = new Decimal(spelling);
  if (placesOf(value) <= (typePlaces(type) ?? Infinity)) return value;
  throw usageError(`${flag} ${spelling} has more decimal places than --type ${type.name}`);
}

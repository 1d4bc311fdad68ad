import { Problem } from "../errors.js";
import { castFloat, castPlaces, type FloatCast } from "./cast-float.js";
import { type Decimal, isNegative, isZero, placesOf } from "./decimal.js";
import type { Dialect } from "./dialects.js";
import { type Grid, roundToGrid } from "./grid.js";
import { type BucketStep, floorToPowerOfTwo, type Mode } from "./modes.js";
import { type ExactType, type FloatType, isInRange, type NumberType } from "./number-types.js";
import { floatToPowerOfTwo, nearestFloat, roundFloat } from "./round-float.js";
import { ZEROS, type Zeros } from "./zeros.js";

/** A number as it is written. `negative` tells -0 from 0, and `places` tells 1.50 from 1.5. */
export interface Written {
  value: Decimal;
  negative: boolean;
  places: number;
}

export interface Rounding {
  mode: Mode;
  type: NumberType;
  dialect: Dialect;
  zeros: Zeros;
}

/** `minSig` adds places to the scale where a value would keep fewer significant figures. */
export type Precision = (Grid & { minSig?: number }) | { significant: number };

interface Signed {
  value: Decimal;
  negative: boolean;
}

/** The definition of every result. A problem's reason reads on from the value: "300" + "does not fit int8". */
export function roundNumber(
  number: Written,
  rounding: Rounding,
  precision: Precision,
  owed?: Decimal,
): Written | Problem {
  const { mode, type, dialect } = rounding;
  const cast = dialect.castUnder(mode);
  if (cast && type.kind === "float") return roundAsCast(number, type, cast, rounding, precision);
  const result =
    type.kind === "float"
      ? roundAsFloat(number, type, rounding, precision)
      : roundExactly(number.value, type, rounding, precision, owed);
  if (result instanceof Problem) return result;

  // Significant figures are counted in the result: 9.996 to three of them is 10.0.
  const { value, negative } = result;
  const wanted = "scale" in precision ? precision.scale : scaleFor(value, precision);
  const padsPastType = dialect.padsPastType && type.kind === "decimal";
  const scale = padsPastType ? wanted : Math.min(wanted, typePlaces(type) ?? wanted);
  const leastPlaces = ZEROS[rounding.zeros](scale, typePlaces(type) ?? number.places);
  // The figures that `minSig` keeps are shown even if they are zeros, but none is added to those that the cell had.
  const showsFigures = "minSig" in precision && precision.minSig && ["pad", "cap"].includes(rounding.zeros);
  const figurePlaces = showsFigures ? Math.min(gridFor(value, precision, type).scale, number.places) : 0;
  return { value, negative, places: Math.max(placesOf(value), leastPlaces, figurePlaces) };
}

export function gridFor(value: Decimal, precision: Precision, type: NumberType): Grid {
  if ("step" in precision) return precision;
  const scale = scaleFor(value, precision);
  return { scale: Math.min(scale, typePlaces(type) ?? scale) };
}

export function typePlaces(type: NumberType): number | undefined {
  return type.kind === "float" ? undefined : type.places;
}

function scaleFor(value: Decimal, precision: Precision): number {
  if ("significant" in precision) return isZero(value) ? 0 : precision.significant - 1 - value.e;
  const { scale, minSig } = precision;
  return minSig === undefined || isZero(value) ? scale : Math.max(scale, minSig - 1 - value.e);
}

function roundExactly(
  value: Decimal,
  type: ExactType,
  { mode, dialect }: Rounding,
  precision: Precision,
  owed?: Decimal,
): Signed | Problem {
  if (type.kind === "int" && placesOf(value) > 0) return new Problem(`is not a whole number, as ${type.name} requires`);
  if (type.kind === "int" && !isInRange(value, type)) return doesNotFit(type);

  let result: Decimal;
  if (mode.kind === "grid") result = roundToGrid(value, gridFor(value, precision, type), mode, owed);
  else if (mode.kind === "exp2") result = floorToPowerOfTwo(value);
  else result = bucketOf(mode.steps, (from) => value.gte(from));

  const fits = isInRange(result, type) || (dialect.allowsCarry && isCarry(value, result, type));
  if (!fits) return new Problem(`rounds to ${result.toFixed()}, which does not fit ${type.name}`);
  return { value: result, negative: isNegative(result) };
}

/** As from 99.99 to 100.0 in decimal(4,2): the value fits, and the result has one whole digit too many. */
function isCarry(value: Decimal, result: Decimal, type: ExactType): boolean {
  return type.kind === "decimal" && isInRange(value, type) && result.e === type.range?.below.e;
}

function roundAsCast(
  number: Written,
  type: FloatType,
  cast: FloatCast,
  rounding: Rounding,
  precision: Precision,
): Written | Problem {
  const { format } = type;
  const float = format.parse(number.value);
  if (!Number.isFinite(float)) return doesNotFit(type);
  const value = castFloat(float, format, cast);
  const decimal: ExactType = { kind: "decimal", name: "decimal", places: castPlaces(format, cast) };
  return roundNumber({ ...number, value }, { ...rounding, type: decimal }, precision);
}

function roundAsFloat(number: Written, type: FloatType, rounding: Rounding, precision: Precision): Signed | Problem {
  const { format } = type;
  const { mode, dialect } = rounding;
  const float = format.parse(number.value);
  if (!Number.isFinite(float)) return doesNotFit(type);

  let result: Decimal | undefined;
  let keepsSign = dialect.keepsNegativeZero;
  if (mode.kind === "grid") {
    result = roundFloat(float, gridFor(format.shortest(float), precision, type).scale, mode, format, dialect);
  } else if (mode.kind === "exp2") {
    result = floatToPowerOfTwo(float, format, dialect);
    keepsSign &&= dialect.exp2ClearsMantissa;
  } else {
    result = nearestFloat(
      bucketOf(mode.steps, (from) => float >= format.parse(from)),
      format,
    );
    keepsSign = false;
  }

  if (!result) return new Problem(`rounds to a value that does not fit ${type.name}`);
  return { value: result, negative: isZero(result) ? keepsSign && number.negative : isNegative(result) };
}

function bucketOf(steps: BucketStep[] = [], reaches: (from: Decimal) => boolean): Decimal {
  const step = steps.findLast(({ from }) => reaches(from)) ?? steps[0];
  if (!step) throw new TypeError("a bucket mode needs at least one step");
  return step.result;
}

function doesNotFit(type: NumberType): Problem {
  return new Problem(`does not fit ${type.name}`);
}

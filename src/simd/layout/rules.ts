/** How a column is rounded and written. host/columns/rule-fields.ts fills it in. */
export enum Rule {
  Shortcut,
  /** The mode, as a bit for each case in which it goes away from zero: see `POSITION_STRIDE`. */
  Decisions,
  Scale,
  Zeros,
  /** The `Question` that gives each cell's scale, or 0 if the scale is fixed. */
  ReferenceKind,
  Method,
  /** `--step` in units of the scale, or 0. */
  Step,
  Significant,
  /** `--min-sig`, or 0. */
  LeastSignificant,
  /** `--shift` moves the point by `Shift`, and by the currency's scale times `MinorShift`, which is -1, 0 or 1. */
  Shift,
  MinorShift,
  /** The places that the type gives every value, or -1. */
  TypePlaces,
  PadsPastType,
  IsInteger,
  /** Decimals that the type's values lie between, or 0. */
  Above,
  Below,
  AllowsCarry,
  Floats,
  /** As `Decisions`, for the mode by which a float is cast. */
  CastDecisions,
  /** The widths in which a float is read, worked on and given back. */
  FloatBits,
  WorkBits,
  ResultBits,
  KeepsNegativeZero,
  /** A list of pairs of decimals, `from` and `result`. */
  Buckets,
  BucketsEnd,
  /** A number with no more places than the precision stays byte for byte. */
  KeepsShortNumbers,
  KeepsSum,
  Allocates,
  /** Either of those two. */
  HasGroups,
  /** `ShareGrid.places`. */
  SharePlaces,
  /** `Owed.High` counts units of this many places. */
  OwedPlaces,
  Notation,
  LeastFigures,
  /** `--number-format`. The mark is 0 where each cell keeps its own format. */
  FormatMark,
  FormatSeparator,
  FormatGroupSize,
  DropsAffixes,
  Count,
}

/** The room that a decimal takes, apart from its digits. */
export const DECIMAL_SIZE = 16;
/** The most digits that fit a 64-bit integer with room to double it. */
export const MAX_UNIT_DIGITS = 18;
/** The longest cell that is read as a number. */
export const LONGEST_NUMBER = 128;

export enum Method {
  Grid,
  Buckets,
  PowerOfTwo,
  ClearMantissa,
}

export enum Floats {
  None,
  Exact,
  Scaled,
  Shortest,
  /** The two ways of kernels/cast-float.ts. Order matters: round-value.ts tests `>= Floats.CastToDigits`. */
  CastToDigits,
  CastToPlaces,
}

/** How a plain decimal such as -12.345 may be rounded where it stands, without being read and written again. */
export enum Shortcut {
  None,
  /** See digits-shortcut.ts. */
  ByDigits,
  /** See value-shortcut.ts. */
  ByValue,
}

/** Order matters: digits-shortcut.ts tests `>= Zeros.Trim`. */
export enum Zeros {
  Pad,
  Keep,
  Cap,
  Trim,
  OnePlace,
}

export enum Notation {
  Plain,
  Keep,
  Scientific,
}

/** Where a value lies between the two results that it could have. */
export enum Position {
  Exact,
  BelowHalf,
  Half,
  AboveHalf,
}

/** In `Rule.Decisions`, the bit for a case is at `position * POSITION_STRIDE + negative * 2 + odd`. */
export const POSITION_STRIDE = 4;

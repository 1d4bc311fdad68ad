/** A column's counts and sums for the reports. Each cell counts in just one of the fields before `Zeroed`. */
export enum Tally {
  Unchanged,
  Changed,
  UnchangedTies,
  ChangedTies,
  Nulls,
  Bad,
  Zeroed,
  MostWholeDigits,
  MostPlaces,
  /** As `Column.Unit`, in the tally of one currency. */
  Unit,
  /** A sum is split into limbs of `LIMB_DIGITS` digits, numbered from `-Reach` to `Reach`. */
  Reach,
  /** After the fields, each limb has a counter for the sum before, the sum after, and the sum under each compared mode. */
  Count,
}

/** Limb 0 of a sum counts in units of 10^-8, and so holds all of an everyday number. */
export const LIMB_DIGITS = 16;
export const LIMB_PLACES = 8;
/** A counter's size in bytes. No input is long enough to overflow 128 bits. */
export const COUNTER = 16;

/** What rounding has taken from a running total: `High` units of `Rule.OwedPlaces`, and `Low` 10^-18ths of one more. */
export enum Owed {
  High,
  Low,
  /** The first unit (kg, USD) seen in this group; 0 if none. */
  Unit,
  Count,
}

/** In `Owed.Low`: the amount does not fit, and TypeScript holds it. */
export const HELD_OUTSIDE = -1;

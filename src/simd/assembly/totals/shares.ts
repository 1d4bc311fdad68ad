// Allocation. The measuring pass logs each value for TypeScript to sort into groups, and the writing pass takes the
// directions that TypeScript has decided. Either way the values are numbered in order, so such a job has one thread.

import { Column } from "../../layout/columns";
import { WORD } from "../../layout/memory";
import { PROGRAM, Program } from "../../layout/program";
import { Rule } from "../../layout/rules";
import { Share } from "../../layout/shares";
import { byteAt, get, getAddress, set } from "../base/memory";
import { Decimal, unitsOf } from "../numbers/decimal";
import { sureDigits } from "../numbers/floats";

const SHARE_SIZE: usize = Share.Count * WORD;
/** The decisions of `floor` and `ceil`, for `Rule.Decisions`. */
export const DOWN = 0xccc0;
export const UP = 0x3330;

/** How many values this scan has met, and how many of them are in finished records. */
let shares = 0;
let committedShares = 0;

export function startShares(): void {
  shares = 0;
}

export function commitShares(): void {
  committedShares = shares;
}

export function takeBackShares(): void {
  shares = committedShares;
}

export function shareCount(): i32 {
  return shares;
}

/** As `chooseTotal`, for a rule that allocates. False if the log is full, or the next direction is not known yet. */
export function startShare(line: i32, currency: usize, currencyEnd: usize, group: usize, groupEnd: usize): bool {
  if (shares === get(PROGRAM, Program.ShareLimit)) return false;
  if (!getAddress(PROGRAM, Program.ShareLog)) return true;
  const share = nextShare();
  set(share, Share.Line, line);
  set(share, Share.Currency, currency);
  set(share, Share.CurrencyEnd, currencyEnd);
  set(share, Share.Group, group);
  set(share, Share.GroupEnd, groupEnd);
  return true;
}

/** The measuring pass has no direction, and its results are thrown away. */
export function nextDirection(): i32 {
  const directions = getAddress(PROGRAM, Program.Directions);
  return directions && byteAt(directions + <usize>shares) ? UP : DOWN;
}

/** For a value that has been rounded. False if it has too many digits for the log. */
export function finishShare(column: usize, value: Decimal, scale: i32): bool {
  if (getAddress(PROGRAM, Program.ShareLog)) {
    const places = get(getAddress(column, Column.Rule), Rule.SharePlaces);
    const kept = value.point + scale;
    if (places < 0 || kept > sureDigits(64) || value.count > kept + places) return false;
    const share = nextShare();
    set(share, Share.Column, column);
    set(share, Share.Scale, scale);
    set(share, Share.IsNegative, <i32>value.isNegative);
    store<f64>(share + Share.Units * WORD, <f64>unitsOf(value, 0, kept));
    store<f64>(share + Share.Fraction * WORD, <f64>unitsOf(value, kept, places));
  }
  shares++;
  return true;
}

function nextShare(): usize {
  return getAddress(PROGRAM, Program.ShareLog) + <usize>shares * SHARE_SIZE;
}

// The fast form has no list of nulls, symbols, units or currencies. It asks the general form what
// such a text means, once, and keeps the answer.

import { Column, Dictionary, PROGRAM, Program, Rule, UNKNOWN } from "../../layout/program";
import { add, find } from "../base/dictionary";
import { ask } from "../base/driver";
import { get, getAddress } from "../base/memory";

// These bound the memory that an input with no end of odd texts can take.
const LONGEST_PHRASE: usize = 256;
const MAX_PHRASES = 1 << 17;

/** `kind` is a `Question` in its lowest byte, and above that, whatever else the answer depends on. */
export function lookUp(kind: i32, start: usize, end: usize): i32 {
  const meaning = find(getAddress(PROGRAM, Program.Phrasebook), kind, start, end);
  return meaning ? load<i32>(meaning) : UNKNOWN;
}

export function learn(kind: i32, column: usize, start: usize, end: usize): i32 {
  const phrasebook = getAddress(PROGRAM, Program.Phrasebook);
  if (end - start > LONGEST_PHRASE || get(phrasebook, Dictionary.Entries) >= MAX_PHRASES) return UNKNOWN;
  const answer = ask(kind & 0xff, column, start, end);
  const meaning = answer === UNKNOWN ? 0 : add(phrasebook, kind, start, end);
  if (meaning) store<i32>(meaning, answer);
  return answer;
}

export function meaningOf(kind: i32, column: usize, start: usize, end: usize): i32 {
  const known = lookUp(kind, start, end);
  return known === UNKNOWN ? learn(kind, column, start, end) : known;
}

/** The scale that a cell of the column's `--scale-col` or `--currency-col` gives. */
export function scaleIn(column: usize, start: usize, end: usize): i32 {
  return meaningOf(get(getAddress(column, Column.Rule), Rule.ReferenceKind), column, start, end);
}

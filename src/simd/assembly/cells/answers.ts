// The fast form has no list of nulls, symbols, units or currencies. It asks the general form what
// such a text means, once, and caches the answer.

import { Column } from "../../layout/columns";
import { Dictionary, UNKNOWN } from "../../layout/memory";
import { PROGRAM, Program } from "../../layout/program";
import { CURRENCY_SHIFT, Question } from "../../layout/questions";
import { Rule } from "../../layout/rules";
import { add, find } from "../base/dictionary";
import { ask } from "../base/driver";
import { get, getAddress } from "../base/memory";
import { noteReference } from "../totals/bad-log";

// These bound the memory that an input with no end of odd texts can take.
const LONGEST_TEXT: usize = 256;
const MAX_ANSWERS = 1 << 17;

/** The tally for the currency that `scaleIn` last read, where the column has one for each. */
let currencyTally: usize = 0;

/** `kind` is a `Question` in its lowest byte, and above that, whatever else the answer depends on. */
export function cachedAnswer(kind: i32, start: usize, end: usize): i32 {
  const cached = find(getAddress(PROGRAM, Program.Answers), kind, start, end);
  return cached ? load<i32>(cached) : UNKNOWN;
}

export function askAndCache(kind: i32, column: usize, start: usize, end: usize): i32 {
  const answers = getAddress(PROGRAM, Program.Answers);
  if (end - start > LONGEST_TEXT || get(answers, Dictionary.Entries) >= MAX_ANSWERS) return UNKNOWN;
  const answer = ask(kind & 0xff, column, start, end);
  const cached = answer === UNKNOWN ? 0 : add(answers, kind, start, end);
  if (cached) store<i32>(cached, answer);
  return answer;
}

export function answerTo(kind: i32, column: usize, start: usize, end: usize): i32 {
  const known = cachedAnswer(kind, start, end);
  return known === UNKNOWN ? askAndCache(kind, column, start, end) : known;
}

/** The scale that a cell of the column's `--scale-col` or `--currency-col` gives. It notes the cell for `--errors`, and chooses the tally. */
export function scaleIn(column: usize, start: usize, end: usize): i32 {
  noteReference(start, end);
  const question = get(getAddress(column, Column.Rule), Rule.ReferenceKind);
  const answer = answerTo(question, column, start, end);
  if (question !== Question.Currency || answer === UNKNOWN) return answer;
  const tallies = getAddress(column, Column.CurrencyTallies);
  if (tallies) {
    const currency = answer >> CURRENCY_SHIFT;
    const tally = get(tallies, currency) || ask(Question.CurrencyTally, column, currency, 0);
    if (tally === UNKNOWN) return UNKNOWN;
    currencyTally = tally;
  }
  return answer & ((1 << CURRENCY_SHIFT) - 1);
}

/** Where the column's next cell counts, or 0. */
export function tallyOf(column: usize): usize {
  return getAddress(column, Column.CurrencyTallies) ? currencyTally : getAddress(column, Column.Tally);
}

import type { ByteString } from "../bytes/text-encoding.js";
import { Problem, show } from "../errors.js";
import { currencyScale } from "../kernels/currencies.js";
import { type Grid, isOnGrid } from "../kernels/grid.js";
import { CEIL, FLOOR } from "../kernels/modes.js";
import { gridFor, type Precision, type Rounding, roundNumber, type Written } from "../kernels/round-number.js";
import { resolveShift, shiftPoint } from "../kernels/shift.js";
import { MAX_SCALE } from "../limits.js";
import type { NumberFormat } from "../options/number-format.js";
import type { Plan } from "../options/plan.js";
import type { Reference } from "../options/precision.js";
import type { Rule } from "../options/rules.js";
import type { Mark } from "../options/types.js";
import type { Cell } from "./cell.js";
import { isNull } from "./nulls.js";
import { doubtfulMark, JSON_NUMBER, type NumberText, type Reading, readNumberText, readValue } from "./number-text.js";
import { isPlainNull, isPlainNumber, NOT_PLAIN } from "./plain-numbers.js";
import type { PendingSums } from "./sums/pending-sums.js";
import { hasValueWord } from "./value-words.js";
import { digitsOf, signOf, writeNumber } from "./write-number.js";

export interface RoundedCell {
  kind: "rounded";
  /** After any `--shift`. */
  before: Written;
  after: Written;
  precision: Precision;
  /** The result under each of the plan's compared modes. */
  comparedResults: (Written | Problem)[];
  /** The new content, and the same as the format spells it. */
  content: ByteString;
  text: ByteString;
}

export type Outcome = RoundedCell | Unrounded;

type Unrounded =
  { kind: "skipped" } | { kind: "null"; content: ByteString; text: ByteString } | { kind: "bad"; problem: Problem };

/** A cell that has been read as a number, and is to be rounded. */
export interface NumberCell {
  kind: "number";
  number: NumberText;
  mark: Mark;
  reading: Reading;
}

const SKIPPED: Unrounded = { kind: "skipped" };
const NOT_A_NUMBER = new Problem("is not a number");
const DROPS_VALUE_WORD = new Problem(
  "has a word that may be its sign or its magnitude, which --number-format bare would drop",
  "--number-format 1234.5 keeps words and symbols; --on-error keep leaves such cells as they are",
);
const MISREAD_INTEGER = new Problem(
  "is a whole number, so it would stay as it is, and then look like a decimal in the new format",
  "name the columns with --col, so that their whole numbers get the format too",
);

/** The general form for one cell: from its text, through the kernels, to new text. It changes nothing. */
export function roundCell(cell: Cell, plan: Plan, sums?: PendingSums): Outcome {
  const outcome = cell.isText ? SKIPPED : readNumberCell(cell, plan);
  return outcome.kind === "number" ? roundReading(cell, outcome, plan, sums) : outcome;
}

/** The first half of `roundCell`, which looks at the cell's digits only to see how it is laid out. */
export function readNumberCell(cell: Cell, plan: Plan): NumberCell | Unrounded {
  const number = readCell(cell, plan);
  // Only a `--null` text can also be a number.
  if ((!number || plan.nulls.length > 0) && isNull(plan.codec.decode(cell.content), plan.nulls)) {
    if (plan.selectsAllDecimals) return SKIPPED;
    if (plan.plainNumbers && !isPlainNull(cell, plan)) return notANumber(cell, plan);
    return { kind: "null", content: cell.content, text: cell.text };
  }
  if (!number) return notANumber(cell, plan);
  if (plan.selectsAllDecimals && !isCandidate(number)) return SKIPPED;

  const mark = cell.syntax.isJsonNumber ? "." : (cell.mark ?? cell.column.mark.markFor(number));
  if (mark instanceof Problem) {
    const isText =
      plan.selectsAllDecimals &&
      (cell.column.mark.state === "fixed" || !Object.values(number.readings).some(hasFraction));
    return isText ? SKIPPED : bad(cell, plan, mark);
  }
  const reading = number.readings[mark] as Reading;
  if (isLabel(number, reading)) return notANumber(cell, plan);
  if (cell.column.rule.numberFormat?.keepsAffixes === false && hasValueWord(number.affixes, plan.codec))
    return bad(cell, plan, DROPS_VALUE_WORD);
  if (plan.selectsAllDecimals && !hasFraction(reading))
    return wouldBeMisread(number, cell.column.rule) ? bad(cell, plan, MISREAD_INTEGER) : SKIPPED;
  if (plan.plainNumbers && !isPlainNumber(number, reading)) return bad(cell, plan, NOT_PLAIN);
  return { kind: "number", number, mark, reading };
}

export function readCell({ content, syntax }: Cell, { codec }: Plan): NumberText | undefined {
  return syntax.isJsonNumber && !JSON_NUMBER.test(content) ? undefined : readNumberText(content, codec);
}

/** With no `--col`, measurements, ordinals and codes such as `004.125` or `1.5D3` are text. */
export function isCandidate({ affixes, readings, exponent }: NumberText): boolean {
  const isText = (reading: Reading | undefined): boolean =>
    reading !== undefined && (/^0\d/.test(reading.whole) || (reading.fraction === "" && !hasFraction(reading)));
  return !affixes.hasUnitWord && !/^d\d/i.test(exponent) && !isText(readings["."]) && !isText(readings[","]);
}

/** `Page 2` is a name, but `pH 7.44` is a measurement. */
function isLabel({ affixes }: NumberText, { fraction, exponent }: Reading): boolean {
  return affixes.mayBeLabel && !fraction && exponent === undefined;
}

function hasFraction(reading: Reading | undefined): boolean {
  return reading !== undefined && (Boolean(reading.fraction) || (reading.exponent ?? 0) < 0);
}

/** Whether an integer such as `1,234` is grouped by what the rule writes as its decimal mark. */
function wouldBeMisread(number: NumberText, { numberFormat }: Rule): boolean {
  return numberFormat !== undefined && doubtfulMark(number) === numberFormat.mark;
}

function roundReading(cell: Cell, { number, mark, reading }: NumberCell, plan: Plan, sums?: PendingSums): Outcome {
  const { affixes, exponent } = number;
  const { rule } = cell.column;
  const written = readValue(reading, affixes);
  if (written instanceof Problem) return bad(cell, plan, written);
  const given = "holds" in rule.precision ? readReference(cell, rule.precision, plan) : rule.precision;
  if ("kind" in given) return given;
  const { places, precision } = resolveShift(rule.shift, given);
  const before = shiftPoint(written, places);

  if (rule.keepsShortNumbers && isShort(reading, before, gridFor(before.value, precision, rule.rounding.type))) {
    const { content, text } = cell;
    return { kind: "rounded", before, after: before, precision, comparedResults: [], content, text };
  }

  const after = rule.allocation
    ? roundShare(before, rule.rounding, precision, sums?.nextDirection)
    : roundNumber(before, rule.rounding, precision, rule.keepSum ? sums?.owedBefore(cell) : undefined);
  if (after instanceof Problem) return bad(cell, plan, namingShifted(after, before, places));
  const comparedResults = plan.comparedModes.map((mode) => roundNumber(before, { ...rule.rounding, mode }, precision));
  const failure = plan.onError === "fail" && comparedResults.find((result) => result instanceof Problem);
  if (failure) return bad(cell, plan, namingShifted(failure, before, places));
  const digits = digitsOf(after, rule, exponent);
  const format = formatFor(cell, mark, reading);
  const content = writeNumber(digits, signOf(after, rule, affixes), format, affixes, plan.codec);
  const text = cell.syntax.spell(content);
  return text instanceof Problem
    ? bad(cell, plan, text)
    : { kind: "rounded", before, after, precision, comparedResults, content, text };
}

/** The kernels judge the shifted value, so their reason must not read as if it were about the cell's text. */
function namingShifted(problem: Problem, { value }: Written, shift: number): Problem {
  return shift === 0 ? problem : new Problem(`shifts to ${value.toFixed()}, which ${problem.reason}`, problem.hint);
}

/** A value that may have to go either way is bad unless both results fit its type. */
function roundShare(number: Written, rounding: Rounding, precision: Precision, direction?: number): Written | Problem {
  const neighbours = [FLOOR, CEIL].map((mode) => roundNumber(number, { ...rounding, mode }, precision));
  const misfit = neighbours.find((neighbour) => neighbour instanceof Problem);
  return (
    misfit ?? (direction === undefined ? roundNumber(number, rounding, precision) : (neighbours[direction] as Written))
  );
}

/** Whether a number is written with no more places than the grid has, and lies on it. */
function isShort({ fraction = "", exponent = 0 }: Reading, { value }: Written, grid: Grid): boolean {
  return fraction.length - exponent <= grid.scale && isOnGrid(value, grid);
}

/** The rule's format, or else the cell's own. JSON has only one for a bare number. */
function formatFor({ column, syntax }: Cell, readMark: Mark, { grouping }: Reading): NumberFormat {
  if (syntax.isJsonNumber) return { mark: ".", grouping, keepsAffixes: true };
  return column.rule.numberFormat ?? { mark: column.mark.mark ?? readMark, grouping, keepsAffixes: true };
}

function readReference({ reference }: Cell, { holds, selector, minSig }: Reference, plan: Plan): Precision | Outcome {
  const { content = "", spelling = "" } = reference ?? {};
  const scale = readScale(content, holds, plan);
  if (scale === null) return { kind: "null", content, text: spelling };
  return scale instanceof Problem
    ? { kind: "bad", problem: new Problem(`${scale.reason}, in column ${show(selector)}`) }
    : { scale, minSig };
}

/** The scale that a cell of `--scale-col` or `--currency-col` gives. */
export function readScale(
  content: ByteString,
  holds: Reference["holds"],
  { codec, nulls }: Plan,
): number | null | Problem {
  const text = codec.decode(content);
  if (isNull(text, nulls)) return holds === "scale" ? null : new Problem("there is no currency");
  if (holds === "currency") return currencyScale(text);
  const scale = Number(/^\s*([-+]?\d+)(?:[.,]0{0,2})?\s*$/.exec(text)?.[1]) + 0;
  if (Math.abs(scale) <= MAX_SCALE) return scale;
  return new Problem(`the scale ${show(text)} is not a whole number from -${MAX_SCALE} to ${MAX_SCALE}`);
}

/** The code in a cell of `--currency-col`, in upper case, if it gives a scale. */
export function readCurrency(content: ByteString, plan: Plan): string | undefined {
  const isKnown = typeof readScale(content, "currency", plan) === "number";
  return isKnown ? plan.codec.decode(content).trim().toUpperCase() : undefined;
}

function notANumber(cell: Cell, plan: Plan): Unrounded {
  const isSearched = cell.column.rule.inside && !cell.syntax.isJsonNumber;
  return cell.isOptional || isSearched ? SKIPPED : bad(cell, plan, NOT_A_NUMBER);
}

function bad(cell: Cell, plan: Plan, { reason, hint }: Problem): Unrounded {
  return { kind: "bad", problem: new Problem(`${show(plan.codec.decode(cell.content))} ${reason}`, hint) };
}

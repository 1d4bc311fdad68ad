// With no `--col`, only cells that are numbers are rounded. This finds out, from the sample, whether the decimals that
// the user has in mind stand inside text, and which flag would reach them.

import { PendingBytes } from "../../bytes/pending-bytes.js";
import type { ByteString } from "../../bytes/text-encoding.js";
import type { Cell, Change } from "../../cells/cell.js";
import { findDecimals } from "../../cells/find-decimals.js";
import { readNumberText } from "../../cells/number-text.js";
import { Problem, show } from "../../errors.js";
import { emptyHead, type Table } from "../../formats/format.js";
import { TEXT_LAYOUT } from "../../formats/text/text-format.js";
import { groupBy } from "../../group-by.js";
import type { Plan } from "../../options/plan.js";
import { findInsideConflict, makeRule, searchesText } from "../../options/rules.js";
import type { Run } from "../run/run.js";
import type { Sample, SampledInput } from "../run/sample.js";
import { SeenEnough, survey } from "./survey.js";

/** Bounds the time spent on a wide table or a dense document. */
const MOST_CELLS = 20_000;
const LONGEST_NAME = 200;
/** A sign that names do not have, two decimals in a row, or a bracket that opens with two numbers. */
const SIGNS_OF_DATA = /[=:;{}[\]<>|]|\d\.\d+[\s,]+-?\d*\.\d|\([-\d.]+[\s,]+[-\d.]/;
const DECIMAL_COMMA_CELL = /(?:^|;)"?(-?\d{1,20}(?:\.\d{3}){0,9},\d+)"?(?:;|$)/m;

interface SurveyedCell {
  cell: Cell;
  firstChange?: Change;
}

export function mayMissDecimals(plan: Plan): boolean {
  return plan.detects && (mayMissInside(plan) || guessesMarkInside(plan));
}

/** For the end of an output, whose first input is `input`. `table` is how it was read. */
export function warningOfMissedDecimals(input: SampledInput, table: Table | undefined, run: Run): Problem | undefined {
  const { plan, totals, watchers } = run;
  const missedCommas = table?.shape.delimiter === ";" && guessesMarkInside(plan) ? findMissedCommas(input) : undefined;
  if (missedCommas || !mayMissInside(plan)) return missedCommas;

  const isOneColumn = table?.shape.width === 1;
  // A `--delimiter` that splits nothing is how a user says that the lines are to stay.
  if (isOneColumn && plan.csv.delimiter !== undefined) return undefined;
  // `--inside` misses only the lines above the rows, which matters where they are a log's first lines.
  if (plan.rules[0]?.inside) return isOneColumn || totals.records === 0 ? findMissedInLines(input, plan) : undefined;
  if (run.hasNumberInFirstRow || watchers.sample?.inputs.some((other) => hasNumbers(other, plan))) return undefined;
  const missedInLines = findMissedInLines(input, plan);
  const missed = missedInLines ? undefined : findMissedInCells(input, plan);
  return missedInLines ?? (missed?.isInNames && !isOneColumn ? undefined : missed);
}

/** A note takes the warning's place where other cells are numbers, or the decimals are in a table's names. */
export function noteOfMissedDecimals({ inputs }: Sample, table: Table | undefined, plan: Plan): Problem | undefined {
  if (!mayMissInside(plan) || plan.rules[0]?.inside || !inputs[0]) return undefined;
  const withNumbers = inputs.find((input) => hasNumbers(input, plan));
  const missed = findMissedInCells(withNumbers ?? inputs[0], plan);
  return withNumbers || !plan.detects || (missed?.isInNames && table?.shape.width !== 1) ? missed : undefined;
}

function mayMissInside({ selectsAllDecimals, format, rules: [rule] }: Plan): boolean {
  return selectsAllDecimals && format !== "text" && rule !== undefined && !findInsideConflict(rule);
}

function guessesMarkInside({ rules, decimalMark, format }: Plan): boolean {
  return format !== "text" && decimalMark === undefined && searchesText(rules);
}

/** `--inside` looks for points, so in a file of decimal commas it would miss `2,55 kg`, and shorten `1.234 kg`. */
function findMissedCommas({ records }: SampledInput): Problem | undefined {
  const cell = DECIMAL_COMMA_CELL.exec(records.bytes.toString("latin1"))?.[1];
  if (cell === undefined) return undefined;
  return new Problem(
    `--inside takes the point for the decimal mark in text, but cells such as ${show(cell)} have a comma`,
    "--decimal-mark , looks for decimal commas; --decimal-mark . silences this",
  );
}

/** Those under `--except` count, since they show that the user knows where the numbers are. */
function hasNumbers(input: SampledInput, plan: Plan): boolean {
  let hasNumber = false;
  const onCell = (_cell: Cell, isRounded: boolean): void => {
    hasNumber = isRounded;
    if (hasNumber) throw new SeenEnough();
  };
  survey([input], plan, { except: [], onCell });
  return hasNumber;
}

/** `isInNames` says that the decimals are parts of names, which nobody may want rounded. */
function findMissedInCells(input: SampledInput, plan: Plan): (Problem & { isInNames: boolean }) | undefined {
  const columns = findChangedTexts(input, plan);
  const isNames = (cells: SurveyedCell[]): boolean =>
    2 * cells.filter(({ cell }) => isName(cell.content, plan)).length > cells.length;
  const cells = columns.find((column) => !isNames(column)) ?? columns[0];
  const change = cells?.[0]?.firstChange;
  if (!change) return undefined;
  const where = change.column.name === "" ? "" : ` in column ${show(change.column.name)}`;
  return {
    reason: `decimals inside text are left as they are, such as ${show(change.before)}${where}`,
    hint: "--inside rounds them too",
    isInNames: isNames(cells),
  };
}

/** The same for `--format text`, where the input is no table: its "header" has decimals too, or it only looks like JSON. */
function findMissedInLines(input: SampledInput, plan: Plan): Problem | undefined {
  const { head, records } = input;
  const top = Buffer.concat([head.declaration, head.preamble, head.header?.record.bytes ?? Buffer.of()]);
  const hasDecimalsOnTop = !findDecimals(top.toString("latin1"), plan.decimalMark, plan.codec).next().done;
  if (!plan.allowsText || head.isDocument || !(hasDecimalsOnTop || onlyLooksLikeJson(records.bytes))) return undefined;

  const lines = new PendingBytes();
  for (const bytes of [top, records.bytes]) lines.append(bytes);
  const asText = { ...input, head: { ...emptyHead(top, 1, TEXT_LAYOUT), hasBom: false }, records: lines };
  const change = findChangedTexts(asText, plan)[0]?.[0]?.firstChange;
  return (
    change &&
    new Problem(
      `this is no table of numbers, so decimals are left as they are, such as ${show(change.before)}`,
      "--format text rounds the decimals in any text",
    )
  );
}

/** For each column in which `--inside` would change the text of half the cells, those cells. */
function findChangedTexts(input: SampledInput, plan: Plan): SurveyedCell[][] {
  const cells: SurveyedCell[] = [];
  const { totals } = survey([input], plan, {
    rules: [makeRule({ ...plan.rules[0]?.options, inside: true })],
    onCell(cell) {
      if (cells.length === MOST_CELLS) throw new SeenEnough();
      cells.push({ cell });
    },
    onChange(change) {
      (cells.at(-1) as SurveyedCell).firstChange ??= change;
      return true;
    },
  });
  const isChangedText = ({ cell, firstChange }: SurveyedCell): boolean =>
    firstChange !== undefined && (cell.isText || firstChange.before !== plan.codec.decode(cell.content));
  return [...groupBy(cells, ({ cell }) => cell.name).values()].flatMap((column) => {
    const changed = column.filter(isChangedText);
    // A table has no cell to show where a field has no decimal mark, so its records count.
    return 2 * changed.length >= Math.max(column.length, totals.records) ? [changed] : [];
  });
}

/** A few words with a number among them. WKT, a list, `loss=0.125`, `1.25 kg` and `CHF 1.25` are data. */
function isName(content: ByteString, { codec }: Plan): boolean {
  if (content.length > LONGEST_NAME || readNumberText(content, codec)?.affixes.mayBeLabel === false) return false;
  const text = codec.decode(content);
  return !SIGNS_OF_DATA.test(text) && /\p{L}{2}/u.test(text.replace(/^[^\p{L}]*\d\s*\S*/u, ""));
}

/** As Python's dicts do. */
function onlyLooksLikeJson(records: Buffer): boolean {
  const [line] = /^\s*[{[].*/.exec(records.toString()) ?? [];
  try {
    if (line !== undefined) JSON.parse(line);
    return false;
  } catch {
    return true;
  }
}

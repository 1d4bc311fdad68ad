// With no `--col`, only cells that are numbers are rounded. This finds out, from the sample, whether the decimals that
// the user has in mind stand inside text, and which flag would reach them.

import { PendingBytes } from "../../bytes/pending-bytes.js";
import type { ByteString } from "../../bytes/text-encoding.js";
import type { Cell, Change } from "../../cells/cell.js";
import { findDecimals } from "../../cells/find-decimals.js";
import { readNumberText } from "../../cells/number-text.js";
import { Problem, show } from "../../errors.js";
import { emptyHead } from "../../formats/format.js";
import { TEXT_LAYOUT } from "../../formats/text/text-format.js";
import type { Plan } from "../../options/plan.js";
import { findInsideConflict, makeRule, type Rule } from "../../options/rules.js";
import { Run } from "../run/run.js";
import type { SampledInput } from "../run/sample.js";
import { replay, SeenEnough } from "./replay.js";

/** Bounds the time spent on a wide table or a dense document. */
const MOST_CELLS = 20_000;
const LONGEST_NAME = 200;
/** A sign that names do not have, two decimals in a row, or a bracket that opens with two numbers. */
const SIGNS_OF_DATA = /[=:;{}[\]<>|]|\d\.\d+[\s,]+-?\d*\.\d|\([-\d.]+[\s,]+[-\d.]/;
const DECIMAL_COMMA_CELL = /(?:^|;)"?(-?\d{1,20}(?:\.\d{3}){0,9},\d+)"?(?:;|$)/m;

/** What `--inside` would do to the text in one column. */
interface TextCells {
  cells: number;
  changed: number;
  /** Of the changed ones, those such as `Cable 1.25 m`. */
  names: number;
  example?: Change;
}

export interface MissedInCells extends Problem {
  /** The decimals are parts of names, which nobody may want rounded. */
  isInNames: boolean;
}

export function mayMissDecimals({ selectsAllDecimals, format, rules: [rule] }: Plan): boolean {
  return selectsAllDecimals && format !== "text" && rule !== undefined && !findInsideConflict(rule);
}

/** `--inside` looks for points, so in a file of decimal commas it would miss `2,55 kg`, and shorten `1.234 kg`. */
export function findMissedCommas({ records }: SampledInput): Problem | undefined {
  const cell = DECIMAL_COMMA_CELL.exec(records.bytes.toString("latin1"))?.[1];
  if (cell === undefined) return undefined;
  return new Problem(
    `--inside takes the point for the decimal mark in text, but cells such as ${show(cell)} have a comma`,
    "--decimal-mark , looks for decimal commas; --decimal-mark . silences this",
  );
}

export function hasNumberToRound(input: SampledInput, plan: Plan): boolean {
  let hasNumber = false;
  const onCell = (_cell: Cell, isRounded: boolean): void => {
    hasNumber ||= isRounded;
    if (hasNumber) throw new SeenEnough();
  };
  replay(input, new Run(lenient(plan), { onCell }));
  return hasNumber;
}

/** Undefined unless half the cells of some column hold a decimal that `--inside` would change. */
export function findMissedInCells(input: SampledInput, plan: Plan): MissedInCells | undefined {
  const columns = plan.rules[0]?.inside ? [] : findChangesInText(input, plan);
  const isNames = ({ names, changed }: TextCells): boolean => 2 * names > changed;
  const column = columns.find((one) => !isNames(one)) ?? columns[0];
  if (!column?.example) return undefined;
  const {
    before,
    column: { name },
  } = column.example;
  return {
    reason: `decimals inside text are left as they are, such as ${show(before)}${name === "" ? "" : ` in column ${show(name)}`}`,
    hint: "--inside rounds them too",
    isInNames: isNames(column),
  };
}

/** The same for `--format text`, where the input is no table: its "header" has decimals too, or it only looks like JSON. */
export function findMissedInLines(input: SampledInput, plan: Plan): Problem | undefined {
  const { head, records } = input;
  const top = Buffer.concat([head.declaration, head.preamble, head.header?.record.bytes ?? Buffer.of()]);
  const hasDecimalsOnTop = !findDecimals(top.toString("latin1"), plan.decimalMark, plan.codec).next().done;
  if (!plan.allowsText || head.isDocument || !(hasDecimalsOnTop || onlyLooksLikeJson(records.bytes))) return undefined;

  const lines = new PendingBytes();
  for (const bytes of [top, records.bytes]) lines.append(bytes);
  const asText = { ...input, head: { ...emptyHead(top, 1, TEXT_LAYOUT), hasBom: false }, records: lines };
  const change = findChangesInText(asText, plan)[0]?.example;
  return (
    change &&
    new Problem(
      `this is no table of numbers, so decimals are left as they are, such as ${show(change.before)}`,
      "--format text rounds the decimals in any text",
    )
  );
}

function findChangesInText(input: SampledInput, plan: Plan): TextCells[] {
  const columns = new Map<string, TextCells>();
  let cellsLeft = MOST_CELLS;
  /** The cell whose changes come next, until its first. */
  let current: { cell: Cell; column: TextCells } | undefined;
  const onCell = (cell: Cell): void => {
    if (cellsLeft-- === 0) throw new SeenEnough();
    const column = columns.get(cell.name) ?? { cells: 0, changed: 0, names: 0 };
    columns.set(cell.name, column);
    column.cells++;
    current = { cell, column };
  };
  const onChange = (change: Change): boolean => {
    if (current && (current.cell.isText || change.before !== plan.codec.decode(current.cell.content))) {
      current.column.changed++;
      if (isName(current.cell.content, plan)) current.column.names++;
      current.column.example ??= change;
    }
    current = undefined;
    return true;
  };
  const rules = [makeRule({ ...(plan.rules[0] as Rule).options, inside: true })];
  const run = new Run({ ...lenient(plan), rules }, { onCell, onChange });
  replay(input, run);
  // A table has no cell to show where a field has no decimal mark, so its records count.
  const { records } = run.totals;
  return [...columns.values()].filter(({ cells, changed }) => changed > 0 && 2 * changed >= Math.max(cells, records));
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

function lenient(plan: Plan): Plan {
  return { ...plan, strict: false, onError: "keep", fastPath: false };
}

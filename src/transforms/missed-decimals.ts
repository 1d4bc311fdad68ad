// With no `--col`, only cells that are numbers are rounded. This finds out, from the sample, whether the decimals that
// the user has in mind stand inside text, and which flag would reach them.

import { PendingBytes } from "../bytes/pending-bytes.js";
import type { Cell, Change } from "../cells/cell.js";
import { findDecimals } from "../cells/find-decimals.js";
import { Problem, show } from "../errors.js";
import { TEXT } from "../formats/text/text-format.js";
import type { Plan } from "../options/plan.js";
import { findInsideConflict, makeRule, type Rule } from "../options/rules.js";
import { replay, SeenEnough } from "./replay.js";
import { Run } from "./run.js";
import type { SampledInput } from "./sample.js";

/** Bounds the time spent on a wide table or a dense document. */
const MOST_CELLS = 20_000;
const DECIMAL_COMMA_CELL = /(?:^|;)"?(-?\d{1,20}(?:\.\d{3}){0,9},\d+)"?(?:;|$)/m;

/** What `--inside` would do to the text in one column. */
interface TextCells {
  cells: number;
  changed: number;
  example?: Change;
}

export function mayMissDecimals({ automatic, format, rules: [rule] }: Plan): boolean {
  return automatic && format !== "text" && rule !== undefined && !findInsideConflict(rule);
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
export function findMissedInCells(input: SampledInput, plan: Plan): Problem | undefined {
  const change = plan.rules[0]?.inside ? undefined : findChangeInText(input, plan);
  if (!change) return undefined;
  const where = change.column.name === "" ? "" : ` in column ${show(change.column.name)}`;
  return new Problem(
    `decimals inside text are left as they are, such as ${show(change.before)}${where}`,
    "--inside rounds them too",
  );
}

/** The same for `--format text`, where the input is no table: its "header" has decimals too, or it only looks like JSON. */
export function findMissedInLines(input: SampledInput, plan: Plan): Problem | undefined {
  const { head, records, info } = input;
  const top = Buffer.concat([head.declaration, head.preamble, head.header?.record.bytes ?? Buffer.of()]);
  const hasDecimalsOnTop = !findDecimals(top.toString("latin1"), plan.decimalMark, plan.codec).next().done;
  if (!plan.allowsText || head.isDocument || !(hasDecimalsOnTop || onlyLooksLikeJson(records.bytes))) return undefined;

  const context = { plan, source: info.source, firstLine: 1, isGuessed: false };
  const textHead = TEXT.createHeadReader(context).read(top, true);
  const lines = new PendingBytes();
  for (const bytes of [top, records.bytes]) lines.append(bytes);
  const change = textHead && findChangeInText({ ...input, head: { ...textHead, hasBom: false }, records: lines }, plan);
  return (
    change &&
    new Problem(
      `this is no table of numbers, so decimals are left as they are, such as ${show(change.before)}`,
      "--format text rounds the decimals in any text",
    )
  );
}

function findChangeInText(input: SampledInput, plan: Plan): Change | undefined {
  const columns = new Map<string, TextCells>();
  let cellsLeft = MOST_CELLS;
  /** The cell whose changes come next, until its first. */
  let current: { cell: Cell; column: TextCells } | undefined;
  const onCell = (cell: Cell): void => {
    if (cellsLeft-- === 0) throw new SeenEnough();
    const column = columns.get(cell.name) ?? { cells: 0, changed: 0 };
    columns.set(cell.name, column);
    column.cells++;
    current = { cell, column };
  };
  const onChange = (change: Change): boolean => {
    if (current && (current.cell.isText || change.before !== plan.codec.decode(current.cell.content))) {
      current.column.changed++;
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
  return [...columns.values()].find(({ cells, changed }) => changed > 0 && 2 * changed >= Math.max(cells, records))
    ?.example;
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

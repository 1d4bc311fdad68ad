import { RoundxError, show, usageError } from "../../errors.js";
import { MAX_COLUMNS } from "../../limits.js";
import type { Plan } from "../../options/plan.js";
import { newName, type Rule, referenceOf } from "../../options/rules.js";
import { suggest } from "../../suggest.js";
import { type Columns, matchSelector, namesAColumn } from "./selectors.js";

const MOST_LISTED_NAMES = 6;

/** A rule at a position, with the positions of the columns that it consults. */
export interface Binding {
  position: number;
  rule: Rule;
  reference: number | undefined;
  group: number | undefined;
}

export interface Bindings {
  /** By rising position. */
  inPlace: Binding[];
  added: (Binding & { newName: string })[];
}

export interface Heading extends Columns {
  /** There is a header, or `--names`. */
  isNamed: boolean;
  source: string | undefined;
  line: number;
  /** The flag under which the selectors would match, if there is one. */
  findHint(): string | undefined;
  /** Present if the names may be shown in the wrong encoding. */
  encodingHint: string | undefined;
}

/** Resolves the plan's selectors against a table's names. */
export function bindColumns(plan: Plan, heading: Heading): Bindings {
  const find = (selector: string): Uint32Array[] => findColumns(selector, heading, plan.ignoreMissing);
  const excepted = plan.except.flatMap(find);
  const inPlace = new Map<number, Binding>();
  const added: Bindings["added"] = [];
  for (const rule of plan.rules) {
    const positions = distinct(
      plan.selectsAllDecimals ? [Array(heading.width).keys()] : rule.selectors.flatMap(find),
      excepted,
      heading,
    );
    checkColumnCount(positions.length + added.length, heading.source);
    if (positions.length === 0) continue;
    const reference = findOneColumn(referenceOf(rule)?.selector, heading);
    const group = findOneColumn(rule.groupBy, heading);
    for (const position of positions) {
      const binding = { position, rule, reference, group };
      if (rule.into === undefined) inPlace.set(position, binding);
      else added.push({ ...binding, newName: newName(rule.into, displayName(position, heading)) });
    }
  }
  checkNewNames(
    added.map((binding) => binding.newName),
    heading,
  );
  return { inPlace: [...inPlace.values()].sort((left, right) => left.position - right.position), added };
}

export function checkColumnCount(count: number, source: string | undefined): void {
  if (count <= MAX_COLUMNS) return;
  throw new RoundxError("bad-input", `there are more than ${MAX_COLUMNS} columns to round`, {
    source,
    hint: `select fewer, as in --col 1-${MAX_COLUMNS}`,
  });
}

export function displayName(position: number, { names }: Heading): string {
  return names[position]?.trim() || String(position + 1);
}

/** Each position once, in the order of the lists, but for those excepted. A `Set` of millions would take too much memory. */
function distinct(lists: Iterable<number>[], excepted: Iterable<number>[], { width }: Heading): Uint32Array {
  const isSeen = new Uint8Array(width);
  const positions = new Uint32Array(width);
  let count = 0;
  for (const list of excepted) for (const position of list) isSeen[position] = 1;
  for (const list of lists) {
    for (const position of list) {
      if (!isSeen[position]) positions[count++] = position;
      isSeen[position] = 1;
    }
  }
  return positions.subarray(0, count);
}

function findColumns(list: string, heading: Heading, mayBeMissing: boolean): Uint32Array[] {
  const matches = matchSelector(list, heading);
  if (matches.length === 0) throw usageError(`${show(list)} names no column`);
  return matches.map(({ selector, positions, isName }) => {
    if (positions.length === 0 && !mayBeMissing) throw noSuchColumn(selector, heading);
    if (isName && positions.length > 1) throw manyColumns(selector, [...positions], heading);
    return positions;
  });
}

function findOneColumn(selector: string | undefined, heading: Heading): number | undefined {
  if (selector === undefined) return undefined;
  const positions = findColumns(selector, heading, false).flatMap((list) => [...list]);
  if (positions.length > 1) throw manyColumns(selector, positions, heading);
  return positions[0];
}

function noSuchColumn(selector: string, heading: Heading): RoundxError {
  const { names, width, isNamed, source, line, findHint, encodingHint } = heading;
  const fail = (reason: string, hint: string | undefined): RoundxError =>
    new RoundxError("unknown-column", `there is no column ${show(selector)}${reason}`, {
      source,
      hint: findHint() ?? hint,
    });
  // cut takes `2-` and `-3` for ranges.
  const [, first, last] = /^(?:([1-9]\d*)-|-([1-9]\d*))$/.exec(selector) ?? [];
  if (first || last) return fail("", `a range needs both its ends: --col ${first ?? 1}-${last ?? width}`);
  if (!namesAColumn(selector)) {
    return fail(
      `: the table that starts on line ${line} has a width of ${width}`,
      "positions count from 1, and ranges rise",
    );
  }
  if (!isNamed)
    return fail(`: the table has no header and a width of ${width}`, "select by position, or give the columns --names");
  return fail("", (suggest(selector, names) ?? listNames(names)) + (encodingHint ? `; ${encodingHint}` : ""));
}

function listNames(names: readonly string[]): string {
  return names.length > MOST_LISTED_NAMES
    ? "--columns lists the names"
    : `the header has ${names.map((name) => show(name.trim())).join(", ")}`;
}

function manyColumns(selector: string, positions: number[], { source }: Heading): RoundxError {
  const shown = positions.slice(0, 10).map((position) => position + 1);
  return new RoundxError(
    "unknown-column",
    `${show(selector)} matches the columns at positions ${shown.join(" and ")}`,
    {
      source,
      hint: namesAColumn(selector)
        ? `select one by its position, as in --col ${shown[0]}`
        : "--no-header takes it as a position, if the first row is data",
    },
  );
}

function checkNewNames(newNames: string[], { names, isNamed, source }: Heading): void {
  const taken = new Set(isNamed ? names.map((name) => name.trim()) : []);
  for (const name of newNames) {
    if (taken.has(name)) {
      throw new RoundxError("bad-input", `--into would make a second column ${show(name)}`, {
        source,
        hint: "choose another name; {} in it stands for the source's name",
      });
    }
    taken.add(name);
  }
}

import { type ByteString, utf8Bytes } from "../bytes/text-encoding.js";
import { AS_IT_IS, type Cell, type CellSyntax, makeCell } from "../cells/cell.js";
import { badCellsOf, type Result, resultOf } from "../cells/results.js";
import { ALONE, settleMark } from "../cells/settle-mark.js";
import { Allocator } from "../cells/sums/allocator.js";
import { PendingSums } from "../cells/sums/pending-sums.js";
import { Problem, RoundxError, show } from "../errors.js";
import { containerPathOf } from "../formats/json/containers.js";
import type { JsonSelectors } from "../formats/json/json-selectors.js";
import { isCell, type Scope, type SelectedKey } from "../formats/json/scopes.js";
import { Decimal, placesOf } from "../kernels/decimal.js";
import { allocates, referenceOf } from "../options/rules.js";
import { isPlain } from "./objects.js";
import { withSurrogatesOf } from "./surrogates.js";

interface RowCell extends Cell {
  /** The scale or currency as the row has it. */
  referenceValue: unknown;
}

const NUMBER: CellSyntax = {
  isJsonNumber: true,
  spell(text) {
    const held = String(Number(text));
    if (held === text || (Number.isFinite(Number(text)) && new Decimal(text).eq(held))) return text;
    return new Problem(`would become ${show(text)}, which a number cannot hold`, "give the value as a string");
  },
  empty: "",
};
const BIGINT: CellSyntax = {
  isJsonNumber: true,
  spell: (text) => (placesOf(new Decimal(text)) > 0 ? new Problem("would get a fraction, but is a bigint") : text),
  empty: "",
};

/** Rounds the selected values of rows as the cells of JSON are rounded, and gives each result its value's type. */
export class RowCells {
  #row: object = {};
  #sums = new PendingSums();
  /** Under `allocateAcross` a row is visited twice: to gather its cells as shares, and to round them again. */
  #allocator: Allocator | undefined;
  #gathered: RowCell[] = [];
  #replay: Iterator<RowCell, undefined> | undefined;

  constructor(private readonly selectors: JsonSelectors) {}

  /** A row that throws does not count in the running totals. */
  inRow<Rounded>(row: object, visit: () => Rounded): Rounded {
    const { plan } = this.selectors.context;
    [this.#row, this.#sums, this.#gathered, this.#replay] = [row, new PendingSums(), [], undefined];
    this.#allocator = allocates(plan.rules) ? new Allocator(plan) : undefined;
    let rounded = visit();
    if (this.#allocator) {
      this.#allocator.closeAll();
      this.#allocator.publish();
      [this.#sums, this.#replay] = [new PendingSums(this.#allocator.directions), this.#gathered.values()];
      rounded = visit();
    }
    this.#sums.commit(undefined);
    return rounded;
  }

  /** `holder` is the object that has the selected key. */
  round(value: unknown, scope: Scope, holder: object): unknown {
    const isString = typeof value === "string";
    const isNumeric = typeof value === "number" || typeof value === "bigint";
    if (value === null || value === undefined) return value;
    // Anything else, such as a boolean or a Date, is a bad cell where a path names it, and passes deeper down.
    if (!isNumeric && !(isString ? isCell(scope, undefined) : scope.place === "value")) return value;

    const { plan } = this.selectors.context;
    const gathered = this.#replay?.next().value;
    const cell = gathered ?? this.#cellOf(value, scope, holder);
    if (!gathered) settleMark(cell, plan, this.#sums, ALONE);
    const result = resultOf(cell, plan, this.#sums);
    if (this.#allocator && !gathered) {
      this.#gathered.push(cell);
      this.#allocator.addResult(result, 0, 0);
    }
    return this.#valueOf(value, cell, result);
  }

  #cellOf(value: unknown, scope: Scope, holder: object): RowCell {
    const isString = typeof value === "string";
    const syntax = isString ? AS_IT_IS : typeof value === "bigint" ? BIGINT : NUMBER;
    const { target, path, column = this.selectors.columnFor(target, path) } = scope.selection as SelectedKey;
    const reference = this.#consult(holder, referenceOf(column.rule)?.selector);
    const group = this.#consult(holder, column.rule.groupBy);
    const cell = makeCell(column, textOf(value), {
      name: scope.path,
      syntax,
      isOptional: this.selectors.context.plan.selectsAllDecimals || (isString && scope.place !== "value"),
      isText: isString && scope.place === "nested",
      reference: { content: textOf(reference), spelling: "" },
      group: column.rule.allocation ? containerPathOf(scope, this.selectors) : groupNameOf(group, column.rule.groupBy),
    });
    return Object.assign(cell, { referenceValue: reference });
  }

  #valueOf(value: unknown, cell: RowCell, result: Result): unknown {
    const { plan } = this.selectors.context;
    const [bad] = plan.onError === "fail" ? badCellsOf([result]) : [];
    if (bad) throw new RoundxError("bad-cell", bad.problem.reason, { column: cell.name, hint: bad.problem.hint });
    const { outcome } = result;
    if (outcome.kind === "bad" && plan.onError === "null") return null;
    if (!("text" in outcome) || outcome.text === cell.content) return value;
    // A null scale makes the result null.
    if (outcome.kind === "null") return cell.referenceValue;
    if (typeof value === "string") return withSurrogatesOf(value, plan.codec.decode(outcome.text));
    return typeof value === "number" ? Number(outcome.text) : BigInt(new Decimal(outcome.text).toFixed());
  }

  /** The value of a sibling key, or else of a path from the top. It may be missing once some row has had it. */
  #consult(holder: object, selector: string | undefined): unknown {
    if (selector === undefined) return null;
    const { found, context } = this.selectors;
    const consulted = this.selectors.consultedKey(selector);
    const sibling = consulted.findSibling(holder !== this.#row, (key) => memberOf({ value: holder }, key));
    const member = sibling ?? consulted.findFromTop({ value: this.#row }, memberOf);
    if (member) found.add(selector);
    if (found.has(selector) || context.plan.ignoreMissing) return member?.value ?? null;
    throw new RoundxError("unknown-column", `no row so far has the key ${show(selector)}`, {
      hint: "ignoreMissing counts it as null",
    });
  }
}

/** In a wrapper, so that a member that holds 0 or null differs from none. */
function memberOf({ value }: { value: unknown }, key: string): { value: unknown } | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  // A class's getter counts, but not what all objects or arrays inherit.
  const hasKey = Object.hasOwn(value, key) || (key in value && !Array.isArray(value) && !(key in Object.prototype));
  return hasKey ? { value: Reflect.get(value, key) } : undefined;
}

/** Dates and other objects are one group where they hold the same. */
function groupNameOf(value: unknown, column: string | undefined): ByteString {
  // JSON's escapes tell lone surrogates apart, as UTF-8 does not.
  if (typeof value === "string") return JSON.stringify(value).slice(1, -1);
  if (typeof value !== "object" && typeof value !== "symbol") return textOf(value);
  try {
    return JSON.stringify(value, (_key, part: unknown) => comparable(part));
  } catch {
    const reason = "cannot name a group, since it holds itself, a symbol, or data that cannot be compared";
    throw new RoundxError("bad-cell", reason, { column, hint: "give the group as a string or a number" });
  }
}

/** A part of a group's value, in a form that JSON can write without losing what it holds. */
function comparable(part: unknown): unknown {
  if (typeof part === "bigint" || (typeof part === "number" && !Number.isFinite(part))) return { number: String(part) };
  if (typeof part === "symbol") throw new TypeError("a symbol has no content");
  if (typeof part !== "object" || part === null || isPlain(part) || Object.keys(part).length > 0) return part;
  if (Symbol.iterator in part) return Array.from(part as Iterable<unknown>);
  throw new TypeError("the object shows no content");
}

/** An object is named by its class. Even a Decimal is no number here, since the result could not be a Decimal too. */
function textOf(value: unknown): ByteString {
  const isObject = typeof value === "object" && value !== null;
  return utf8Bytes(isObject ? `[${value.constructor?.name} object]` : String(value));
}

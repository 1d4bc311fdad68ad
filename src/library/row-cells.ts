import { type ByteString, utf8Bytes } from "../bytes/text-encoding.js";
import { AS_IT_IS, type Cell, type CellSyntax } from "../cells/cell.js";
import { WAIT } from "../cells/column-mark.js";
import { badCellsOf, resultOf } from "../cells/results.js";
import { type RoundedCell, roundCell, sumGroupOf } from "../cells/round-cell.js";
import { Problem, RoundxError, show } from "../errors.js";
import type { JsonSelectors } from "../formats/json/json-selectors.js";
import { followPath } from "../formats/json/paths.js";
import { isCell, type Scope, type SelectedKey } from "../formats/json/scopes.js";
import { Decimal, placesOf } from "../kernels/decimal.js";
import { referenceOf } from "../options/rules.js";

const NUMBER: CellSyntax = {
  isJsonNumber: true,
  spell: (text) => (Number.isFinite(Number(text)) ? text : new Problem("would become too large for a number")),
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
  /** Each puts a running total back to what it was before a cell of this row. */
  #undoSteps: (() => void)[] = [];

  constructor(private readonly selectors: JsonSelectors) {}

  /** A row that throws does not count in the running totals. */
  inRow<Result>(row: object, visit: () => Result): Result {
    [this.#row, this.#undoSteps] = [row, []];
    try {
      return visit();
    } catch (error) {
      for (const undo of this.#undoSteps.reverse()) undo();
      throw error;
    }
  }

  /** `holder` is the object that has the selected key. */
  round(value: unknown, scope: Scope, holder: object): unknown {
    const { plan } = this.selectors.context;
    const isString = typeof value === "string";
    const isNumeric = typeof value === "number" || typeof value === "bigint";
    if (value === null || value === undefined) return value;
    // Anything else, such as a boolean or a Date, is a bad cell where a path names it, and passes deeper down.
    if (!isNumeric && !(isString ? isCell(scope, undefined) : scope.place === "value")) return value;

    const syntax = isString ? AS_IT_IS : typeof value === "bigint" ? BIGINT : NUMBER;
    const { target, path, column = this.selectors.columnFor(target, path) } = scope.selection as SelectedKey;
    const reference = this.#consult(holder, referenceOf(column.rule)?.selector);
    const group = this.#consult(holder, column.rule.groupBy);
    const content = textOf(value);
    const cell: Cell = {
      start: 0,
      end: content.length,
      text: content,
      content,
      name: scope.path,
      column,
      syntax,
      isOptional: plan.automatic || (isString && scope.place !== "value"),
      isText: isString && scope.place === "nested",
      reference: { content: textOf(reference), spelling: "" },
      // Dates and other objects are one group where they hold the same.
      group: typeof group === "object" ? JSON.stringify(group) : textOf(group),
    };
    const rounded = roundCell(cell, { plan, lookAhead: () => ({}), onGuessedPoint: () => {} });
    if (rounded === WAIT) return value;
    if (rounded.kind === "rounded" && column.rule.keepSum) this.#addToRunningTotal(cell, rounded);
    const result = resultOf(cell, rounded, plan);
    const [bad] = plan.onError === "fail" ? badCellsOf([result]) : [];
    if (bad) throw new RoundxError("bad-cell", bad.problem.reason, { column: scope.path, hint: bad.problem.hint });
    const { outcome } = result;
    if (outcome.kind === "bad" && plan.onError === "null") return null;
    if (!("text" in outcome) || outcome.text === content) return value;
    // A null scale makes the result null.
    if (outcome.kind === "null") return reference;
    if (isString) return plan.codec.decode(outcome.text);
    return syntax === NUMBER ? Number(outcome.text) : BigInt(new Decimal(outcome.text).toFixed());
  }

  /** The value of a sibling key, or else of a path from the top. It may be missing once some row has had it. */
  #consult(holder: object, selector: string | undefined): unknown {
    if (selector === undefined) return null;
    const { found, context } = this.selectors;
    const member = memberOf({ value: holder }, selector) ?? followPath({ value: this.#row }, selector, memberOf);
    if (member) found.add(selector);
    if (found.has(selector) || context.plan.ignoreMissing) return member?.value ?? null;
    throw new RoundxError("unknown-column", `no row so far has the key ${show(selector)}`, {
      hint: "ignoreMissing counts it as null",
    });
  }

  #addToRunningTotal(cell: Cell, { before, after }: RoundedCell): void {
    const [{ owed }, group] = [cell.column, sumGroupOf(cell)];
    const earlier = owed.get(group) ?? "0";
    owed.set(group, before.value.minus(after.value).plus(earlier).toString());
    this.#undoSteps.push(() => owed.set(group, earlier));
  }
}

/** In a wrapper, so that a member that holds 0 or null differs from none. */
function memberOf({ value }: { value: unknown }, key: string): { value: unknown } | undefined {
  const hasKey = typeof value === "object" && value !== null && Object.hasOwn(value, key);
  return hasKey ? { value: Reflect.get(value, key) } : undefined;
}

/** An object is named by its class. Even a Decimal is no number here, since the result could not be a Decimal too. */
function textOf(value: unknown): ByteString {
  const isObject = typeof value === "object" && value !== null;
  return utf8Bytes(isObject ? `[${value.constructor?.name} object]` : String(value));
}

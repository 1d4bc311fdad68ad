import { distance } from "fastest-levenshtein";
import { Totals } from "../cells/totals.js";
import { RoundxError, show, usageError } from "../errors.js";
import { JsonSelectors } from "../formats/json/json-selectors.js";
import { findLackingSyntax } from "../formats/json/lacking-syntax.js";
import { isJqOrJsonPath, plainPath } from "../formats/json/path-syntax.js";
import { isIgnored, type Scope, Scopes, secondKey } from "../formats/json/scopes.js";
import { TOO_DEEP } from "../formats/json/tokens.js";
import { MAX_JSON_DEPTH } from "../limits.js";
import { makePlan } from "../options/plan.js";
import type { CellOptions, RuleOptions, StreamOptions } from "../options/types.js";
import { checkOptions, checkOptionsWithRules } from "../options/validate.js";
import { contentOf, copyWith, hiddenKeysOf, isOpaque, isPlain, jsonOf, kindOf } from "./objects.js";
import { ROW_OPTIONS, ROW_RULE_OPTIONS } from "./option-sets.js";
import { RowCells } from "./row-cells.js";

/** `allocate` and `allocateBy` would need the rows that are still to come. */
export type RowRule = Omit<RuleOptions, "allocate" | "allocateBy">;

/** The options of a `--config` file that apply to objects. Columns are JSON paths. */
export interface RowOptions extends RowRule, CellOptions, Pick<StreamOptions, "except" | "ignoreMissing" | "onError"> {
  rules?: readonly RowRule[];
}

/** Returns a new row. What has no rounded value in it is shared with the old one. */
export type RowRounder = <Row extends object>(row: Row) => Row;

/**
 * Makes a function that rounds rows which are already objects, as from csv-parse, a database or `JSON.parse`.
 * A string stays a string, a number a number and a bigint a bigint.
 *
 * @example
 * createRowRounder({ col: "price", scale: 2 })({ id: 7, price: "2.675" }); // { id: 7, price: "2.68" }
 * @throws {RoundxError} with the code `usage`, if the options are wrong. The function throws one for a bad row.
 */
export function createRowRounder(options: RowOptions = {}): RowRounder {
  const values = checkOptionsWithRules(options, ROW_OPTIONS);
  for (const rule of values.rules ?? []) checkOptions(rule, ROW_RULE_OPTIONS);
  const walker = new RowWalker(
    new JsonSelectors({ plan: makePlan(values), totals: new Totals(false), namesCells: false }),
  );
  return <Row extends object>(row: Row) => walker.round(row) as Row;
}

/** Where a value stands: in which object, under which object's selected key, and how deep. */
interface Surroundings {
  nearest: object;
  holder: object;
  depth: number;
}

const COPY_HINT = "copy its data into a plain object or array first";

/** Goes through a row by the scopes that JSON's paths give, and copies what changes. */
class RowWalker {
  readonly #scopes: Scopes;
  readonly #cells: RowCells;
  #isFirstRow = true;

  constructor(private readonly selectors: JsonSelectors) {
    this.#scopes = new Scopes(selectors);
    this.#cells = new RowCells(selectors);
  }

  round(row: unknown): unknown {
    if (typeof row !== "object" || row === null) throw usageError("a row must be an object or an array");
    if (!isPlain(row) && (isOpaque(row) || contentOf(row) !== undefined))
      throw usageError(`a row must be an object or an array, not a ${kindOf(row)}`, COPY_HINT);
    return this.#cells.inRow(row, () => {
      const rounded = this.#visitContainer(row, this.#scopes.top, { nearest: row, holder: row, depth: 0 });
      if (this.#isFirstRow) this.#refuseMisspelledPaths(row);
      this.#isFirstRow = false;
      return rounded;
    });
  }

  #visit(value: unknown, scope: Scope, { nearest, holder, depth }: Surroundings): unknown {
    if (isIgnored(scope)) return value;
    if (scope.problem) throw new RoundxError("bad-record", scope.problem.reason, { hint: scope.problem.hint });
    const around = { nearest, holder: scope.isSelected ? nearest : holder, depth: depth + 1 };
    if (typeof value === "object" && value !== null) {
      if (isPlain(value)) return this.#visitContainer(value, scope, around);
      // A selected instance of a class, such as a Date, is a value that is no number.
      if (scope.place !== "value" && !isOpaque(value)) return this.#visitInstance(value, scope, around);
    }
    return scope.selection ? this.#cells.round(value, scope, around.holder) : value;
  }

  /**
   * An instance is copied on the way to a selected key, and with no `col`. Within a selected value its numbers may be
   * its own workings, as a Long's are. Nor can a copy be made of a collection, or of what only `toJSON` shows.
   */
  #visitInstance(instance: object, scope: Scope, around: Surroundings): unknown {
    const content = contentOf(instance) ?? (scope.selection && jsonOf(instance));
    const isSeenAsItIs = content === undefined;
    const rounded = isSeenAsItIs ? this.#visitContainer(instance, scope, around) : this.#visit(content, scope, around);
    if (Object.is(rounded, isSeenAsItIs ? instance : content)) return instance;
    if (isSeenAsItIs && (!scope.selection || this.selectors.everything)) return rounded;
    throw cannotReplace(`an instance of ${instance.constructor?.name}`, scope);
  }

  #visitContainer(container: object, scope: Scope, outer: Surroundings): unknown {
    if (outer.depth >= MAX_JSON_DEPTH) throw new RoundxError("bad-record", `${TOO_DEEP.reason}, or holds itself`);
    let isNew = outer.depth === 0;
    if (Array.isArray(container)) {
      const items = container.map((item, index) => this.#visit(item, this.#scopes.item(scope, index), outer));
      return isNew || items.some((item, index) => !Object.is(item, container[index])) ? items : container;
    }
    const around = { ...outer, nearest: container };
    const members: [string, unknown][] = [];
    for (const [key, value] of Object.entries(container)) {
      const inner = this.#scopes.member(scope, key);
      const rounded = this.#visit(value, inner, around);
      isNew ||= !Object.is(rounded, value) || inner.copies.length > 0;
      members.push([key, rounded]);
      for (const copy of inner.copies) {
        if (Object.hasOwn(container, copy.key) || members.some(([known]) => known === copy.key)) {
          const { reason, hint } = secondKey(copy.key);
          throw new RoundxError("bad-record", reason, { hint });
        }
        members.push([copy.key, this.#visit(value, copy.scope, around)]);
      }
    }
    this.#checkHiddenKeys(container, scope, around, members.length === 0);
    // An instance with no keys has all its data in private, where a copy would lose it.
    return isNew && (members.length > 0 || isPlain(container)) ? copyWith(container, members) : container;
  }

  /** Beside other keys a getter most often gives a derived value, so it is read only if a path names it. */
  #checkHiddenKeys(object: object, scope: Scope, around: Surroundings, hasNoOthers: boolean): void {
    for (const key of hiddenKeysOf(object)) {
      if (!hasNoOthers && !this.selectors.matcher.patternsFrom(scope.states).some(({ matches }) => matches(key)))
        continue;
      const inner = this.#scopes.member(scope, key);
      const value: unknown = isIgnored(inner) ? undefined : Reflect.get(object, key);
      if (typeof value === "function") continue;
      if (inner.copies.length > 0 || !Object.is(this.#visit(value, inner, around), value))
        throw cannotReplace("a getter, or a key that is inherited or not enumerable", inner);
    }
  }

  /** Any row may lack a path, and no row is the last. So only a near miss in the first row can show a mistake. */
  #refuseMisspelledPaths(row: object): void {
    const { targets, found, context } = this.selectors;
    if (context.plan.ignoreMissing) return;
    const unselected = Object.keys(row).filter((key) => !found.has(key));
    for (const { path } of targets.filter(({ path }) => !found.has(path))) {
      // `a[-1]` may be a key that only later rows have, but hardly where this row has `a`.
      const leadsIn = isJqOrJsonPath(path) || Array.isArray(row) || path.replace(/\s*[.[|].*/s, "") in row;
      const lacking = leadsIn && findLackingSyntax(path, Object.keys(row));
      if (lacking) throw new RoundxError("unknown-column", lacking.reason, { hint: lacking.hint });
      const isPosition = Array.isArray(row) && /^[1-9]\d*$/.test(path);
      const meant = isPosition ? `[${Number(path) - 1}]` : unselected.find((key) => isNearMiss(plainPath(path), key));
      if (meant === undefined && isFlatArray(row) && !path.includes("[")) {
        const hint = 'select by index, as in "[0]", or make the rows objects, as csv-parse does with columns: true';
        throw new RoundxError("unknown-column", `the first row is an array, so it has no ${show(path)}`, { hint });
      }
      if (meant === undefined) continue;
      const hint = `use ${show(meant)}, or ignoreMissing if only other rows have it`;
      throw new RoundxError("unknown-column", `the first row has no ${show(path)}, but has ${show(meant)}`, { hint });
    }
  }
}

function isFlatArray(row: object): boolean {
  return Array.isArray(row) && row.length > 0 && row.every((item) => typeof item !== "object");
}

function cannotReplace(what: string, { path }: Scope): RoundxError {
  return new RoundxError("bad-record", `a rounded value cannot be put into ${what}`, { column: path, hint: COPY_HINT });
}

/** Differs by case, by spaces or a BOM around it, or by one letter of a longer name. `q1` and `q2` are two names. */
function isNearMiss(path: string, key: string): boolean {
  const [typed, known] = [path.toLowerCase(), key.trim().toLowerCase()];
  if (/[.[*?]/.test(path)) return false;
  return typed === known || (typed.length > 3 && !/\d/.test(typed + known) && distance(typed, known) === 1);
}

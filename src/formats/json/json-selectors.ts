import type { TextCodec } from "../../bytes/text-encoding.js";
import type { Column } from "../../cells/cell.js";
import { ColumnMark } from "../../cells/column-mark.js";
import type { Tally, Totals } from "../../cells/totals.js";
import { show, usageError } from "../../errors.js";
import type { Plan } from "../../options/plan.js";
import { consultedSelectors, newName, type Rule } from "../../options/rules.js";
import { ConsultedKey } from "./consulted-key.js";
import { isPattern, splitPaths, trailingIndexes } from "./path-syntax.js";
import { PathMatcher } from "./paths.js";

/** One path of a `--col` or of `--except`, or with no `--col`, the whole record. */
export interface Target {
  path: string;
  /** Where two targets select the same value, the higher rank wins. */
  rank: number;
  /** Undefined for `--except`. */
  rule: Rule | undefined;
  /** For numbers in strings. All the keys that a path matches share it. */
  mark: ColumnMark;
  /** It matches many keys, and each has a sum, counts or a name in a report of its own. */
  hasColumnPerKey: boolean;
  columns: Map<string, Column>;
  /** Any further key is rare: its column is made anew for each cell. */
  mostColumns: number;
}

export interface SelectorContext {
  plan: Plan;
  totals: Totals;
  namesCells: boolean;
}

/** A column takes two kilobytes. There are fewer where the fast form can count rare keys without one. */
const KEPT_COLUMNS = { forTallies: 4096, otherwise: 50_000 };

/** The plan's selectors as JSON paths, and the columns of the keys that they match. */
export class JsonSelectors {
  readonly codec: TextCodec;
  readonly rules: readonly Rule[];
  readonly targets: Target[];
  readonly everything: Target | undefined;
  readonly matcher: PathMatcher;
  /** For each selector of a scale, currency or group. */
  readonly consulted: ReadonlyMap<string, ConsultedKey>;
  /** The selectors that some record has had a key for. */
  readonly found: Set<string> = new Set();
  /** The keys for scales, currencies and groups that some cell has needed. */
  readonly sought: Set<string> = new Set();
  /** A reported sum goes on through all the inputs, and so does the check of its unit. */
  readonly #latestColumns: Map<Tally, Column>;

  /** `earlier` are those of the input before. */
  constructor(
    readonly context: SelectorContext,
    earlier?: JsonSelectors,
  ) {
    this.#latestColumns = earlier ? earlier.#latestColumns : new Map();
    const { rules, except, selectsAllDecimals, decimalMark, codec } = context.plan;
    this.codec = codec;
    this.rules = rules;
    this.consulted = new Map(rules.flatMap(consultedSelectors).map((text) => [text, new ConsultedKey(text)]));
    const paths = [
      ...rules.flatMap((rule) => [...new Set(rule.selectors.flatMap(selectedPaths))].map((path) => ({ path, rule }))),
      ...except.flatMap(splitPaths).map((path) => ({ path, rule: undefined })),
    ];
    this.targets = paths.map(({ path, rule }, rank) => this.#target(path, rank, rule, new ColumnMark(decimalMark)));
    this.everything = selectsAllDecimals ? this.#target("", -1, rules[0], new ColumnMark(".")) : undefined;
    this.matcher = new PathMatcher(this.targets.map(({ path }) => path));
    // Reports list these in the order given, whichever key comes first.
    for (const target of this.targets) if (target.rule && !isPattern(target.path)) this.columnFor(target, "");
  }

  /** Takes note of the targets that have matched in full, and returns them. */
  meet(states: readonly number[]): Target[] {
    const matched = this.matcher.matched(states).map((rank) => this.targets[rank] as Target);
    for (const { path } of matched) this.found.add(path);
    return matched;
  }

  /** Undefined for a rare key. */
  keptColumnFor(target: Target, keyPath: string): Column | undefined {
    return hasRoom(target) ? this.columnFor(target, keyPath) : target.columns.get(columnName(target, keyPath));
  }

  columnFor(target: Target, keyPath: string): Column {
    const name = columnName(target, keyPath);
    const known = target.columns.get(name);
    if (known) return known;
    const { rank, mark, columns } = target;
    const rule = target.rule as Rule;
    const { into } = rule;
    const outputName = into === undefined ? name : name.replace(/[^.]*$/, (key) => newName(into, key));
    const isRare = !hasRoom(target);
    const tally = this.context.totals.tallyFor(rank < 0 || isRare ? "" : String(rank), outputName, rule, isRare);
    const { unit, currencyUnits } = (tally && this.#latestColumns.get(tally)) ?? {};
    const column = { name, outputName, rule, mark, tally, unit, currencyUnits };
    if (!isRare) columns.set(name, column);
    if (!isRare && tally) this.#latestColumns.set(tally, column);
    return column;
  }

  consultedKey(selector: string): ConsultedKey {
    return this.consulted.get(selector) as ConsultedKey;
  }

  /** A selector that is needed, and that no record has had a key for. */
  findMissing(): string | undefined {
    const selected = this.context.plan.ignoreMissing ? [] : this.targets.map(({ path }) => path);
    return [...selected, ...this.sought].find((path) => !this.found.has(path));
  }

  #target(path: string, rank: number, rule: Rule | undefined, mark: ColumnMark): Target {
    const { totals, namesCells } = this.context;
    const tellsKeysApart = rule !== undefined && (rule.spansRecords || totals.keepsTallies || namesCells);
    const needsColumns = namesCells || rule?.into !== undefined;
    return {
      path,
      rank,
      rule,
      mark,
      hasColumnPerKey: tellsKeysApart && (rank < 0 || isPattern(path)),
      columns: new Map(),
      mostColumns: rule?.spansRecords ? Infinity : KEPT_COLUMNS[needsColumns ? "otherwise" : "forTallies"],
    };
  }
}

export function columnName({ path, rank, hasColumnPerKey }: Target, keyPath: string): string {
  if (!hasColumnPerKey) return path;
  return rank < 0 ? keyPath : keyPath + trailingIndexes(path);
}

function hasRoom({ columns, mostColumns }: Target): boolean {
  return columns.size < mostColumns;
}

function selectedPaths(list: string): string[] {
  const paths = splitPaths(list);
  if (paths.length === 0) throw usageError(`${show(list)} names no key`);
  return paths;
}

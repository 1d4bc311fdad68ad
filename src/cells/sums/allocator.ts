// Sorts the values of the measuring pass into groups, and decides each group once it is complete.

import type { ByteString } from "../../bytes/text-encoding.js";
import { RoundxError, show } from "../../errors.js";
import { ZERO } from "../../kernels/decimal.js";
import type { GridMode } from "../../kernels/modes.js";
import { gridFor, type Precision } from "../../kernels/round-number.js";
import { MAX_SUM_GROUPS } from "../../limits.js";
import type { Plan } from "../../options/plan.js";
import type { Rule } from "../../options/rules.js";
import type { Column } from "../cell.js";
import type { Result } from "../results.js";
import { Directions } from "./directions.js";
import { currencyOf } from "./pending-sums.js";
import { SeenKeys } from "./seen-keys.js";
import { ShareGroup, shareGridOf } from "./share-group.js";

/** What decides the group of a value, beside its column. */
export interface SharePlace {
  line: number;
  /** Tells one record from the next, under `--allocate-across`. */
  record: number;
  /** The value of `--allocate-by`, or the path of a JSON container. */
  key: ByteString;
  /** Empty without `--currency-col`. */
  currency: string;
}

/** The groups that start and end together. They are emptied and used again, since there may be one for each record. */
interface Span {
  record: number;
  key: ByteString;
  groups: ShareGroup[];
  /** The same by column, which is undefined under `--allocate-across`, and by currency. */
  byColumn: Map<Column | undefined, Map<string, ShareGroup>>;
}

interface RuleState {
  /** The outermost first, of which the first `depth` are open. Only a JSON container can lie within another. */
  spans: Span[];
  depth: number;
  seenKeys: SeenKeys;
}

/** A span that has had more groups, as under a glob, starts afresh. */
const MOST_KEPT_GROUPS = 64;

export class Allocator {
  readonly directions: Directions = new Directions();
  /** The name of the input, for messages. */
  source: string | undefined;
  readonly #rules = new Map<Rule, RuleState>();

  constructor(private readonly plan: Plan) {}

  /** Takes a cell that the general form has rounded, if its rule allocates. */
  addResult({ cell, outcome }: Result, line: number, record: number): void {
    if (!cell.column.rule.allocation || outcome.kind !== "rounded") return;
    const place = { line, record, key: cell.group, currency: currencyOf(cell) };
    this.groupFor(cell.column, place, outcome.precision).add(this.directions.reserve(), outcome.before.value);
  }

  /** The group to which a column's next value belongs. Those that its place shows to be complete are decided. */
  groupFor(column: Column, place: SharePlace, precision: Precision): ShareGroup {
    const { rule } = column;
    const { groups, byColumn } = this.#spanFor(rule, place);
    const owner = rule.allocation === "across" ? undefined : column;
    const known = byColumn.get(owner)?.get(place.currency);
    if (known) return known;

    const shareGrid = shareGridOf(gridFor(ZERO, precision, rule.rounding.type));
    const group = new ShareGroup(shareGrid, rule.rounding.mode as GridMode, this.plan.fastPath);
    groups.push(group);
    byColumn.set(owner, (byColumn.get(owner) ?? new Map()).set(place.currency, group));
    return group;
  }

  /** For when no record is half read. */
  closeRecords(): void {
    for (const [{ allocation }, state] of this.#rules)
      while (allocation === "across" && state.depth > 0) this.#closeInnermost(state);
  }

  /** For when the output is complete. */
  closeAll(): void {
    for (const state of this.#rules.values()) while (state.depth > 0) this.#closeInnermost(state);
    this.#rules.clear();
  }

  /** Lets the writing pass go as far as the first value of any group that is still open. */
  publish(): void {
    const { directions } = this;
    const groups = [...this.#rules.values()].flatMap(({ spans }) => spans).flatMap((span) => span.groups);
    directions.decided = groups.reduce((first, group) => Math.min(first, group.firstNumber), directions.reserved);
  }

  #spanFor(rule: Rule, place: SharePlace): Span {
    const state = this.#rules.get(rule) ?? this.#addRule(rule);
    const isAcross = rule.allocation === "across";
    const { key } = place;
    const record = isAcross ? place.record : 0;
    while (state.depth > 0) {
      const last = state.spans[state.depth - 1] as Span;
      if (last.record === record && last.key === key) return last;
      if (isAcross && last.record === record && key.startsWith(last.key)) break;
      this.#closeInnermost(state);
    }
    if (!isAcross) this.#checkIsNew(place, state.seenKeys, rule);
    state.spans[state.depth] ??= { record, key, groups: [], byColumn: new Map() };
    const span = state.spans[state.depth++] as Span;
    span.record = record;
    span.key = key;
    return span;
  }

  #addRule(rule: Rule): RuleState {
    const state = { spans: [], depth: 0, seenKeys: new SeenKeys() };
    this.#rules.set(rule, state);
    return state;
  }

  #checkIsNew({ key, line }: SharePlace, seenKeys: SeenKeys, { groupBy }: Rule): void {
    const isNew = seenKeys.add(key);
    if (isNew && seenKeys.size <= MAX_SUM_GROUPS) return;
    const [reason, hint] = isNew
      ? [`--allocate-by has met more than ${MAX_SUM_GROUPS} groups`, "split the input by group, and round each part"]
      : [
          `${show(this.plan.codec.decode(key))} comes again, after its group has ended`,
          "sort the records by this column first, or use --keep-sum-by, which takes them in any order",
        ];
    throw new RoundxError("bad-input", reason, { source: this.source, line, column: groupBy, hint });
  }

  #closeInnermost(state: RuleState): void {
    const span = state.spans[--state.depth] as Span;
    for (const group of span.groups) group.decide(this.directions);
    if (span.groups.length > MOST_KEPT_GROUPS) state.spans.length = state.depth;
  }
}

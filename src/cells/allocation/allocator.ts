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
import { Directions } from "./directions.js";
import { type ShareGrid, ShareGroup, shareGridOf } from "./share-group.js";

/** The groups that start and end together: one for each column and currency, or under `--allocate-across`, each currency. */
interface Span {
  /** The value of `--allocate-by`, or the path of a record or container, which ends in a slash. */
  key: ByteString;
  groups: { column: Column | undefined; currency: string; group: ShareGroup }[];
}

interface RuleState {
  /** The outermost first. Only a JSON container can lie within another. */
  open: Span[];
  seenKeys: Set<ByteString>;
  /** By scale. */
  grids: Map<number, ShareGrid>;
}

export class Allocator {
  readonly directions: Directions = new Directions();
  /** The name of the input, for messages. */
  source: string | undefined;
  readonly #rules = new Map<Rule, RuleState>();

  constructor(private readonly plan: Plan) {}

  /** The group to which a column's next value belongs. Those that the key shows to be complete are decided. */
  groupFor(column: Column, key: ByteString, currency: string, precision: Precision, line: number): ShareGroup {
    const { rule } = column;
    const state = this.#stateOf(rule);
    const { groups } = this.#spanFor(column, state, key, line);
    const owner = rule.allocation === "across" ? undefined : column;
    for (const entry of groups) if (entry.column === owner && entry.currency === currency) return entry.group;

    const grid = gridFor(ZERO, precision, rule.rounding.type);
    if (!state.grids.has(grid.scale)) state.grids.set(grid.scale, shareGridOf(grid));
    const shareGrid = state.grids.get(grid.scale) as ShareGrid;
    const group = new ShareGroup(shareGrid, rule.rounding.mode as GridMode, this.plan.fastPath);
    groups.push({ column: owner, currency, group });
    return group;
  }

  /** For when no record is half read. */
  closeRecords(): void {
    for (const [{ allocation }, { open }] of this.#rules) if (allocation === "across") this.#close(open.splice(0));
  }

  /** For when the output is complete. */
  closeAll(): void {
    for (const { open } of this.#rules.values()) this.#close(open);
    this.#rules.clear();
  }

  /** Lets the writing pass go as far as the first value of any group that is still open. */
  publish(): void {
    const open = [...this.#rules.values()].flatMap((state) => state.open).flatMap((span) => span.groups);
    this.directions.decided = open.reduce(
      (first, { group }) => Math.min(first, group.firstNumber),
      this.directions.reserved,
    );
  }

  #stateOf(rule: Rule): RuleState {
    let state = this.#rules.get(rule);
    if (!state) {
      state = { open: [], seenKeys: new Set(), grids: new Map() };
      this.#rules.set(rule, state);
    }
    return state;
  }

  #spanFor(column: Column, { open, seenKeys }: RuleState, key: ByteString, line: number): Span {
    const isAcross = column.rule.allocation === "across";
    for (let last = open.at(-1); last; last = open.at(-1)) {
      if (last.key === key) return last;
      if (isAcross && key.startsWith(last.key)) break;
      this.#close(open.splice(-1));
    }
    if (!isAcross) this.#checkIsNew(key, seenKeys, column, line);
    const span = { key, groups: [] };
    open.push(span);
    return span;
  }

  #checkIsNew(key: ByteString, seenKeys: Set<ByteString>, { rule }: Column, line: number): void {
    const place = { source: this.source, line, column: rule.groupBy };
    if (seenKeys.has(key)) {
      throw new RoundxError(
        "bad-input",
        `${show(this.plan.codec.decode(key))} comes again, after its group has ended`,
        {
          ...place,
          hint: "sort the records by this column first, or use --keep-sum-by, which takes them in any order",
        },
      );
    }
    seenKeys.add(key);
    if (seenKeys.size <= MAX_SUM_GROUPS) return;
    throw new RoundxError("bad-input", `--allocate-by has met more than ${MAX_SUM_GROUPS} groups`, {
      ...place,
      hint: "split the input by group, and round each part",
    });
  }

  #close(spans: readonly Span[]): void {
    for (const { groups } of spans) for (const { group } of groups) group.decide(this.directions);
  }
}

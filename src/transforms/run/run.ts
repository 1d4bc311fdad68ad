import type { Cell, CellWatcher, Change } from "../../cells/cell.js";
import type { Allocator } from "../../cells/sums/allocator.js";
import type { Directions } from "../../cells/sums/directions.js";
import { Totals } from "../../cells/totals.js";
import { describePlace, type Place, RoundxError } from "../../errors.js";
import type { Sink } from "../../io/sink.js";
import type { Plan } from "../../options/plan.js";
import { Heap } from "../../simd/host/memory/heap.js";
import { Rejects } from "./rejects.js";
import type { Sample } from "./sample.js";

export interface Watchers extends CellWatcher {
  keepsTallies?: boolean;
  /** No sum across the currencies of `--currency-col` will be shown, so each may have its own symbol. */
  hidesMixedSums?: boolean;
  onWarning?(message: string, hint: string): void;
  /** Takes the bad records, in place of the plan's `onError`. */
  rejects?: Sink;
  /** Takes the values of the rules that allocate, in the pass that measures them. */
  allocator?: Allocator;
  /** Keeps a copy of each input's first records. */
  sample?: Sample;
  /** Sees every selected cell, changed or not, but only in the general form: the plan must have no `fastPath`. */
  onCell?(cell: Cell, isRounded: boolean): void;
}

/** What all the inputs of one command share. */
export class Run {
  readonly totals: Totals;
  readonly rejects: Rejects | undefined;
  /** In the writing pass of allocation. Without them, a rule that allocates rounds each value on its own. */
  directions: Directions | undefined;
  hasWarned = false;
  /** A number was rounded in the first row of a table, which always takes the general form. */
  hasNumberInFirstRow = false;
  #heap: Heap | undefined;
  #hasWarnedOfRules = false;

  constructor(
    readonly plan: Plan,
    readonly watchers: Watchers = {},
  ) {
    this.totals = new Totals(watchers.keepsTallies ?? false, plan.comparedModes.length, watchers.hidesMixedSums);
    this.rejects = watchers.rejects && new Rejects(watchers.rejects);
  }

  /** Every warning goes through here, so that `--strict` can make it an error. */
  warn(reason: string, hint: string, place: Place = {}): void {
    if (this.plan.strict) throw new RoundxError("bad-input", reason, { ...place, hint });
    this.hasWarned = true;
    this.watchers.onWarning?.(describePlace(place) + reason, hint);
  }

  /** Says what is doubtful in the options, the first time that it is called. */
  warnOfRules(): void {
    if (this.#hasWarnedOfRules) return;
    this.#hasWarnedOfRules = true;
    const warnings = new Map(
      this.plan.rules.flatMap((rule) => rule.warnings).map(({ reason, hint }) => [reason, hint]),
    );
    for (const [reason, hint = ""] of warnings) this.warn(reason, hint);
  }

  reportChange(change: Change): void {
    this.totals.changes++;
    this.watchers.onChange?.(change);
  }

  /** Undefined when the fast form is switched off or cannot run here. */
  get heap(): Heap | undefined {
    if (this.plan.fastPath) this.#heap ??= Heap.create();
    return this.#heap;
  }
}

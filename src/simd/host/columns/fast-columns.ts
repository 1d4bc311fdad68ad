import type { Column as TableColumn } from "../../../cells/cell.js";
import { ColumnMark } from "../../../cells/column-mark.js";
import { unitScopeOf } from "../../../cells/sums/units.js";
import { type Tally as ColumnTally, countInCurrency } from "../../../cells/totals.js";
import { CURRENCY_CODES } from "../../../kernels/currencies.js";
import type { Rule } from "../../../options/rules.js";
import type { Mark } from "../../../options/types.js";
import { ANY_UNIT, COLUMN_SIZE, Column, MarkState, UNIT_BY_CURRENCY, UNIT_BY_GROUP } from "../../layout/columns.js";
import { NO_BYTE, WORD } from "../../layout/memory.js";
import { Owed, Tally } from "../../layout/totals.js";
import { Dictionary } from "../memory/dictionary.js";
import type { Fields, Heap } from "../memory/heap.js";
import { SharedRunningTotals } from "./running-totals.js";
import { addTally, fetchTally } from "./tallies.js";
import { UnitNumbers } from "./unit-numbers.js";

const MARK_STATES = {
  open: MarkState.Open,
  padded: MarkState.Padded,
  guessed: MarkState.Guessed,
  settled: MarkState.Settled,
  fixed: MarkState.Fixed,
};

/** A table's columns and their structs in the SIMD code's memory, kept in step. */
export class FastColumns {
  readonly runningTotals: Dictionary;
  readonly units: UnitNumbers = new UnitNumbers();
  readonly #columns = new Map<number, TableColumn>();
  /** The columns whose decimal mark may yet change. */
  readonly #unsettled = new Set<number>();
  /** One with a `code` counts its column's cells in that currency. */
  readonly #tallies = new Map<number, { tally: ColumnTally; code: string }>();

  /** `rules` has the address of each rule's struct. */
  constructor(
    private readonly heap: Heap,
    private readonly rules: Map<Rule, number>,
    private readonly markInText: Mark,
  ) {
    this.runningTotals = new Dictionary(heap, Owed.Count * WORD);
  }

  /** Makes the struct for a column, at `address` if the locator wants them side by side. `fields` are the locator's. */
  add(column: TableColumn, fields: Fields = {}, address: number = this.heap.allocateZeros(COLUMN_SIZE)): number {
    const { heap } = this;
    heap.write(address, fields);
    heap.set(address, Column.Rule, this.rules.get(column.rule) ?? 0);
    if (column.tally) heap.set(address, Column.Tally, this.#addTally(column.tally));
    if (column.tally?.byCurrency)
      heap.set(address, Column.CurrencyTallies, heap.allocateZeros(CURRENCY_CODES.length * WORD));
    if (column.rule.inside) heap.set(address, Column.Inner, this.#addInner(column, column.rule.inside, address));
    if (column.rule.keepSum) {
      const runningTotals = new SharedRunningTotals(heap, this.runningTotals, address, this.units);
      for (const [group, amount] of column.owed instanceof Map ? column.owed : []) runningTotals.set(group, amount);
      for (const [group, unit] of column.groupUnits instanceof Map ? column.groupUnits : [])
        runningTotals.groupUnits.set(group, unit);
      Object.assign(column, { owed: runningTotals, groupUnits: runningTotals.groupUnits });
    }
    this.#columns.set(address, column);
    this.#sendMark(address, column.mark);
    return address;
  }

  at(address: number): TableColumn {
    return this.#columns.get(address) as TableColumn;
  }

  /** Passes on the decimal marks that the general form has settled. */
  sendMarks(beforeWrite: () => void): void {
    for (const address of this.#unsettled) {
      const { mark } = this.at(address);
      if (this.heap.get(address, Column.MarkState) === MARK_STATES[mark.state]) continue;
      beforeWrite();
      this.#sendMark(address, mark);
    }
  }

  /** Brings the `Unit` of a column, or of its tally for one currency, up to date, and returns it. */
  sendUnit(address: number, tally: number): number {
    const column = this.at(address);
    const scope = unitScopeOf(column);
    if (scope === "currency") {
      const unit = this.units.numberOf(column.currencyUnits?.get(this.#tallies.get(tally)?.code ?? "") ?? "");
      this.heap.set(address, Column.Unit, UNIT_BY_CURRENCY);
      if (tally) this.heap.set(tally, Tally.Unit, unit);
      return unit;
    }
    const unit = scope === "column" ? this.units.numberOf(column.unit ?? "") : scope ? UNIT_BY_GROUP : ANY_UNIT;
    this.heap.set(address, Column.Unit, unit);
    return unit;
  }

  addCurrencyTally(address: number, currency: number): number {
    const tally = this.#addTally(this.at(address).tally as ColumnTally, CURRENCY_CODES[currency]);
    this.heap.set(this.heap.get(address, Column.CurrencyTallies), currency, tally);
    return tally;
  }

  fetchTallies(): void {
    for (const [address, { tally, code }] of this.#tallies) {
      if (code) countInCurrency(tally, code, () => fetchTally(this.heap, address, tally));
      else fetchTally(this.heap, address, tally);
    }
  }

  #addTally(tally: ColumnTally, code = ""): number {
    const address = addTally(this.heap, tally, this.#tallies.size);
    this.#tallies.set(address, { tally, code });
    return address;
  }

  #addInner(outer: TableColumn, rule: Rule, outerAddress: number): number {
    const inner = { ...outer, rule, mark: new ColumnMark(this.markInText), tally: undefined };
    const shared = [Column.Tally, Column.CurrencyTallies].map((field) => [field, this.heap.get(outerAddress, field)]);
    return this.add(inner, Object.fromEntries(shared));
  }

  #sendMark(address: number, { mark, state, isFirm }: ColumnMark): void {
    this.heap.set(address, Column.Mark, mark?.charCodeAt(0) ?? NO_BYTE);
    this.heap.set(address, Column.MarkState, MARK_STATES[state]);
    if (isFirm) this.#unsettled.delete(address);
    else this.#unsettled.add(address);
  }
}

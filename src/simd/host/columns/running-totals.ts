import type { ByteString } from "../../../bytes/text-encoding.js";
import type { RunningTotals } from "../../../cells/cell.js";
import { Decimal, fromUnits, placesOf, toUnits } from "../../../kernels/decimal.js";
import { Column } from "../../layout/columns.js";
import { MAX_UNIT_DIGITS, Rule } from "../../layout/rules.js";
import { HELD_OUTSIDE, Owed } from "../../layout/totals.js";
import type { Dictionary } from "../memory/dictionary.js";
import type { Heap } from "../memory/heap.js";
import type { UnitNumbers } from "./unit-numbers.js";

const ONE = 10n ** BigInt(MAX_UNIT_DIGITS);

/** A column's running totals, kept where assembly/totals/running-totals.ts keeps them, so that both forms have the same ones. */
export class SharedRunningTotals implements RunningTotals {
  readonly groupUnits: Omit<RunningTotals, "size">;
  /** Amounts that are too long for an entry, and groups that there is no memory for, which the SIMD code cannot add either. */
  readonly #outside = new Map<ByteString, string>();
  readonly #places: number;

  constructor(
    private readonly heap: Heap,
    private readonly entries: Dictionary,
    private readonly column: number,
    units: UnitNumbers,
  ) {
    const outside = new Map<ByteString, string>();
    this.groupUnits = {
      get(group) {
        const entry = entries.find(column, group);
        return entry ? units.unitAt(heap.get(entry, Owed.Unit)) : outside.get(group);
      },
      set(group, unit) {
        const entry = entries.find(column, group);
        if (entry) heap.set(entry, Owed.Unit, units.numberOf(unit));
        else outside.set(group, unit);
      },
    };
    this.#places = heap.get(heap.get(column, Column.Rule), Rule.OwedPlaces) + MAX_UNIT_DIGITS;
  }

  get size(): number {
    return this.heap.get(this.column, Column.Groups);
  }

  get(group: ByteString): string | undefined {
    const entry = this.#outside.has(group) ? 0 : this.entries.find(this.column, group);
    if (!entry) return this.#outside.get(group);
    const units = this.heap.getWide(entry, Owed.High) * ONE + this.heap.getWide(entry, Owed.Low);
    return fromUnits(units, this.#places).toString();
  }

  set(group: ByteString, amount: string): void {
    const { heap } = this;
    if (!this.#outside.delete(group) && !this.entries.find(this.column, group))
      heap.set(this.column, Column.Groups, this.size + 1);
    const entry = this.entries.findOrAdd(this.column, group);
    const owed = new Decimal(amount);
    const units = toUnits(owed, this.#places);
    const fits = placesOf(owed) <= this.#places && units < ONE * ONE && -units < ONE * ONE;
    const low = fits ? ((units % ONE) + ONE) % ONE : BigInt(HELD_OUTSIDE);
    if (entry) heap.write(entry, { [Owed.High]: fits ? (units - low) / ONE : 0n, [Owed.Low]: low });
    if (!entry || !fits) this.#outside.set(group, amount);
  }
}

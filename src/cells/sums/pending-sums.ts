import type { ByteString } from "../../bytes/text-encoding.js";
import { RoundxError } from "../../errors.js";
import { Decimal, isZero } from "../../kernels/decimal.js";
import { MAX_SUM_GROUPS } from "../../limits.js";
import { referenceOf } from "../../options/rules.js";
import type { Cell, Column } from "../cell.js";
import type { Directions } from "./directions.js";

/** What one record's results do to the running totals and to allocation. Nothing lasts until it is committed. */
export class PendingSums {
  /** How many of its cells are allocated. */
  shares = 0;
  readonly #owed = new Map<Column, Map<ByteString, Decimal>>();

  /** Without `directions`, a rule that allocates rounds each value on its own. */
  constructor(private readonly directions?: Directions) {}

  /** 1 if the next allocated cell goes up. One that is not decided yet goes down, but is never committed. */
  get nextDirection(): number | undefined {
    return this.directions && (this.directions.ready[this.shares] ?? 0);
  }

  /** For `--keep-sum`: what rounding has taken from the cell's group so far. */
  owedBefore(cell: Cell): Decimal {
    const group = sumGroupOf(cell);
    return this.#owed.get(cell.column)?.get(group) ?? new Decimal(cell.column.owed?.get(group) ?? 0);
  }

  add(cell: Cell, before: Decimal, after: Decimal): void {
    const { column } = cell;
    if (column.rule.allocation) this.shares++;
    if (!column.rule.keepSum) return;
    const owed = this.owedBefore(cell).plus(before).minus(after);
    this.#owed.set(column, (this.#owed.get(column) ?? new Map()).set(sumGroupOf(cell), owed));
  }

  /** A record that is set aside adds nothing, but its groups count toward the limit, as they do in the fast form. */
  commit(source: string | undefined, isSetAside = false): void {
    if (this.directions && !isSetAside) this.directions.taken += this.shares;
    for (const [column, groups] of this.#owed) {
      column.owed ??= new Map();
      for (const [group, owed] of groups) {
        const amount = isSetAside ? (column.owed.get(group) ?? "0") : isZero(owed) ? "0" : owed.toString();
        column.owed.set(compact(group), compact(amount));
      }
      if (column.owed.size <= MAX_SUM_GROUPS) continue;
      throw new RoundxError("bad-input", `--keep-sum-by has met more than ${MAX_SUM_GROUPS} groups`, {
        source,
        column: column.name,
        hint: "split the input by group, and round each part",
      });
    }
  }
}

/** Which running total a cell belongs to. Amounts in different currencies never share one. */
export function sumGroupOf(cell: Cell): ByteString {
  return currencyOf(cell) + cell.group;
}

/** Empty unless the cell's rule has `--currency-col`. */
export function currencyOf({ column, reference }: Cell): string {
  return referenceOf(column.rule)?.holds === "currency" ? foldCurrency(reference?.content ?? "") : "";
}

export function foldCurrency(content: ByteString): string {
  return content.replace(/[^a-z]/gi, "").toUpperCase();
}

/** A slice or a rope would keep far more memory alive than its own characters. A join makes a string of its own. */
function compact(text: string): string {
  return text.split("").join("");
}

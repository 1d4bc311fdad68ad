import type { Cell, RunningTotals } from "../../cells/cell.js";
import { readCurrency } from "../../cells/round-cell.js";
import { sumGroupOf } from "../../cells/sums/pending-sums.js";
import { unitOf, unitScopeOf } from "../../cells/sums/units.js";
import { show } from "../../errors.js";
import type { Plan } from "../../options/plan.js";
import type { Run } from "../run/run.js";

const FIRST_UNIT = { column: firstOfColumn, currency: firstOfCurrency, group: firstOfGroup };

/** Warns where a sum that is kept or reported adds different units, as `10.4 CR` and `10.4 DR` have. */
export function checkUnit(run: Run, cell: Cell, source: string | undefined, line: number): void {
  const scope = unitScopeOf(cell.column);
  const unit = scope && unitOf(cell.content, run.plan.codec);
  if (!scope || !unit) return;
  const first = FIRST_UNIT[scope](cell, unit, run.plan);
  if (first === unit) return;
  cell.column.unit = null;
  run.warn(
    `its sum adds different units, ${show(first)} and ${show(unit)}`,
    scope === "column" && cell.column.tally?.byCurrency
      ? "the report's byCurrency has a sum for each currency, and --stats alone shows only those"
      : `a sum ignores units, so put ${show(first)} and ${show(unit)} in separate columns`,
    { source, line, column: cell.name },
  );
}

function firstOfColumn({ column }: Cell, unit: string): string {
  column.unit ??= unit;
  return column.unit;
}

function firstOfCurrency({ column, reference }: Cell, unit: string, plan: Plan): string {
  column.currencyUnits ??= new Map();
  return firstIn(column.currencyUnits, readCurrency(reference?.content ?? "", plan) ?? "", unit);
}

function firstOfGroup(cell: Cell, unit: string): string {
  cell.column.groupUnits ??= new Map();
  return firstIn(cell.column.groupUnits, sumGroupOf(cell), unit);
}

function firstIn(units: Omit<RunningTotals, "size">, key: string, unit: string): string {
  const first = units.get(key);
  if (first === undefined) units.set(key, unit);
  return first ?? unit;
}

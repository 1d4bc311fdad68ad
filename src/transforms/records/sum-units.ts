import type { Cell } from "../../cells/cell.js";
import { sumGroupOf } from "../../cells/sums/pending-sums.js";
import { unitOf, unitScopeOf } from "../../cells/sums/units.js";
import { show } from "../../errors.js";
import type { Run } from "../run/run.js";

/** Warns where a sum that is kept or reported adds different units, as `10.4 CR` and `10.4 DR` have. */
export function checkUnit(run: Run, cell: Cell, source: string | undefined, line: number): void {
  const scope = unitScopeOf(cell.column);
  const unit = scope && unitOf(cell.content, run.plan.codec);
  if (!unit) return;
  const first = scope === "column" ? firstOfColumn(cell, unit) : firstOfGroup(cell, unit);
  if (first === unit) return;
  cell.column.unit = null;
  run.warn(
    `its sum adds different units, ${show(first)} and ${show(unit)}`,
    `a sum ignores units, so put ${show(first)} and ${show(unit)} in separate columns`,
    { source, line, column: cell.name },
  );
}

function firstOfColumn({ column }: Cell, unit: string): string {
  column.unit ??= unit;
  return column.unit;
}

function firstOfGroup(cell: Cell, unit: string): string {
  const { column } = cell;
  const group = sumGroupOf(cell);
  column.groupUnits ??= new Map();
  const first = column.groupUnits.get(group);
  if (first === undefined) column.groupUnits.set(group, unit);
  return first ?? unit;
}

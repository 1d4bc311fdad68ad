import { ColumnMark } from "../../cells/column-mark.js";
import type { TableContext } from "../format.js";
import { type Binding, displayName, type Heading } from "./columns.js";
import type { CsvColumn } from "./csv-scan-plan.js";
import type { CsvDialect } from "./fields.js";

/** A table may have a million columns, so they share whatever never changes. */
export function columnMaker(
  { plan, totals }: TableContext,
  heading: Heading,
  dialect: CsvDialect,
): (binding: Binding, newName?: string) => CsvColumn {
  const commaUse = dialect.delimiter === ";" ? "decimal" : plan.selectsAllDecimals ? "list" : "mark";
  // Under `--inside`, `52.516,13` may be a pair of coordinates, so no cell proves a decimal comma.
  const fixedMark = plan.decimalMark ?? (commaUse === "list" && plan.rules[0]?.inside ? "." : undefined);
  const sharedMark = fixedMark && new ColumnMark(fixedMark);
  return ({ position, rule, reference, group }, newName) => {
    const name = displayName(position, heading);
    const outputName = newName ?? name;
    return {
      position,
      rule,
      reference,
      group,
      name,
      outputName,
      mark: sharedMark ?? new ColumnMark(undefined, commaUse),
      tally: totals.keepsTallies ? totals.tallyFor(String(position), outputName, rule) : undefined,
    };
  };
}

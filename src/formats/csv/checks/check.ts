import type { ByteString } from "../../../bytes/text-encoding.js";
import { type Cell, loneColumn, makeCell } from "../../../cells/cell.js";
import { roundCell } from "../../../cells/round-cell.js";
import { type Problem, show } from "../../../errors.js";
import type { Plan } from "../../../options/plan.js";
import type { Rule } from "../../../options/rules.js";
import type { Mark } from "../../../options/types.js";
import type { CsvTable } from "../csv-table.js";
import type { Row } from "../row.js";
import type { SniffedInput } from "../sniff/hints.js";

export interface CheckedInput extends SniffedInput {
  table: CsvTable;
}

/** One row of data, with all that a check may want to know about it. */
export interface CheckedRow extends CheckedInput {
  row: Row;
  /** The first row of data, which may be this one. */
  firstRow: Row;
  /** What stands above it, with titles between at most. */
  gapAbove: "blank line" | "empty cells" | undefined;
  /** Why the row is about to end the run, if it is. A bad record has no cell. */
  failure?: { cell: Cell | undefined };
  /** The rows of data among the next `count` records. A check that warns sees none. */
  ahead(count: number): Row[];
}

/** What is wrong, and the flags that settle it, the likeliest first. */
export interface Finding extends Problem {
  hint: string;
  /** Where the row at hand is not the place. */
  line?: number;
  column?: string;
}

export type CheckResult = Finding | undefined;

/** Watches one input for one kind of trouble. */
export interface Check {
  see(checked: CheckedRow): CheckResult;
  /** For a check that gathers evidence over many rows. */
  atEnd?(): Finding | undefined;
  readonly needsEveryRecord?: boolean;
}

/** The rows that `CsvWatch.oddRows` speaks of. */
export function isOdd(row: Row, { width }: CsvTable): boolean {
  return row.width !== width || (width === 1 && /[^\d.e+-]/i.test(row.text));
}

export function showCell(cell: ByteString, { codec }: Plan): string {
  return show(codec.decode(cell).trim());
}

/** Leaving a number alone is worth a word only if rounding would have changed it. */
export function wouldChange(content: ByteString, mark: Mark, rule: Rule, plan: Plan): boolean {
  const outcome = roundCell(makeCell(loneColumn(rule, mark), content, { isOptional: true }), plan);
  return outcome.kind !== "skipped" && (outcome.kind !== "rounded" || outcome.content !== content);
}

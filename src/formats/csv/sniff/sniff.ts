// Finds a table's layout from the first records of an input. It keeps no state, and is called again as more come.

import type { Row } from "../row.js";
import { holdContest, type Scored } from "./contest.js";
import { findRegularTables } from "./regular.js";
import type { SniffedRecord, SniffOptions } from "./splits.js";
import type { TableLayout } from "./table-layout.js";

export interface Sniffed {
  layout: TableLayout;
  /** The contest's winner, and then the runners-up. A regular table needs no contest. */
  ranking?: Scored[];
  /** The records are as regular a table under this other delimiter, and would be rounded differently. */
  rival?: TableLayout;
}

/** `records` must not be empty. */
export function sniff(records: readonly SniffedRecord[], options: SniffOptions, atEnd: boolean): Sniffed | "more" {
  if (!options.plan.detects) return { layout: declaredLayout(records[0] as SniffedRecord, options) };
  const regular = findRegularTables(records, options, atEnd);
  if (regular === "more") return "more";
  if (regular.length === 1) return { layout: regular[0] as TableLayout };

  const contest = holdContest(records, options, atEnd);
  if (contest === "more") return "more";
  const { dialect, target } = contest.layout;
  const rival = regular.find((other) => other.dialect.delimiter !== dialect.delimiter && (other.target ?? target));
  return { ...contest, rival };
}

/** Under `--no-detect`. There are two dialects only where the delimiter has two spellings. */
function declaredLayout(record: SniffedRecord, { plan, dialects, selection }: SniffOptions): TableLayout {
  const rows = dialects.map((dialect) => record.splitBy(dialect));
  const first = (rows.findLast(({ width }) => width > 1) ?? rows.at(-1)) as Row;
  const header = plan.csv.header === false ? undefined : selection.isNamedBy(first) ? "names" : "place";
  // Only the expected names can say that the `#` of `# x y` has no column beneath it.
  const hasMarker =
    first.hasMarker &&
    plan.csv.expectedHeader?.length === first.width - 1 &&
    plan.csv.expectedHeader[0] !== first.names[0];
  const width = first.width - Number(hasMarker);
  return { dialect: first.dialect, first, header, hasMarker, width, target: undefined };
}

// The checks of later rows. They read the layout and never change it.

import { searchesText } from "../../../options/rules.js";
import type { CsvWatch } from "../csv-scan-plan.js";
import { backslashedQuote, backslashInWideRow, continuedRow, swallowingQuote } from "./backslashes-and-quotes.js";
import type { Check, CheckedInput } from "./check.js";
import { DecimalCommas } from "./decimal-commas.js";
import { ForeignRows } from "./foreign-rows.js";
import { commentLine, headerOfLabels, headerOfNumbers, jsonHeader, positionAsName, unitRows } from "./header.js";
import { JoinedNumbers } from "./joined-numbers.js";
import {
  laterHeader,
  laterTable,
  otherDelimiter,
  rivalDelimiter,
  secondTable,
  tableWithoutName,
} from "./other-tables.js";
import { alignedColumns, rowNames, spacedName, splitText } from "./shifted-rows.js";

/** A check that keeps state has a `start`, which is called for each input and returns nothing if a flag has settled the doubt. */
export type CheckEntry = Check["see"] | { start(input: CheckedInput): Check | undefined };

/** By what follows from a finding. In each list, the first check that finds something is the one that counts. */
export const CHECKS: Record<"stop" | "refuse" | "explain" | "warn", readonly CheckEntry[]> = {
  /** Other rows would go wrong too, so the run ends whatever `--on-error` says. */
  stop: [
    secondTable,
    tableWithoutName,
    backslashedQuote,
    continuedRow,
    spacedName,
    positionAsName,
    (checked) => (checked.plan.selectsAllDecimals && checked.plan.except.length > 0 ? rowNames(checked) : undefined),
  ],
  /** Rounding could damage the row, so it is a bad record. */
  refuse: [{ start: ({ plan }) => (plan.csv.ragged ? undefined : new JoinedNumbers()) }, backslashInWideRow],
  /** The row is bad anyway, and this is the likely cause. */
  explain: [
    swallowingQuote,
    alignedColumns,
    commentLine,
    laterHeader,
    otherDelimiter,
    splitText,
    rowNames,
    laterTable,
    unitRows,
  ],
  /** Something that the user probably meant is left alone. Each is said once. */
  warn: [
    { start: jsonHeader },
    { start: rivalDelimiter },
    { start: (input) => (input.table.watch.oddRows ? new ForeignRows(input) : undefined) },
    { start: (input) => (input.table.watch.decimalCommas ? new DecimalCommas(input) : undefined) },
    { start: headerOfNumbers },
    { start: headerOfLabels },
    swallowingQuote,
  ],
};

/** The rows that the fast form must hand over to these checks, where no option has settled the doubt. */
export function watchFor({
  plan: { csv, format, selectsAllDecimals, decimalMark, rules },
  layout,
  table,
}: CheckedInput): CsvWatch {
  // `--inside` finds the decimals of a row however it is split.
  const isInside = selectsAllDecimals && searchesText(rules);
  return {
    wideAbove: csv.ragged ? Infinity : table.width,
    oddRows: !csv.delimiter && !isInside && !csv.names && (format ?? "csv") === "csv" && layout.header !== "names",
    quotedLines: table.dialect.quote !== undefined && !csv.isQuoteGiven,
    decimalCommas: selectsAllDecimals && !decimalMark && table.dialect.delimiter !== ";",
    joinedLines: false,
    blankLines: layout.header === "names" && !selectsAllDecimals && table.width > 1,
  };
}

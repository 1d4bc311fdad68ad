import type { Plan } from "../../options/plan.js";
import { WHITESPACE } from "../../options/readers.js";
import type { StreamValues } from "../../options/table.js";
import { namesOf, type TableLayout } from "./sniff/table-layout.js";

/** The options under which `--no-detect` reads a table as it has been found. `separators` stand under its header. */
export function pinLayout(layout: TableLayout, separators: number, plan: Plan): StreamValues {
  const { delimiter, splitting, escape: escaper, comment } = layout.dialect;
  return {
    format: plan.format ?? "csv",
    delimiter: splitting === "whitespace" ? WHITESPACE : plan.codec.decode(delimiter),
    escape: escaper,
    // The header itself would be passed as a comment.
    comment: layout.hasMarker ? undefined : comment,
    ...pinStart(layout, separators, plan),
  };
}

function pinStart(layout: TableLayout, separators: number, { csv }: Plan): StreamValues {
  const { first, header, width } = layout;
  const { line } = first.record;
  const skip = line > 1 ? line - 1 : undefined;
  // Positions as names select what they did before, and fix the width.
  if (!header)
    return { skip, header: false, names: csv.names ?? Array.from({ length: width }, (_, at) => `${at + 1}`) };
  const headerRows = separators > 0 ? (csv.headerRows ?? 1) + separators : csv.headerRows;
  return { skip, header: true, headerRows, expectHeader: namesOf(layout) };
}

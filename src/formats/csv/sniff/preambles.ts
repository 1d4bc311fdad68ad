// A preamble may have the width of the table beneath it. These tell such an input from a regular table.

import { isSeparatorLine, type Row } from "../row.js";
import type { EvenSplit } from "./even-splits.js";
import type { Selection } from "./selection.js";
import type { SniffOptions } from "./splits.js";

export function opensWithPreamble(rows: EvenSplit, { plan, selection }: SniffOptions): boolean {
  const [first, second = first] = rows;
  if (selection.isNamedBy(first)) return first.isAnnotation && isAboveSameNames(rows, selection);
  if (hasBlankLine(rows) || isSeparatorLine(first.record) || selection.exceeds(first)) return true;
  if (plan.csv.header !== undefined) return first.width !== (plan.csv.names?.length ?? first.width);
  return (isSentence(first) && !isSentence(second)) || opensWithPaddedTitle(rows) || opensWithLabels(rows);
}

/** As `# columns: id,price` is above `id,price`. */
function isAboveSameNames(rows: EvenSplit, selection: Selection): boolean {
  const next = rows.find((row) => !row.isAnnotation);
  const positionsIn = (row: Row): string => selection.namedPositions(row, false).join();
  return next?.isNames === true && selection.isHeldBy(next) && positionsIn(next) === positionsIn(rows[0]);
}

/** A spreadsheet writes a blank line as a row of empty cells, which counts where names follow it. */
function hasBlankLine(rows: Row[]): boolean {
  return rows.slice(1).some((row, index) => {
    const above = rows[index] as Row;
    return row.record.line > above.record.line + above.record.lines || (above.filled === 0 && row.count("text") > 1);
  });
}

/** Such as `Prices, net`, whose comma is no delimiter. */
function isSentence(row: Row): boolean {
  return row.positions.slice(1).every((position) => row.cell(position).startsWith(" "));
}

/** A spreadsheet pads a title with empty cells. Under it stand the names, or more lines that are padded. */
function opensWithPaddedTitle([first, second]: EvenSplit): boolean {
  const endsEmpty = (row: Row): boolean => row.kindAt(row.width - 1) === "empty";
  return 2 * first.filled <= first.width && endsEmpty(first) && (!second || second.isNames || endsEmpty(second));
}

/** Comments, or labels such as `Site:`, above a line of names or, if there are several, of numbers. */
function opensWithLabels(rows: Row[]): boolean {
  const labels = rows.findIndex((row) => !row.isAnnotation);
  const next = rows[labels];
  return labels > 0 && (next?.count("text") === next?.positions.length || (labels > 1 && next?.isValues === true));
}

/**
 * A matrix has numbers for names, after a label in its corner: `Hs/Te,0.5,1.5` above `0.25,1.2,0.1`. Rows above it
 * that have text in the selected position are its preamble.
 */
export function withoutLabelsAboveMatrix(rows: EvenSplit, { plan, selection }: SniffOptions): EvenSplit {
  if (plan.selectsAllDecimals || plan.csv.header !== undefined || selection.isNamedBy(rows[0])) return rows;
  const positions = selection.positionsUnder(rows[0], false);
  const start = rows.findIndex((row) => selection.reaches(row, positions));
  const [header, row] = start > 1 ? rows.slice(start) : [];
  const isMatrix = header?.kindAt(0) === "text" && header.count("text") === 1 && row?.isValues;
  return isMatrix ? (rows.slice(start) as EvenSplit) : rows;
}

import type { Row } from "../row.js";
import { CONVINCING_ROWS } from "../sniff/table-layout.js";
import { type Check, type CheckedRow, type CheckResult, type Finding, showCell } from "./check.js";
import { wrongWidth } from "./shifted-rows.js";

/** The two sides of a comma in `1,999.96`, in `1.234,56`, and in `1,999` or `7,26`, which have no point to round at. */
const JOINTS = [
  { left: /(?<![\d.])\d{1,3}$/, right: /^\d{3}\.\d+\D*$/, hasPoint: true },
  { left: /(?<![\d.])[1-9]\d{0,2}(?:\.\d{3})+$/, right: /^\d+\D*$/, hasPoint: true },
  { left: /(?<![\d.])\d+$/, right: /^\d+\D*$/, hasPoint: false },
];
const THOUSANDS = /^\D*\d{1,3},\d{3}(?!\d)/;
/** After this many harmless wide rows, the width is no sign of anything. */
const HARMLESS_ROWS = 200;

/** In a row that is too wide, two cells may be one number whose comma nobody quoted. */
export class JoinedNumbers implements Check {
  /** Each position at which a wide row has had two numbers that cannot be one. */
  readonly #apart = new Set<number>();
  #harmlessRows = 0;

  see(checked: CheckedRow): CheckResult {
    const { row, firstRow, ahead, table, layout } = checked;
    const isFirst = row === firstRow;
    if (table.dialect.delimiter !== ",") return undefined;
    if (table.watch.joinedLines && row.width === 1 && row.isJoinedNumber) return lineOfTwoCells(checked);
    if (row.width <= table.watch.wideAbove || (!isFirst && !/\d,\d/.test(row.text))) return undefined;
    // A comment that stands in for the header says nothing of the width.
    if (isFirst && layout.first.isAnnotation) return allowWidth(checked);

    const joint = row.positions.find((position) => !this.#apart.has(position) && isDoubtful(checked, position));
    if (joint === undefined) return this.#countAsHarmless(checked);
    const rows = ahead(CONVINCING_ROWS);
    // Empty cells beyond the header are padding, unless other rows show that the last column itself is empty.
    const endsEmpty = (other: Row): boolean => other.width === table.width && other.kindAt(table.width - 1) === "empty";
    if (!row.exceeds(table.width) && ![firstRow, ...rows].some(endsEmpty))
      return isFirst ? allowWidth(checked) : undefined;
    if (!rows.some((other) => other.width >= row.width && isApart(other, joint))) return findingAt(checked, joint);
    this.#apart.add(joint);
    return undefined;
  }

  #countAsHarmless(checked: CheckedRow): undefined {
    const { row, firstRow, table } = checked;
    for (const position of row.positions) if (isApart(row, position)) this.#apart.add(position);
    table.watch.joinedLines ||= table.width === 1 && table.allowsWideRows && this.#apart.size > 0;
    // A row with a backslashed quote may be wide for that reason, and the next such row must be checked too.
    if (row.text.includes(`\\${table.dialect.quote}`)) this.#harmlessRows = -Infinity;
    const endsInDelimiter = row === firstRow && !row.exceeds(table.width);
    return endsInDelimiter || ++this.#harmlessRows >= HARMLESS_ROWS ? allowWidth(checked) : undefined;
  }
}

/** In a single column, every line with a comma must still come to the general form. */
function allowWidth({ row, table }: CheckedRow): undefined {
  if (table.width > 1) table.watch.wideAbove = row.width;
  return undefined;
}

/** A row that is bad anyway gets a better message. Any other must be in danger of damage. */
function isDoubtful({ row, table, layout }: CheckedRow, position: number): boolean {
  const joint = jointAt(row, position);
  if (!joint) return false;
  const isQuoted = (other: Row): boolean => other.text[0] === table.dialect.quote;
  const hasRowName = row.width === table.width + 1 && isQuoted(layout.first) && isQuoted(row);
  if (hasRowName && joint !== JOINTS[0]) return false;
  if (!table.allowsWideRows && row.exceeds(table.width)) return joint.hasPoint || commasExplainWidth(row, table.width);
  return joint.hasPoint && table.columns.some((column) => column.position >= Math.min(position, table.width - 1));
}

/** Any two integers could be one number, so there must be enough such pairs to account for the row's width. */
function commasExplainWidth(row: Row, tableWidth: number): boolean {
  // Beside decimal points, a comma can only set off thousands.
  const hasPoints = row.positions.some((position) => /^-?\d*\.(?!\d{3}$)\d+$/.test(row.cell(position)));
  const joints = row.positions.filter((at) => jointAt(row, at) && (!hasPoints || THOUSANDS.test(pairAt(row, at))));
  const lastFilled = row.positions.findLast((position) => row.cell(position).trim() !== "") ?? 0;
  return lastFilled - joints.length < tableWidth;
}

function findingAt(checked: CheckedRow, joint: number): Finding {
  const { row, table, plan } = checked;
  const isWholeLine = table.width === 1 && row.isJoinedNumber;
  const number = showCell(isWholeLine ? row.text : pairAt(row, joint), plan);
  const remedy = isWholeLine
    ? "--delimiter tab reads each line as one cell"
    : "put the number in quotes; --on-error keep leaves such rows as they are";
  return {
    reason: `${wrongWidth(checked, "table")}, and ${number} may be one number`,
    hint: `${remedy}; --ragged says that these are two cells`,
  };
}

function lineOfTwoCells({ row, plan }: CheckedRow): Finding {
  return {
    reason: `${showCell(row.text, plan)} may be one number, but an earlier line has two cells`,
    hint: "--ragged says that these are two cells; if it is one number, put it in quotes",
  };
}

function jointAt(row: Row, position: number): (typeof JOINTS)[number] | undefined {
  const at = row.ends.at(position) as number;
  if (!/\d,\d/.test(row.record.bytes.toString("latin1", at - 1, at + 2))) return undefined;
  const joint = JOINTS.find(({ left, right }) => left.test(row.cell(position)) && right.test(row.cell(position + 1)));
  // By itself, the `USD 1` of `USD 1,999.96` is taken for a name.
  const isOneNumber = joint?.hasPoint && row.isNumberText(pairAt(row, position));
  return isOneNumber || areNumbers(row, position) ? joint : undefined;
}

function pairAt(row: Row, position: number): string {
  return `${row.cell(position)},${row.cell(position + 1)}`;
}

function isApart(row: Row, position: number): boolean {
  return areNumbers(row, position) && !jointAt(row, position);
}

function areNumbers(row: Row, position: number): boolean {
  return row.isNumberAt(position) && row.isNumberAt(position + 1);
}

import type { ByteString } from "../../bytes/text-encoding.js";
import { type Cell, type CellSyntax, makeCell } from "../../cells/cell.js";
import type { Plan } from "../../options/plan.js";
import type { CsvColumn } from "./csv-scan-plan.js";
import type { Field } from "./fields.js";
import type { Row } from "./row.js";

/** A field as a cell to round, with what its rule needs from the row's other fields. */
export function cellOfField(row: Row, column: CsvColumn, own: Field, syntax: CellSyntax, plan: Plan): Cell {
  const fieldAt = (position: number | undefined): Field | undefined =>
    position === undefined ? undefined : row.field(position);
  const spelling = ({ start, end }: Field): ByteString => row.text.slice(start, end);
  const reference = fieldAt(column.reference);
  return makeCell(column, own.text, {
    start: own.start,
    text: spelling(own),
    syntax,
    isOptional: plan.selectsAllDecimals,
    reference: reference && { content: reference.text, spelling: spelling(reference) },
    group: fieldAt(column.group)?.text ?? "",
  });
}

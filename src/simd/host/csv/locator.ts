// Puts a CSV table in the terms of the SIMD code. Undefined means that the general form must do all of it.

import type { ByteString } from "../../../bytes/text-encoding.js";
import type { CsvColumn, CsvScanPlan, CsvWatch } from "../../../formats/csv/csv-scan-plan.js";
import { type CsvDialect, readField, writeNull } from "../../../formats/csv/fields.js";
import { COLUMN_SIZE, Column } from "../../layout/columns.js";
import { NO_BYTE, UNKNOWN } from "../../layout/memory.js";
import { Program, Splitting } from "../../layout/program.js";
import { Question } from "../../layout/questions.js";
import type { FastColumns } from "../columns/fast-columns.js";
import type { Locator } from "../locator.js";
import type { Fields, Heap } from "../memory/heap.js";

/** As a delimiter or a quote, these would let a result run into its neighbours, or need escapes in it. */
const PART_OF_A_NUMBER = /[\d+\-e]/i;
const LONGEST_DELIMITER = 64;
const SPLITTINGS = { delimiter: undefined, whitespace: Splitting.Whitespace, escaped: Splitting.Escaped };

export function csvLocator(table: CsvScanPlan, heap: Heap, columns: FastColumns): Locator | undefined {
  const { delimiter, splitting, quote, escape: escaper, comment } = table.dialect;
  if (delimiter.length > LONGEST_DELIMITER || PART_OF_A_NUMBER.test(delimiter) || /[-+.,]/.test(quote ?? ""))
    return undefined;
  if (splitting === "escaped" && (delimiter.length > 1 || /[\\N]/.test(delimiter))) return undefined;
  const all = [...table.inPlace, ...table.added];
  if (all.some(({ rule }) => quote !== undefined && rule.numberFormat?.grouping?.separator === quote)) return undefined;
  // The general form searches a field with its quotes, and only these two change nothing in what it finds.
  if (all.some(({ rule }) => rule.inside) && /[^"']/.test(quote ?? "")) return undefined;

  const first = heap.allocateZeros(all.length * COLUMN_SIZE);
  for (const [index, column] of all.entries()) columns.add(column, columnFields(column), first + index * COLUMN_SIZE);
  const escapers = [quote, splitting === "escaped" ? "\\" : escaper].filter((byte) => byte !== undefined);
  const selectedName =
    table.repeatedName && escapers.reduce((name, byte) => name.split(byte, 1).join(), table.repeatedName);
  return {
    fields: {
      [Program.Columns]: first,
      [Program.NewColumns]: first + table.inPlace.length * COLUMN_SIZE,
      [Program.ColumnsEnd]: first + all.length * COLUMN_SIZE,
      [Program.Splitting]: SPLITTINGS[splitting] ?? (delimiter.length > 1 ? Splitting.SeveralBytes : Splitting.OneByte),
      [Program.Delimiter]: delimiter.charCodeAt(0),
      [Program.DelimiterText]: heap.addText(delimiter),
      [Program.Quote]: quote?.charCodeAt(0) ?? NO_BYTE,
      [Program.Escape]: escaper?.charCodeAt(0) ?? NO_BYTE,
      [Program.Comment]: comment?.charCodeAt(0) ?? NO_BYTE,
      [Program.Header]: heap.addText(table.header?.toString("latin1") ?? ""),
      [Program.PassesHeader]: table.passesHeader,
      [Program.SelectedName]: selectedName === undefined ? 0 : heap.addText(selectedName),
      [Program.WatchedNames]: heap.addList([...table.watchedNames.map((name) => heap.addText(name)), 0]),
      [Program.SelectedNameCount]: table.selectedNameCount,
      [Program.EmptyField]: heap.addText(writeNull(table.dialect)),
      [Program.Width]: table.width,
      [Program.AllowsWideRows]: table.allowsWideRows,
      [Program.HasExactWidth]: table.hasExactWidth,
      [Program.IsUndelimited]: table.isOneNumber !== undefined,
    },
    width: table.width,
    escapers,
    liveFields: () => watchFields(table.watch),
    answer(question, position, start, end) {
      if (question === Question.IsOneNumber) return Number(table.isOneNumber?.(heap.readText(start, end)));
      if (question === Question.Unescaped) return heap.addText(unescaped(heap.readText(start, end), table.dialect));
      if (question !== Question.SurplusColumn) return undefined;
      const column = table.surplus.get(position);
      return column ? columns.add(column, columnFields(column)) : UNKNOWN;
    },
  };
}

function unescaped(cell: ByteString, dialect: CsvDialect): ByteString {
  const { quote = "" } = dialect;
  const field = quote + cell + quote;
  return readField(field, [field.length], 0, dialect)?.text ?? cell;
}

function columnFields({ position, reference = -1, group = -1 }: CsvColumn): Fields {
  return { [Column.Position]: position, [Column.Reference]: reference, [Column.Group]: group };
}

function watchFields({
  wideAbove,
  oddRows,
  quotedLines,
  decimalCommas,
  joinedLines,
  blankLines,
}: CsvWatch): Record<number, number> {
  return {
    [Program.WatchesWideAbove]: Math.min(wideAbove, 2 ** 31 - 1),
    [Program.WatchesOddRows]: Number(oddRows),
    [Program.WatchesQuotedLines]: Number(quotedLines),
    [Program.WatchesDecimalCommas]: Number(decimalCommas),
    [Program.WatchesJoinedLines]: Number(joinedLines),
    [Program.WatchesBlankLines]: Number(blankLines),
  };
}

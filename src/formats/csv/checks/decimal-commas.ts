import type { ByteString } from "../../../bytes/text-encoding.js";
import { isNull } from "../../../cells/nulls.js";
import { mayBeList, onlyMark, readNumberText } from "../../../cells/number-text.js";
import { isCandidate } from "../../../cells/round-cell.js";
import { MARK_SEARCH_RECORDS } from "../../../limits.js";
import type { CsvColumn } from "../csv-scan-plan.js";
import type { Row } from "../row.js";
import { CONVINCING_ROWS } from "../sniff/table-layout.js";
import { type Check, type CheckedInput, type CheckedRow, type Finding, showCell, wouldChange } from "./check.js";

/** A column's cells, from its first with a decimal comma. */
interface Count {
  commas: number;
  integers: number;
  /** Longer lists, text and decimal points. */
  others: number;
  changing?: { cell: ByteString; line: number; mayBeList: boolean };
}

/** With no `--col`, `12,5` may be a list and is left alone. But a column that has nothing else is no column of lists. */
export class DecimalCommas implements Check {
  readonly #counts = new Map<CsvColumn, Count>();
  /** Those that `--decimal-mark ,` would leave alone in their turn. */
  readonly #withPoints = new Set<CsvColumn>();
  #rowsLeft = MARK_SEARCH_RECORDS;

  constructor(private readonly input: CheckedInput) {}

  get needsEveryRecord(): boolean {
    return this.#counts.size > 0;
  }

  see({ row, firstRow }: CheckedRow): Finding | undefined {
    const { table } = this.input;
    if (!this.needsEveryRecord && !(table.watch.decimalCommas && mayHoldComma(row))) return undefined;
    for (const column of table.columnsOf(row)) this.#count(column, row);
    if (!this.needsEveryRecord) return undefined;
    if (table.watch.decimalCommas) this.#notePoints(firstRow);
    this.#notePoints(row);
    table.watch.decimalCommas = false;
    const isConvinced = [...this.#counts.values()].some(
      (count) => count.commas >= CONVINCING_ROWS && isDecimals(count),
    );
    return isConvinced || --this.#rowsLeft === 0 ? this.atEnd() : undefined;
  }

  atEnd(): Finding | undefined {
    const decimals = new Map([...this.#counts].filter(([, count]) => isDecimals(count)));
    const [column, count] = [...decimals][0] ?? [];
    this.#counts.clear();
    if (!column || !count?.changing) return undefined;
    const why = count.changing.mayBeList
      ? "such a cell could also be a list"
      : "the column is read with a decimal point";
    return {
      reason: `leaving ${showCell(count.changing.cell, this.input.plan)} and its like alone, since ${why}`,
      hint: `${this.#remedy([...decimals.keys()])}; --decimal-mark . silences this`,
      line: count.changing.line,
      column: column.name,
    };
  }

  #remedy(withCommas: CsvColumn[]): string {
    const columns = new Set([...withCommas, ...this.#withPoints]);
    if (columns.size === withCommas.length) return "--decimal-mark , rounds them as decimals";
    for (const column of this.input.table.inPlace) if (column.mark.mark === ",") columns.add(column);
    const positions = [...columns].map(({ position }) => position + 1).sort((left, right) => left - right);
    return `--col ${positions.join(",")} rounds each of these columns by its own mark`;
  }

  #notePoints(row: Row): void {
    const { plan, table } = this.input;
    for (const column of table.columnsOf(row)) {
      const cell = row.cell(column.position);
      const number = !this.#withPoints.has(column) && cell.includes(".") && readNumberText(cell, plan.codec);
      if (number && onlyMark(number) === "." && isCandidate(number)) this.#withPoints.add(column);
    }
  }

  #count(column: CsvColumn, row: Row): void {
    const { plan } = this.input;
    const cell = row.cell(column.position);
    let count = this.#counts.get(column);
    if (column.mark.mark === "," || (!count && !cell.includes(",")) || isNull(plan.codec.decode(cell), plan.nulls))
      return;
    const number = readNumberText(cell, plan.codec);
    const mark = number && onlyMark(number);
    const isComma = number && mark === "," && isCandidate(number) && Boolean(number.readings[","]?.fraction);
    if (!count && !isComma) return;
    count ??= { commas: 0, integers: 0, others: 0 };
    this.#counts.set(column, count);
    if (isComma) count.commas++;
    else if (number ? mark === "." : /\d/.test(cell)) count.others++;
    else if (number && !cell.includes(",")) count.integers++;
    // A cell that cannot be a list shows that others such as `1.234` are misread, even if it is round already.
    if (isComma && !count.changing && (!mayBeList(number) || wouldChange(cell, ",", column.rule, plan)))
      count.changing = { cell, line: row.record.line, mayBeList: mayBeList(number) };
  }
}

function isDecimals({ commas, integers, others, changing }: Count): boolean {
  return changing !== undefined && commas > 10 * others && 10 * commas > integers;
}

function mayHoldComma({ record: { bytes }, dialect: { delimiter, quote }, width }: Row): boolean {
  return bytes.includes(",") && (delimiter !== "," || width === 1 || bytes.includes(quote ?? "\\"));
}

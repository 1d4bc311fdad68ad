import type { Cell } from "../../../cells/cell.js";
import { RoundxError } from "../../../errors.js";
import type { Ahead, Inspector } from "../../inspector.js";
import { isBlank } from "../../record-cutter.js";
import type { CsvRecord } from "../csv-table.js";
import { isSeparatorLine, type Row } from "../row.js";
import { textOf } from "../split-record.js";
import { type Check, type CheckedInput, type CheckedRow, type CheckResult, isOdd } from "./check.js";
import { CHECKS, type CheckEntry, watchFor } from "./checks.js";

const ROW_COUNT = /^\(\d+ rows?\)\s*$|^\d+ rows? in set\b/;
/** A later table's header is looked for in this many lines under a blank one, since titles may come first. */
const LINES_UNDER_A_BLANK = 3;
/** A file with more blank lines than this is just widely spaced. */
const MOST_BLANK_LINES = 1000;

/** Holds one input's rows against the table of checks. */
export class CsvInspector implements Inspector<CsvRecord> {
  readonly #checks = new Map<CheckEntry, Check | undefined>();
  readonly #checked: CheckedInput;
  #firstRow: Row | undefined;
  #blankLines = 0;
  #gap: CheckedRow["gapAbove"];
  #linesSinceBlank = Infinity;
  #lastLine = 0;

  constructor(
    private readonly input: CheckedInput,
    private readonly source: string | undefined,
  ) {
    this.#checked = { ...input };
    Object.assign(input.table.watch, watchFor(input));
    input.table.separatorsUnderHeader = 0;
    for (const entry of Object.values(CHECKS).flat())
      this.#checks.set(entry, "start" in entry ? entry.start(input) : { see: entry });
  }

  get needsEveryRecord(): boolean {
    if (this.#linesSinceBlank < LINES_UNDER_A_BLANK) return true;
    return !this.#firstRow || CHECKS.warn.some((entry) => this.#checks.get(entry)?.needsEveryRecord);
  }

  inspect(record: CsvRecord, ahead: Ahead<CsvRecord>): void {
    this.#countBlankLines(record);
    if (record.kind !== "data") return;
    if (this.#isDrawing(record)) {
      Object.assign(record, this.input.table.locateDrawing(record.raw));
      return;
    }
    const checked = this.#checkedRow(record, ahead);
    const stop = this.#firstFinding(CHECKS.stop, checked);
    if (stop)
      throw new RoundxError("bad-record", stop.reason, { source: this.source, line: record.raw.line, hint: stop.hint });
    // A row that is set aside in any case needs no second reason.
    if (record.problem && !this.input.table.context.failsOnBadRecords) return;
    const problem = this.#firstFinding(CHECKS.refuse, checked);
    if (problem) Object.assign(record, { problem, isExplained: true });
  }

  explain(record: CsvRecord, cell: Cell | undefined, ahead: Ahead<CsvRecord>): CheckResult {
    if (record.isExplained) return undefined;
    return this.#firstFinding(CHECKS.explain, { ...this.#checkedRow(record, ahead), failure: { cell } });
  }

  review(record: CsvRecord): void {
    const checked = this.#checkedRow(record, () => []);
    for (const entry of CHECKS.warn) this.#warn(entry, this.#checks.get(entry)?.see(checked), record.raw.line);
    const { table } = this.input;
    table.watch.oddRows ||= table.separatorsUnderHeader > 0;
  }

  end(): void {
    const { line } = this.input.layout.first.record;
    for (const entry of CHECKS.warn) this.#warn(entry, this.#checks.get(entry)?.atEnd?.(), line);
  }

  #firstFinding(entries: readonly CheckEntry[], checked: CheckedRow): CheckResult {
    for (const entry of entries) {
      const result = this.#checks.get(entry)?.see(checked);
      if (result) return result;
    }
    return undefined;
  }

  #checkedRow(record: CsvRecord, recordsAhead: Ahead<CsvRecord>): CheckedRow {
    const row = record.row as Row;
    this.#firstRow ??= row;
    const ahead = (count: number): Row[] =>
      recordsAhead(count).flatMap(({ kind, row }) => (kind === "data" && row ? [row] : []));
    // Copying the input's fields for each row would cost more than all the checks do.
    return Object.assign(this.#checked, {
      row,
      firstRow: this.#firstRow,
      gapAbove: this.#linesSinceBlank <= LINES_UNDER_A_BLANK ? this.#gap : undefined,
      ahead,
    });
  }

  #countBlankLines({ raw, row }: CsvRecord): void {
    const { watch } = this.input.table;
    // A record that has had to wait comes again.
    if (raw.line === this.#lastLine) return;
    this.#lastLine = raw.line;
    const isEmpty = watch.blankLines && (row ? raw.end === row.width - 1 : isBlank(raw));
    if (isEmpty) this.#gap = row ? "empty cells" : "blank line";
    const isUnderGap = this.#linesSinceBlank < LINES_UNDER_A_BLANK && !row?.has("number");
    this.#linesSinceBlank = isEmpty ? 0 : isUnderGap ? this.#linesSinceBlank + 1 : Infinity;
    if (isEmpty && ++this.#blankLines === MOST_BLANK_LINES) watch.blankLines = false;
  }

  #isDrawing({ raw, row }: CsvRecord): boolean {
    const { table, layout } = this.input;
    const isDrawn = table.separatorsUnderHeader > 0;
    const mayBeDrawing = this.#firstRow ? isDrawn && isOdd(row as Row, table) : layout.header !== undefined;
    if (!mayBeDrawing || !(isSeparatorLine(raw) || (isDrawn && ROW_COUNT.test(textOf(raw))))) return false;
    if (!this.#firstRow) table.separatorsUnderHeader++;
    return true;
  }

  #warn(entry: CheckEntry, finding: CheckResult, rowLine: number): void {
    const { table } = this.input;
    if (!finding || table.warned.has(entry)) return;
    table.warned.add(entry);
    const { reason, hint, line = rowLine, column } = finding;
    table.context.warn(reason, hint, { source: this.source, line, column });
  }
}

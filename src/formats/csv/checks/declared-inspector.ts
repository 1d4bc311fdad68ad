import { RoundxError } from "../../../errors.js";
import type { Inspector } from "../../inspector.js";
import type { CsvRecord } from "../csv-table.js";
import type { CheckedInput } from "./check.js";
import { isLaterHeader, splitHint } from "./other-tables.js";

/** `--no-detect` has no doubts. But if another header were just one bad record, the rows under it would be misread. */
export class DeclaredInspector implements Inspector<CsvRecord> {
  readonly needsEveryRecord = false;

  constructor(
    private readonly input: CheckedInput,
    private readonly source: string | undefined,
  ) {}

  inspect({ kind, row }: CsvRecord): void {
    const { plan, table, selection } = this.input;
    if (kind !== "data" || !row || !isLaterHeader({ row, gapAbove: undefined, plan, table, selection })) return;
    const place = { source: this.source, line: row.record.line, hint: splitHint(row) };
    throw new RoundxError("bad-record", "a second table starts here, under another header", place);
  }

  explain(): undefined {}

  review(): void {}

  end(): void {}
}

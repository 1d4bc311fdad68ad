// Phase 1: split the first records by each dialect.

import type { ByteString } from "../../../bytes/text-encoding.js";
import type { Plan } from "../../../options/plan.js";
import type { RawRecord } from "../../record-cutter.js";
import type { CsvDialect } from "../fields.js";
import { Row } from "../row.js";
import { textOf } from "../split-record.js";
import type { Selection } from "./selection.js";

export interface SniffOptions {
  plan: Plan;
  selection: Selection;
  /** Those that the table may have. The later one wins a tie. */
  dialects: readonly CsvDialect[];
  /** Nothing has said what the delimiter is. */
  isGuessing: boolean;
  /** By delimiter: no such table starts above this line, since it would change lines that have gone out. */
  firstLines?: Map<ByteString, number>;
}

/** A record that is neither blank nor a `--comment`. It keeps its splits, so sniffing it again is cheap. */
export class SniffedRecord {
  readonly text: ByteString;
  readonly #rows = new Map<CsvDialect, Row>();
  #unsplit: Row | undefined;

  constructor(
    readonly raw: RawRecord,
    private readonly plan: Plan,
  ) {
    this.text = textOf(raw);
  }

  /** For a row whose bytes may have been overwritten since it was read. */
  static copyOf({ record, text }: Row, plan: Plan): SniffedRecord {
    return new SniffedRecord({ ...record, bytes: Buffer.from(text, "latin1") }, plan);
  }

  splitBy(dialect: CsvDialect): Row {
    const row = this.#rows.get(dialect) ?? new Row(this.raw, dialect, this.plan, { text: this.text });
    this.#rows.set(dialect, row);
    return row;
  }

  unsplit(dialect: CsvDialect): Row {
    if (this.splitBy(dialect).width === 1) return this.splitBy(dialect);
    if (this.#unsplit?.dialect !== dialect)
      this.#unsplit = new Row(this.raw, dialect, this.plan, { text: this.text, ends: [this.raw.end] });
    return this.#unsplit;
  }
}

/** The records under one dialect: a row for each record. */
export interface Split {
  rows: Row[];
  /** Only the rows of one cell count. The others are there to interrupt them. */
  isOneColumn: boolean;
}

/** A dialect that splits no record is left out, since "one column" stands for it. */
export function splitRecords(records: readonly SniffedRecord[], options: SniffOptions): Split[] {
  const splits = options.dialects
    .filter((dialect) => records.some(({ text }) => maySplit(text, dialect, options.plan)))
    .map((dialect) => ({ rows: records.map((record) => record.splitBy(dialect)), isOneColumn: false }));
  return [{ rows: asOneColumn(records, splits, options), isOneColumn: true }, ...splits];
}

/** A single column has no delimiter, but new columns need one, and a semicolon stands for decimal commas. The likeliest first. */
export function oneColumnDialects({ plan, dialects }: SniffOptions): CsvDialect[] {
  const plain = dialects.filter((dialect) => dialect.escape === plan.csv.dialect.escape);
  const order = [plan.decimalMark === "," ? ";" : ",", "\t", "|", "\x01"];
  return [...order.flatMap((wanted) => plain.filter(({ delimiter }) => delimiter === wanted)), ...plain, ...dialects];
}

/** A dialect with escapes counts only where there is one. */
export function maySplit(text: ByteString, dialect: CsvDialect, { csv }: Plan): boolean {
  if (dialect.escape !== csv.dialect.escape && !text.includes(`${dialect.escape}${dialect.quote}`)) return false;
  return text.includes(dialect.delimiter) || (dialect.splitting === "whitespace" && text.includes("\t"));
}

/** A line is one cell if no delimiter splits it, if it is the selected name, or if it is `1,999.96` under such a line. */
function asOneColumn(records: readonly SniffedRecord[], splits: Split[], options: SniffOptions): Row[] {
  const { plan, selection, isGuessing } = options;
  const dialect = oneColumnDialects(options)[0] as CsvDialect;
  let isUnderOneCell = false;
  return records.map((record, index) => {
    const whole = record.unsplit(dialect);
    const rows = splits.map(({ rows }) => rows[index] as Row).filter(({ width }) => width > 1);
    const split = rows.find((row) => !(isGuessing && isStillOneCell(row, whole)));
    isUnderOneCell =
      !split || (isGuessing && selection.isHeldBy(whole) && !rows.some((row) => selection.isHeldBy(row)));
    return split && !isUnderOneCell ? split : whole;
  });

  function isStillOneCell(row: Row, whole: Row): boolean {
    if (row.isSpaced) return !row.isValues || whole.isNumberAt(0);
    return row.isJoinedNumber && (isUnderOneCell || plan.decimalMark === ",");
  }
}

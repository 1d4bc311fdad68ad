import type { ByteString } from "../../bytes/text-encoding.js";
import { PREAMBLE_RECORDS } from "../../limits.js";
import type { RawRecord } from "../record-cutter.js";
import type { CsvDialect } from "./fields.js";
import type { Row } from "./row.js";
import type { SniffedInput } from "./sniff/hints.js";
import { sniff } from "./sniff/sniff.js";
import { maySplit, oneColumnDialects, SniffedRecord, type SniffOptions } from "./sniff/splits.js";
import { CONVINCING_ROWS } from "./sniff/table-layout.js";

const MOST_RECORDS = PREAMBLE_RECORDS + CONVINCING_ROWS;
/** These two bound the work where records are huge. */
const MOST_BYTES = 2 ** 22;
const HUGE_RECORD = 2 ** 23;
/** `sniff` is called for each of this many records that could settle the layout. After them, when their count has doubled. */
const EAGER_CALLS = 24;
/** With nothing to round, no fewer records settle anything. */
const LEAST_IDLE_RECORDS = 64;

/** Gathers an input's first records, and calls `sniff` at counts that do not depend on how the bytes arrive. */
export class Sniffer {
  readonly records: SniffedRecord[] = [];
  /** Whatever the layout turns out to be, the records so far pass unchanged, so they may be written at once. */
  isUntouched: boolean;
  /** Some delimiter has split two records in a row alike. */
  hasSeenTable = false;
  #bytes = 0;
  readonly #eagerCalls = { decimals: 0, others: 0 };

  private readonly options: Required<SniffOptions>;

  constructor(options: SniffOptions) {
    this.options = { ...options, firstLines: new Map() };
    const { selection, plan } = options;
    this.isUntouched = selection.selectors.length === 0 && plan.detects && !plan.csv.expectedHeader;
  }

  /** Takes the next record that is neither blank nor a comment. Undefined until the layout is settled. */
  add(raw: RawRecord): SniffedInput | undefined {
    const withoutIt = raw.end > HUGE_RECORD ? this.concludeEarly() : undefined;
    if (withoutIt && withoutIt.layout.width > 1) return withoutIt;
    const record = new SniffedRecord(raw, this.options.plan);

    const count = this.records.push(record);
    this.#bytes += raw.end;
    this.hasSeenTable ||= this.#isSplitLikeLast(record);
    const mayChange = (this.isUntouched || this.#eagerCalls.decimals < EAGER_CALLS) && !this.#passes(record);
    this.isUntouched &&= !mayChange;
    if (count > MOST_RECORDS || (this.#bytes > MOST_BYTES && count > 2)) return this.conclude();
    const hasDoubled = Number.isInteger(Math.log2(count));
    if (this.isUntouched) return hasDoubled && count >= LEAST_IDLE_RECORDS ? this.#sniff(false) : undefined;
    // A long preamble may hold many integers, and must not use up the calls for the first decimals.
    const kind = mayChange ? "decimals" : count <= 4 || /\d/.test(record.text) ? "others" : undefined;
    const isEager = kind && this.#eagerCalls[kind]++ < EAGER_CALLS;
    return isEager || hasDoubled ? this.#sniff(false) : undefined;
  }

  /** The answer when no more records will come. Undefined if there were none. */
  conclude(): SniffedInput | undefined {
    return this.records.length > 0 ? this.#sniff(true) : undefined;
  }

  /** The same before a record that cannot be read, unless the selected names may be in it. */
  concludeEarly(): SniffedInput | undefined {
    const input = this.conclude();
    return input?.layout.header === "names" || !this.options.selection.seeksNames ? input : undefined;
  }

  #sniff(atEnd: boolean): SniffedInput | undefined {
    const { records, options } = this;
    const sniffed = sniff(records, options, atEnd);
    return sniffed === "more" ? undefined : { ...options, ...sniffed, records };
  }

  #isSplitLikeLast(record: SniffedRecord): boolean {
    const last = this.records.at(-2);
    return this.options.dialects.some((dialect) => {
      if (!last || dialect.splitting === "whitespace" || !record.text.includes(dialect.delimiter)) return false;
      return record.splitBy(dialect).width > 1 && record.splitBy(dialect).width === last.splitBy(dialect).width;
    });
  }

  /** Whether no reading would change this record. */
  #passes(record: SniffedRecord): boolean {
    const { plan, selection, dialects, firstLines } = this.options;
    if (!mayHoldFraction(record.text)) return true;
    // `3,4` and `b 1.25 c,2` must not hold up a live stream. The readings that would change them are ruled out instead.
    const isFarFetched = (row: Row): boolean =>
      (row.width === 1 && this.records.length === 1) ||
      ((row.width === 1 || (row.isSpaced && !row.isValues)) && this.#isSplitLikeLast(record));
    const ruledOut: CsvDialect[] = [];
    // Whole, the line reads alike under all dialects but the semicolon, which stands for decimal commas.
    for (const dialect of dialects.filter((one) => one.delimiter === ";" || maySplit(record.text, one, plan))) {
      if (!selection.showsFraction(record.splitBy(dialect))) continue;
      if (!isFarFetched(record.splitBy(dialect))) return false;
      ruledOut.push(dialect);
    }
    if (selection.showsFraction(record.unsplit(oneColumnDialects(this.options)[0] as CsvDialect))) return false;
    if (this.isUntouched) for (const { delimiter } of ruledOut) firstLines.set(delimiter, record.raw.line + 1);
    return true;
  }
}

function mayHoldFraction(text: ByteString): boolean {
  return /[.,]\d|\d[.,]?[ed]-/i.test(text);
}

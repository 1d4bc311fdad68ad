import { isCell } from "../../cells/cell.js";
import type { ColumnMark, Evidence } from "../../cells/column-mark.js";
import { doubtfulMark } from "../../cells/number-text.js";
import { numberUnderMark } from "../../cells/settle-mark.js";
import type { LocatedRecord } from "../../formats/format.js";
import { MARK_SEARCH_RECORDS } from "../../limits.js";
import type { Plan } from "../../options/plan.js";

/** Where a search stopped, so that no record is searched twice for the same column. */
interface Search extends Evidence {
  next: number;
}

/** Thrown where the records that would answer have not been read yet. Only settle.ts catches it. */
export const WAIT: Error = new Error("the records ahead have not been read yet");

/** Bounds the memory that looking ahead can take when records are huge. */
const MAX_SEARCH_BYTES = 2 ** 26;

/** Records that are located but not yet rounded, in which a column's decimal mark can be looked for. */
export class RecordQueue {
  /** No more records will come, so nothing waits for them. */
  isComplete = false;
  /** By serial number. `offset` counts the bytes of all records before, and `rank` the records. */
  readonly #entries = new Map<number, { record: LocatedRecord; offset: number; rank: number }>();
  readonly #searches = new Map<ColumnMark, Search>();
  #first = 0;
  #bytes = 0;
  #records = 0;

  constructor(private readonly plan: Plan) {}

  get first(): LocatedRecord | undefined {
    return this.#entries.get(this.#first)?.record;
  }

  push(record: LocatedRecord): void {
    this.#entries.set(this.#first + this.#entries.size, { record, offset: this.#bytes, rank: this.#records });
    // How the bytes between a document's cells are cut up depends on how they were read.
    if (record.kind !== "part" || record.edits.length > 0) this.#records++;
    this.#bytes += record.raw.bytes.length;
  }

  shift(): void {
    this.#entries.delete(this.#first++);
  }

  /** The records after the first. */
  ahead(count: number): LocatedRecord[] {
    const byteLimit = (this.#entries.get(this.#first)?.offset ?? 0) + MAX_SEARCH_BYTES;
    const records: LocatedRecord[] = [];
    while (records.length < count) {
      const entry = this.#entries.get(this.#first + 1 + records.length);
      if ((entry?.offset ?? this.#bytes) > byteLimit) break;
      if (!entry && !this.isComplete) throw WAIT;
      if (!entry) break;
      records.push(entry.record);
    }
    return records;
  }

  lookAhead(mark: ColumnMark): Evidence {
    const search = this.#searches.get(mark) ?? { next: 0 };
    this.#searches.set(mark, search);
    const { offset = 0, rank = 0 } = this.#entries.get(this.#first) ?? {};
    search.next = Math.max(search.next, this.#first);
    for (; !search.certain; search.next++) {
      const entry = this.#entries.get(search.next);
      if ((entry?.offset ?? this.#bytes) > offset + MAX_SEARCH_BYTES) break;
      if ((entry?.rank ?? this.#records) > rank + MARK_SEARCH_RECORDS) break;
      if (!entry && !this.isComplete) throw WAIT;
      if (!entry) break;
      if (!entry.record.problem) this.#examine(entry.record, mark, search);
    }
    return search;
  }

  #examine({ edits }: LocatedRecord, mark: ColumnMark, search: Search): void {
    for (const cell of edits.filter(isCell)) {
      const number = cell.column.mark === mark && numberUnderMark(cell, this.plan);
      if (!number) continue;
      search.certain ??= mark.shownBy(number);
      search.doubtful ??= doubtfulMark(number);
    }
  }
}

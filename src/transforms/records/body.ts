import { CR, LF } from "../../bytes/ascii.js";
import { endOfFirstLine, lengthOfWholeLines } from "../../bytes/lines.js";
import { PendingBytes } from "../../bytes/pending-bytes.js";
import type { Head } from "../../formats/format.js";
import { type RawRecord, RecordCutter } from "../../formats/record-cutter.js";
import { BLOCK_SIZE } from "../../limits.js";
import type { FastForm } from "../../simd/fast-form.js";
import type { Scan } from "../../simd/host/memory/block.js";
import type { Destination } from "./commit.js";
import { type BodySetup, DocumentBody, roundLongRecord } from "./document-body.js";
import { GeneralForm } from "./general-form.js";

/** Starting csv-parse costs as much as several records, so while the fast form gets nowhere, batches double up to this. */
const LARGEST_BATCH = 256;
/** Keeps a block and its output within the SIMD code's address space. */
const LARGEST_FAST_BLOCK = 2 ** 27;

/** Rounds one input's records. The fast form goes as far as it can, the general form takes the next, and so on. */
export class Body {
  /** Undefined for a document too, which no other thread can share. */
  readonly fast: FastForm | undefined;
  readonly destination: Destination;
  /** Takes all of an input that is not cut into records. */
  readonly #document: DocumentBody | undefined;
  readonly #pending = new PendingBytes();
  readonly #cutter: RecordCutter;
  readonly #general: GeneralForm;
  #batchSize = 1;
  /** A long record has taken the place of the lines in the fast form's block. */
  #needsReload = false;

  constructor(
    private readonly setup: BodySetup,
    { bodyLine, isDocument }: Head,
  ) {
    const { run, table, fast, destination } = setup;
    const document = isDocument ? table.openDocument?.(destination.source, bodyLine) : undefined;
    this.#document = document && new DocumentBody(setup, document);
    this.fast = document ? undefined : fast;
    this.destination = destination;
    this.#cutter = new RecordCutter(table.syntax, run.plan.maxRecordSize, destination.source);
    this.#cutter.line = bodyLine;
    this.#general = new GeneralForm(run, table, destination, (record) => this.#scanAlone(record));
  }

  get isDocument(): boolean {
    return this.#document !== undefined;
  }

  /** Everything that was fed has been written, so the next byte starts a record. */
  get isBetweenRecords(): boolean {
    return this.#pending.length === 0 && !this.#general.isWaiting;
  }

  /** `isLast` saves a copy of a last record that has no line end. `end` must follow either way. */
  feed(chunk: Buffer, isLast = false): void {
    if (this.#document) this.#document.feed(chunk);
    else this.#feedRecords(chunk, isLast);
  }

  /** Writes out a scan that starts at the next byte. */
  accept(scan: Scan): void {
    this.#write(scan, this.#cutter.line);
    this.passLines(scan.lines);
  }

  /** Takes note of lines that another thread has written. */
  passLines(count: number): void {
    this.#cutter.line += count;
  }

  end(): void {
    this.#document?.end();
    if (this.#scanPending(true)) this.#round(this.#pending.bytes, true);
    this.flushWaiting();
    this.setup.fast?.finish();
  }

  /** Rounds the records that wait for later ones, because none will come. */
  flushWaiting(): void {
    this.#document?.flushWaiting();
    this.#general.round([], true);
  }

  #write(scan: Scan, line: number): void {
    this.fast?.accept(scan, this.destination.source, line);
    this.destination.output.write(scan.output);
    this.destination.rejects?.write(scan.rejects);
  }

  #feedRecords(chunk: Buffer, isLast: boolean): void {
    let rest = chunk;
    if (this.#pending.length > 0) {
      // Most often one line finishes the pending record, and the rest need not be copied.
      const seam = endOfFirstLine(chunk);
      this.#feedPending(chunk.subarray(0, seam));
      rest = chunk.subarray(seam);
    }
    if (this.#pending.length > 0) this.#feedPending(rest);
    else this.#pending.append(rest.subarray(this.#round(rest, isLast)));
  }

  #feedPending(bytes: Buffer): void {
    this.#pending.append(bytes);
    if (this.#scanPending(false)) this.#pending.drop(this.#round(this.#pending.bytes, false));
  }

  /** Goes on scanning the pending record, but leaves it to be cut again. True if it is all there. */
  #scanPending(atEndOfInput: boolean): boolean {
    const record = this.#cut(this.#pending.bytes, atEndOfInput, []);
    if (record) this.#cutter.line = record.line;
    return record !== undefined;
  }

  /** Returns the length of the whole records at the start of `bytes`, which it has dealt with. */
  #round(bytes: Buffer, atEndOfInput: boolean): number {
    const lines = this.#loadLines(bytes, atEndOfInput);
    let at = 0;
    while (at < bytes.length) {
      const scan = at < lines && !this.#general.isWaiting ? this.fast?.scan(at, lines) : undefined;
      if (scan?.input.length) {
        at += scan.input.length;
        this.accept(at > bytes.length ? withoutTemporaryLf(scan) : scan);
        this.#batchSize = 1;
      }

      const batch = this.#cutBatch(bytes.subarray(at), atEndOfInput);
      if (batch.length === 0) break;
      for (const record of batch) at += record.bytes.length;
      const long = isLong(batch.at(-1)) && batch.pop();
      this.#general.round(batch, false);
      if (long) this.#roundLong(long);
      if (this.#needsReload && at < lines) this.#loadLines(bytes, atEndOfInput);
      this.#needsReload = false;
      this.fast?.catchUp();
      this.#batchSize = Math.min(2 * this.#batchSize, LARGEST_BATCH);
    }
    return at;
  }

  /** Only its last record can be long. */
  #cutBatch(bytes: Buffer, atEndOfInput: boolean): RawRecord[] {
    const batch: RawRecord[] = [];
    for (let at = 0; batch.length < this.#batchSize && !isLong(batch.at(-1)); ) {
      const record = this.#cut(bytes.subarray(at), atEndOfInput, batch);
      if (!record) break;
      batch.push(record);
      at += record.bytes.length;
    }
    return batch;
  }

  #roundLong(record: RawRecord): void {
    const { source, rejects } = this.destination;
    const document = rejects || this.#general.isWaiting ? undefined : this.setup.table.openLongRecord?.(record, source);
    if (document) roundLongRecord(this.setup, document, record);
    else this.#general.round([record], false);
    this.#needsReload = true;
  }

  #scanAlone({ bytes, line }: RawRecord): (() => void) | undefined {
    this.#needsReload = true;
    this.fast?.catchUp();
    const length = this.#loadLines(bytes, true);
    const scan = length > 0 ? this.fast?.scan(0, length) : undefined;
    if (!scan?.input.length) return undefined;
    return () => this.#write(length > bytes.length ? withoutTemporaryLf(scan) : scan, line);
  }

  /**
   * Gives the fast form the whole lines, and returns their length. Appends a temporary LF to a last line that has none,
   * unless that LF could end up in the rejects.
   */
  #loadLines(bytes: Buffer, atEndOfInput: boolean): number {
    if (!this.fast || bytes.length > LARGEST_FAST_BLOCK) return 0;
    const lacksLineEnd = atEndOfInput && bytes.at(-1) !== LF && bytes.at(-1) !== CR;
    if (lacksLineEnd && this.destination.rejects) return 0;
    const lines = atEndOfInput ? bytes : bytes.subarray(0, lengthOfWholeLines(bytes));
    this.fast.load(lines, lacksLineEnd ? LF : undefined);
    return lines.length + Number(lacksLineEnd);
  }

  /** If the input breaks off here, the records before the break are written first. */
  #cut(bytes: Buffer, atEndOfInput: boolean, before: RawRecord[]): RawRecord | undefined {
    try {
      return this.#cutter.cut(bytes, atEndOfInput);
    } catch (error) {
      this.#general.round(before, true);
      throw error;
    }
  }
}

function withoutTemporaryLf(scan: Scan): Scan {
  return { ...scan, output: scan.output.subarray(0, -1) };
}

function isLong(record: RawRecord | undefined): boolean {
  return record !== undefined && record.end >= BLOCK_SIZE;
}

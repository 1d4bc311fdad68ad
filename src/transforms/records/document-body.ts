import { CR } from "../../bytes/ascii.js";
import { PendingBytes } from "../../bytes/pending-bytes.js";
import type { Document, LocatedRecord, Table } from "../../formats/format.js";
import type { RawRecord } from "../../formats/record-cutter.js";
import { JoinedSink } from "../../io/joined-sink.js";
import { BLOCK_SIZE } from "../../limits.js";
import type { FastForm } from "../../simd/fast-form.js";
import type { Run } from "../run/run.js";
import type { Destination } from "./commit.js";
import { GeneralForm } from "./general-form.js";

/** What rounds an input's records, and where they go. */
export interface BodySetup {
  run: Run;
  table: Table;
  fast: FastForm | undefined;
  destination: Destination;
}

/** Most often this much of a chunk finishes the pending token, and the rest need not be copied. */
const SEAM = 2 ** 10;
/** While the fast form gets nowhere, the general form's turns double up to so many entries. */
const LONGEST_TURN = 256;

/** Rounds a document. The fast form goes as far as it can, the general form takes the next entry, and so on. */
export class DocumentBody {
  readonly #pending = new PendingBytes();
  readonly #general: GeneralForm;
  #turn = 1;
  /** What is being rounded, how far it has been read and written, and the part that the fast form has. */
  #bytes: Buffer = Buffer.alloc(0);
  #at = 0;
  #written = 0;
  #window = { start: 0, end: 0 };

  constructor(
    private readonly setup: BodySetup,
    private readonly document: Document,
  ) {
    this.#general = new GeneralForm(setup.run, setup.table, setup.destination);
  }

  feed(chunk: Buffer): void {
    let rest = chunk;
    if (this.#pending.length > 0) {
      const seam = chunk.subarray(0, SEAM);
      this.#feedPending(seam);
      if (this.#pending.length <= seam.length) {
        rest = chunk.subarray(seam.length - this.#pending.length);
        this.#pending.drop(this.#pending.length);
      } else {
        rest = chunk.subarray(seam.length);
      }
    }
    if (this.#pending.length > 0) this.#feedPending(rest);
    else this.#pending.append(rest.subarray(this.#round(rest, false)));
  }

  end(): void {
    this.#round(this.#pending.bytes, true);
    this.flushWaiting();
  }

  /** Rounds the cells that wait for later ones, because none will come. */
  flushWaiting(): void {
    this.#general.round([], true);
  }

  #feedPending(bytes: Buffer): void {
    this.#pending.append(bytes);
    this.#pending.drop(this.#round(this.#pending.bytes, false));
  }

  /** Returns the length of the whole parts at the start of `bytes`, which it has dealt with. */
  #round(bytes: Buffer, atEndOfInput: boolean): number {
    this.#bytes = bytes;
    this.#at = this.#written = 0;
    this.#window = { start: 0, end: 0 };
    for (let goesOn = true; goesOn; ) {
      this.#turn = this.#scan() ? 1 : Math.min(2 * this.#turn, LONGEST_TURN);
      for (let entries = 0; goesOn && entries < this.#turn; entries++) goesOn = this.#roundEntry(atEndOfInput);
      this.#pass(this.#at);
      this.setup.fast?.catchUp();
    }
    return this.#at;
  }

  /** The fast form's turn. False if it gets nowhere. */
  #scan(): boolean {
    const { fast, destination } = this.setup;
    if (!fast || this.#general.isWaiting || !this.document.isBeforeEntry) return false;
    if (this.#at >= this.#window.end) this.#loadWindow(fast);
    const { start, end } = this.#window;
    const { line } = this.document;
    const scan = fast.scanDocument(this.document, this.#at - start, end - start);
    if (!scan) return false;
    fast.accept(scan, destination.source, line);
    destination.output.write(scan.output);
    this.#written = this.#at += scan.input.length;
    return true;
  }

  /** A window is no longer than a record may be, so nothing in it can be too long. Nor does it end within a CRLF. */
  #loadWindow(fast: FastForm): void {
    const length = Math.min(BLOCK_SIZE, this.setup.run.plan.maxRecordSize);
    const bytes = this.#bytes.subarray(this.#at, this.#at + length);
    const window = bytes.at(-1) === CR ? bytes.subarray(0, -1) : bytes;
    fast.load(window, 0);
    this.#window = { start: this.#at, end: this.#at + window.length };
  }

  /** The general form goes on until the next member, item or record. False if it runs out of input first. */
  #roundEntry(atEndOfInput: boolean): boolean {
    do {
      const { line } = this.document;
      const part = this.#readPart(atEndOfInput);
      if (!part) return false;
      if (part.edits.length > 0) {
        this.#pass(this.#at);
        this.#pass(part.end, part.edits, line);
      }
      this.#at = part.end;
      if (part.endsRecord) this.#general.roundPart({ raw: this.#cut(this.#written, line), kind: "data", edits: [] });
    } while (!this.document.isBeforeEntry);
    return true;
  }

  /** At a fault, all that comes before it is written first. */
  #readPart(atEndOfInput: boolean): ReturnType<Document["read"]> {
    try {
      return this.document.read(this.#bytes, this.#at, atEndOfInput);
    } catch (error) {
      this.#pass(this.#at);
      this.flushWaiting();
      throw error;
    }
  }

  #pass(end: number, edits: LocatedRecord["edits"] = [], line = 0): void {
    if (end > this.#written) this.#general.roundPart({ raw: this.#cut(end, line), kind: "part", edits });
  }

  #cut(end: number, line: number): RawRecord {
    const bytes = this.#bytes.subarray(this.#written, end);
    this.#written = end;
    return { bytes, end: bytes.length, line, lines: 0, isComment: false };
  }
}

/** Rounds a record as a document, in little more memory than its output, which is held until all of it is sure. */
export function roundLongRecord(setup: BodySetup, document: Document, record: RawRecord): void {
  const held = new PendingBytes();
  const output = new JoinedSink({ write: (bytes) => held.append(bytes), flush: async () => {} });
  const body = new DocumentBody({ ...setup, destination: { ...setup.destination, output } }, document);
  body.feed(record.bytes);
  body.end();
  setup.destination.output.write(held.bytes);
}

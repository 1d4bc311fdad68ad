import { isCell } from "../../cells/cell.js";
import type { LocatedRecord, Table } from "../../formats/format.js";
import type { RawRecord } from "../../formats/record-cutter.js";
import { BLOCK_SIZE } from "../../limits.js";
import type { Run } from "../run/run.js";
import { Committer, type Destination } from "./commit.js";
import { RecordQueue } from "./record-queue.js";
import { roundRecord } from "./round.js";
import { Settler } from "./settle.js";

/** The definition of right: rounds records one by one with csv-parse and big.js, and deals with bad ones. */
export class GeneralForm {
  readonly #queue: RecordQueue;
  readonly #settler: Settler;
  readonly #committer: Committer;

  constructor(
    private readonly run: Run,
    private readonly table: Table,
    private readonly destination: Destination,
    /** Has the fast form scan one record. Unless that fails, it gives the function that writes the result. */
    private readonly scanAlone?: (record: RawRecord) => (() => void) | undefined,
  ) {
    this.#queue = new RecordQueue(run.plan);
    this.#settler = new Settler(run, this.#queue, destination);
    this.#committer = new Committer(run, destination);
  }

  /** The next record must come here too: one is held up until later ones show how to read it, or the inspector asks. */
  get isWaiting(): boolean {
    return this.#queue.first !== undefined || this.destination.inspector?.needsEveryRecord === true;
  }

  round(records: readonly RawRecord[], atEndOfInput: boolean): void {
    if (records.length > 0) for (const record of this.table.locate(records)) this.#queue.push(record);
    this.#roundQueued(atEndOfInput);
    // A record that has to wait outlives the buffer that it was read into.
    if (this.#queue.first) for (const record of records) record.bytes = Buffer.from(record.bytes);
  }

  /** Takes a part of a document, which comes located. */
  roundPart(part: LocatedRecord): void {
    const mayWait = this.isWaiting || part.edits.length > 0;
    this.#queue.push(mayWait ? { ...part, raw: { ...part.raw, bytes: Buffer.from(part.raw.bytes) } } : part);
    this.#roundQueued(false);
  }

  /** A record's way: settle, round, commit. */
  #roundQueued(atEndOfInput: boolean): void {
    const queue = this.#queue;
    queue.isComplete = atEndOfInput;
    for (let record = queue.first; record && this.#settler.settle(record); record = queue.first) {
      const rounded = this.#handBack(record) ? undefined : roundRecord(record, this.run);
      if (rounded?.fate === "fails the run") {
        this.#settler.fault = rounded.fault;
        continue;
      }
      if (rounded) this.#committer.commit(record, rounded);
      queue.shift();
    }
  }

  /** A long text may be here only to be settled. True if the fast form has then searched it, and it is written. */
  #handBack(record: LocatedRecord): boolean {
    const { raw, edits, problem } = record;
    const isLongText =
      !problem && raw.end >= BLOCK_SIZE && edits.some((edit) => isCell(edit) && edit.column.rule.inside);
    const write = isLongText ? this.scanAlone?.(raw) : undefined;
    if (!write) return false;
    this.#committer.review(record);
    write();
    return true;
  }
}

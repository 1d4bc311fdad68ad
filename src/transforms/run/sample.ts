// The first records of a run's inputs, kept so that they can be surveyed apart from the run itself.

import { CR, LF } from "../../bytes/ascii.js";
import { PendingBytes } from "../../bytes/pending-bytes.js";
import type { InputHead } from "../../formats/format.js";
import type { Wrapping } from "../../io/decode.js";

export const SAMPLED_RECORDS = 1000;
/** For all inputs together. A JSON document, which is one record however long, has only this limit. */
const SAMPLED_BYTES = 2 ** 20;
const SAMPLED_INPUTS = 20;

/** The start of one input. */
export interface SampledInput {
  head: InputHead;
  info: Wrapping & { source: string | undefined };
  records: PendingBytes;
  /** The input may go on past these records. */
  isTruncated: boolean;
}

export class Sample {
  readonly inputs: SampledInput[] = [];
  /** Whether a limit has been reached, so that some of what was read may be missing here. */
  isTruncated = false;
  #bytesLeft = SAMPLED_BYTES;
  /** Of the input being read. Lines stand in for records, since they are far cheaper to count. */
  #linesLeft = 0;

  /** Worker threads must not start while this is true, since what they read does not come here. */
  get wantsMore(): boolean {
    return this.#linesLeft > 0 && this.#bytesLeft > 0;
  }

  /** Starts on the next input, with the records that were read along with its head. */
  begin(head: InputHead, info: SampledInput["info"]): void {
    this.#linesLeft = 0;
    if (!head.layout) return;
    if (this.inputs.length === SAMPLED_INPUTS || this.#bytesLeft === 0) {
      this.isTruncated = true;
      return;
    }
    this.#linesLeft = head.isDocument ? Infinity : SAMPLED_RECORDS;
    this.inputs.push({ head, info, records: new PendingBytes(), isTruncated: false });
    this.add(head.body);
  }

  add(chunk: Buffer): void {
    const input = this.inputs.at(-1);
    if (!input || !this.wantsMore) return;
    const length = this.#takeLines(chunk.subarray(0, this.#bytesLeft), input.records.bytes.at(-1));
    input.records.append(chunk.subarray(0, length));
    this.#bytesLeft -= length;
    if (this.wantsMore) return;
    input.isTruncated = this.isTruncated = true;
    // Minified JSON is one long line. Read as a document, a part of that line is enough.
    if (this.#linesLeft === SAMPLED_RECORDS) input.head = { ...input.head, isDocument: true };
  }

  /** Counts off the lines that are still wanted, and returns their length. Lines end with LF, CRLF or CR. */
  #takeLines(bytes: Buffer, byteBefore: number | undefined): number {
    const lineEnds = /\r\n?|\n/g;
    lineEnds.lastIndex = byteBefore === CR && bytes[0] === LF ? 1 : 0;
    const text = bytes.toString("latin1");
    while (lineEnds.test(text)) if (--this.#linesLeft === 0) return lineEnds.lastIndex;
    return bytes.length;
  }
}

// Carries allocation's values out of the SIMD code in the measuring pass, and their directions into it in the writing pass.

import type { ByteString } from "../../../bytes/text-encoding.js";
import type { Allocator, SharePlace } from "../../../cells/sums/allocator.js";
import type { Directions } from "../../../cells/sums/directions.js";
import { foldCurrency } from "../../../cells/sums/pending-sums.js";
import { WORD } from "../../layout/memory.js";
import { PROGRAM, Program } from "../../layout/program.js";
import { SHARE_CAPACITY, Share } from "../../layout/shares.js";
import type { Heap } from "../memory/heap.js";
import type { FastColumns } from "./fast-columns.js";

export interface ShareExchange {
  beforeScan(): void;
  /** `count` values were met by a scan that began on this line. */
  afterScan(count: number, firstLine: number): void;
}

export class ShareReader implements ShareExchange {
  readonly #log: number;

  constructor(
    private readonly heap: Heap,
    private readonly columns: FastColumns,
    private readonly allocator: Allocator,
  ) {
    this.#log = heap.allocateBuffer(SHARE_CAPACITY * Share.Count * WORD);
  }

  beforeScan(): void {
    this.heap.set(PROGRAM, Program.ShareLog, this.#log);
    this.heap.set(PROGRAM, Program.ShareLimit, SHARE_CAPACITY);
  }

  afterScan(count: number, firstLine: number): void {
    const { heap, allocator } = this;
    const doubles = new Float64Array(heap.bytes.buffer, this.#log, count * Share.Count);
    const words = new Int32Array(heap.bytes.buffer, this.#log, 2 * doubles.length);
    const place: SharePlace = { line: 0, record: 0, key: "", currency: "" };
    let currencyText = "";
    for (let at = 0; at < doubles.length; at += Share.Count) {
      const column = this.columns.at(wordOf(words, at, Share.Column));
      const { precision } = column.rule;
      place.line = place.record = firstLine + wordOf(words, at, Share.Line);
      place.key = this.#text(wordOf(words, at, Share.Group), wordOf(words, at, Share.GroupEnd), place.key);
      const text = this.#text(wordOf(words, at, Share.Currency), wordOf(words, at, Share.CurrencyEnd), currencyText);
      if (text !== currencyText) place.currency = foldCurrency(text);
      currencyText = text;

      const given = "holds" in precision ? { scale: wordOf(words, at, Share.Scale) } : precision;
      const isNegative = wordOf(words, at, Share.IsNegative) !== 0;
      const units = doubles[at + Share.Units] as number;
      const fraction = doubles[at + Share.Fraction] as number;
      allocator.groupFor(column, place, given).addParts(allocator.directions.reserve(), isNegative, units, fraction);
    }
  }

  /** Most texts equal the one before, which spares making a string. */
  #text(start: number, end: number, likely: ByteString): ByteString {
    const { bytes } = this.heap;
    let isSame = end - start === likely.length;
    for (let at = 0; isSame && at < likely.length; at++) isSame = bytes[start + at] === likely.charCodeAt(at);
    return isSame ? likely : this.heap.readText(start, end);
  }
}

/** A 32-bit field of the share that starts at this field of the log. */
function wordOf(words: Int32Array, share: number, field: Share): number {
  return words[2 * (share + field)] as number;
}

export class DirectionWriter implements ShareExchange {
  readonly #window: number;
  /** The numbers of the values whose directions are in the window. */
  #start = 0;
  #end = 0;

  constructor(
    private readonly heap: Heap,
    private readonly directions: Directions,
  ) {
    this.#window = heap.allocateBuffer(SHARE_CAPACITY);
  }

  beforeScan(): void {
    const { taken, decided } = this.directions;
    if (this.#end < Math.min(decided, taken + SHARE_CAPACITY / 2) || taken > this.#end) {
      const ready = this.directions.ready.subarray(0, SHARE_CAPACITY);
      this.heap.bytes.set(ready, this.#window);
      [this.#start, this.#end] = [taken, taken + ready.length];
    }
    this.heap.set(PROGRAM, Program.Directions, this.#window + taken - this.#start);
    this.heap.set(PROGRAM, Program.ShareLimit, this.#end - taken);
  }

  afterScan(count: number): void {
    this.directions.taken += count;
  }
}

// Carries allocation's values out of the SIMD code in the measuring pass, and their directions into it in the writing pass.

import type { ByteString } from "../../../bytes/text-encoding.js";
import type { Allocator } from "../../../cells/allocation/allocator.js";
import type { Directions } from "../../../cells/allocation/directions.js";
import type { ShareGroup } from "../../../cells/allocation/share-group.js";
import { foldCurrency } from "../../../cells/round-cell.js";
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
    let [groupText, currencyText, currency, recordPath] = ["", "", "", ""];
    let [address, line] = [0, -1];
    let group: ShareGroup | undefined;
    for (let at = 0; at < doubles.length; at += Share.Count) {
      const field = (name: Share): number => words[2 * (at + name)] as number;
      const column = this.columns.at(field(Share.Column));
      const { allocation, precision } = column.rule;
      const isAcross = allocation === "across";
      // Most values go where the one before them went, and need no new strings.
      let isSameGroup = address === field(Share.Column) && !isAcross;
      address = field(Share.Column);
      if (isAcross && line !== field(Share.Line)) {
        line = field(Share.Line);
        recordPath = `${firstLine + line}/`;
      }
      if (!this.#holds(field(Share.Group), field(Share.GroupEnd), groupText)) {
        groupText = heap.readText(field(Share.Group), field(Share.GroupEnd));
        isSameGroup = false;
      }
      if (!this.#holds(field(Share.Currency), field(Share.CurrencyEnd), currencyText)) {
        currencyText = heap.readText(field(Share.Currency), field(Share.CurrencyEnd));
        currency = foldCurrency(currencyText);
        isSameGroup = false;
      }
      if (!isSameGroup || !group) {
        const given = "step" in precision ? precision : { scale: field(Share.Scale) };
        group = allocator.groupFor(
          column,
          isAcross ? recordPath : groupText,
          currency,
          given,
          firstLine + field(Share.Line),
        );
      }
      const [units, fraction] = [doubles[at + Share.Units] as number, doubles[at + Share.Fraction] as number];
      group.addParts(allocator.directions.reserve(), field(Share.IsNegative) !== 0, units, fraction);
    }
  }

  #holds(start: number, end: number, text: ByteString): boolean {
    if (end - start !== text.length) return false;
    for (let at = 0; at < text.length; at++) if (this.heap.bytes[start + at] !== text.charCodeAt(at)) return false;
    return true;
  }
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

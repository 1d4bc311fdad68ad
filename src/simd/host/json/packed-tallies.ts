import { WORD } from "../../layout/memory.js";
import { COUNTER, Tally } from "../../layout/totals.js";
import type { Heap } from "../memory/heap.js";

/** A packed tally is a count, and then for each 32 bits that are not zero, their place and their value. */
const ITEM_SIZE = 5;

/** Holds tallies of reach 0 in a quarter of their size, which is mostly zeros after one cell. */
export class PackedTallies {
  /** Tallies of zeros, left by those that were packed. */
  readonly #spare: number[] = [];
  readonly #size: number;

  constructor(
    private readonly heap: Heap,
    comparedCount: number,
  ) {
    this.#size = Tally.Count * WORD + (2 + comparedCount) * COUNTER;
  }

  newTally(): number {
    return this.#spare.pop() ?? this.heap.allocateZeros(this.#size);
  }

  /** The tally's memory will be used again, so no scan may still count in it. */
  pack(tally: number): number {
    const places: number[] = [];
    for (let at = 0; at < this.#size; at += 4) if (this.heap.bytes.readInt32LE(tally + at) !== 0) places.push(at);
    const packed = this.heap.allocateZeros(1 + ITEM_SIZE * places.length);
    const { bytes } = this.heap;
    let out = bytes.writeUInt8(places.length, packed);
    for (const at of places) {
      out = bytes.writeInt32LE(bytes.readInt32LE(tally + at), bytes.writeUInt8(at / 4, out));
      bytes.writeInt32LE(0, tally + at);
    }
    this.#spare.push(tally);
    return packed;
  }

  unpack(packed: number): number {
    const tally = this.newTally();
    const { bytes } = this.heap;
    const end = packed + 1 + ITEM_SIZE * bytes.readUInt8(packed);
    for (let at = packed + 1; at < end; at += ITEM_SIZE)
      bytes.writeInt32LE(bytes.readInt32LE(at + 1), tally + 4 * bytes.readUInt8(at));
    return tally;
  }

  /** Lends a packed tally to `take`, which must leave it empty. */
  drain(packed: number, take: (tally: number) => void): void {
    const tally = this.unpack(packed);
    take(tally);
    this.heap.bytes.writeUInt8(0, packed);
    this.#spare.push(tally);
  }
}

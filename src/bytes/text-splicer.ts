import type { ByteString } from "./text-encoding.js";

/** Each piece takes some 40 bytes until it is joined, however short it is. */
const BYTES_OF_A_PIECE = 40;
const PIECES_IN_A_BATCH = 4096;

/** Copies a text with some spans replaced, in order. Millions of them take little more memory than the result. */
export class TextSplicer {
  readonly #batches: ByteString[][] = [];
  #batch: ByteString[] = [];
  #copied = 0;

  constructor(private readonly original: ByteString) {}

  replace(start: number, end: number, text: ByteString): void {
    this.#batch.push(this.original.slice(this.#copied, start), text);
    this.#copied = end;
    if (this.#batch.length < PIECES_IN_A_BATCH) return;
    // Joining long pieces would only make one more copy of them.
    const length = this.#batch.reduce((sum, piece) => sum + piece.length, 0);
    this.#batches.push(length < BYTES_OF_A_PIECE * PIECES_IN_A_BATCH ? [this.#batch.join("")] : this.#batch);
    this.#batch = [];
  }

  finish(): ByteString {
    this.#batch.push(this.original.slice(this.#copied));
    return (this.#batches.length > 0 ? [...this.#batches, this.#batch].flat() : this.#batch).join("");
  }
}

import type { ByteString } from "./text-encoding.js";

/** Each piece takes some 40 bytes until it is joined, however short it is. */
const MOST_PIECES = 4096;

/** Copies a text with some spans replaced, in order. Millions of them take little more memory than the result. */
export class TextSplicer {
  #joined = "";
  #pieces: ByteString[] = [];
  #copied = 0;

  constructor(private readonly original: ByteString) {}

  replace(start: number, end: number, text: ByteString): void {
    this.#pieces.push(this.original.slice(this.#copied, start), text);
    this.#copied = end;
    if (this.#pieces.length < MOST_PIECES) return;
    this.#joined += this.#pieces.join("");
    this.#pieces = [];
  }

  finish(): ByteString {
    return this.#joined + this.#pieces.join("") + this.original.slice(this.#copied);
  }
}

import type { ByteString } from "../../../bytes/text-encoding.js";
import { Dictionary as Field } from "../../layout/memory.js";
import type { Heap } from "./heap.js";

/** TypeScript's way into one of assembly/base/dictionary.ts's hash tables. */
export class Dictionary {
  readonly address: number;
  #key = 0;
  #keyCapacity = -1;

  constructor(
    private readonly heap: Heap,
    private readonly payloadSize: number,
  ) {
    this.address = heap.addStructs(Field.Count, [{ [Field.PayloadSize]: payloadSize }]);
  }

  get size(): number {
    return this.heap.get(this.address, Field.Entries);
  }

  /** The address of the payload, or 0. */
  find(kind: number, key: ByteString): number {
    return this.heap.instance.find(this.address, kind, ...this.#place(key));
  }

  /** As `find`, but a key that is not there is added if there is memory for it. */
  findOrAdd(kind: number, key: ByteString): number {
    const { instance } = this.heap;
    const [start, end] = this.#place(key);
    return instance.find(this.address, kind, start, end) || instance.add(this.address, kind, start, end);
  }

  keyOf(entry: number): ByteString {
    const text = entry + this.payloadSize + 4;
    return this.heap.readText(text + 4, text + 4 + this.heap.bytes.readUInt32LE(text));
  }

  #place(key: ByteString): [start: number, end: number] {
    if (key.length > this.#keyCapacity) {
      this.#keyCapacity = 2 * key.length + 64;
      this.#key = this.heap.allocateBuffer(this.#keyCapacity);
    }
    return [this.#key, this.#key + this.heap.bytes.write(key, this.#key, "latin1")];
  }
}

import type { ByteString } from "../../bytes/text-encoding.js";

/** The keys of `--allocate-by` so far. While they rise, as IDs do, none can be a repeat, and so none is hashed. */
export class SeenKeys {
  #keys: ByteString[] | Set<ByteString> = [];

  get size(): number {
    return Array.isArray(this.#keys) ? this.#keys.length : this.#keys.size;
  }

  /** False if the key has been seen before. */
  add(key: ByteString): boolean {
    if (Array.isArray(this.#keys)) {
      const last = this.#keys.at(-1);
      const rises = last === undefined || (key.length === last.length ? key > last : key.length > last.length);
      if (rises) return this.#keys.push(key) > 0;
      this.#keys = new Set(this.#keys);
    }
    const sizeBefore = this.#keys.size;
    return this.#keys.add(key).size > sizeBefore;
  }
}

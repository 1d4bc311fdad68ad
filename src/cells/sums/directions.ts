/**
 * Whether each allocated value goes up or down, in the order of the input. The measuring pass reserves a place for each
 * value and fills it once the value's group is complete. The writing pass then takes them one by one.
 */
export class Directions {
  /** These three count values from the start of the run. Those before `decided` have their direction. */
  reserved = 0;
  decided = 0;
  taken = 0;
  /** 1 for up. Its first byte is for the value number `#first`. */
  #bytes = new Uint8Array(1024);
  #first = 0;

  /** Returns the number of a new value, which goes down unless it is raised. */
  reserve(): number {
    if (this.reserved - this.#first === this.#bytes.length) this.#makeRoom();
    return this.reserved++;
  }

  raise(value: number): void {
    this.#bytes[value - this.#first] = 1;
  }

  /** Those that are decided and not yet taken. */
  get ready(): Uint8Array {
    return this.#bytes.subarray(this.taken - this.#first, this.decided - this.#first);
  }

  #makeRoom(): void {
    const kept = this.#bytes.subarray(this.taken - this.#first);
    this.#bytes = new Uint8Array(2 * kept.length + 1024);
    this.#bytes.set(kept);
    this.#first = this.taken;
  }
}

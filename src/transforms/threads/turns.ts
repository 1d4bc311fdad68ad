/** What the threads have in common. Blocks are numbered in the order of the input. */
export enum Shared {
  /** How many blocks have been claimed, and which is next to be read. */
  Claimed,
  ReadTurn,
  /** Twice the number of the block that is next to be written, plus one if it waits for the main thread. */
  WriteTurn,
  /** The length of the unfinished line that the last block left for the next. */
  Carried,
  /** The input has ended, stalled or failed, or the main thread is leaving. */
  StopsReading,
  /** The system's number for the failure of a read, or 0. */
  ReadErrno,
  /** How many threads are scanning, plus `LOCKED` while the main thread changes the program. */
  Scanning,
  // The rest belong to whoever has the turn to write.
  /** The next block starts a record, and everything before it is out. */
  IsClean,
  /** The worker whose block waits for the main thread, and how much of its output it wrote. */
  Asker,
  Written,
  /** What threads have written since the main thread last counted. */
  Bytes,
  Lines,
  Count,
}

const LOCKED = 2 ** 16;

/** The turns to read and to write, and the lock on the program, as integers in shared memory. */
export class Turns {
  constructor(readonly words: Int32Array = new Int32Array(new SharedArrayBuffer(4 * Shared.Count))) {}

  get(index: Shared): number {
    return Atomics.load(this.words, index);
  }

  /** This and `add` return what was there before. */
  set(index: Shared, value: number): number {
    const before = Atomics.exchange(this.words, index, value);
    Atomics.notify(this.words, index);
    return before;
  }

  add(index: Shared, amount: number): number {
    const before = Atomics.add(this.words, index, amount);
    Atomics.notify(this.words, index);
    return before;
  }

  /** Claims the next block, waits for the turn to read it, and returns its number. */
  claimBlock(): number {
    const block = this.add(Shared.Claimed, 1);
    this.#waitFor(Shared.ReadTurn, (turn) => turn === block);
    return block;
  }

  passReadTurn(): void {
    this.add(Shared.ReadTurn, 1);
  }

  waitForWriteTurn(block: number): void {
    this.#waitFor(Shared.WriteTurn, (turn) => turn === 2 * block);
  }

  /** For the main thread. False when a worker asks for it before its own turn has come. */
  waitForWriteTurnOrAsker(block: number): boolean {
    return this.#waitFor(Shared.WriteTurn, (turn) => turn === 2 * block || turn % 2 === 1) === 2 * block;
  }

  /** Leaves a worker's turn to the main thread, and waits until that has passed it on. */
  askMainThread(worker: number, written: number): void {
    this.set(Shared.Asker, worker);
    this.set(Shared.Written, written);
    const asking = this.add(Shared.WriteTurn, 1) + 1;
    this.#waitFor(Shared.WriteTurn, (turn) => turn > asking);
  }

  passWriteTurn(): void {
    this.add(Shared.WriteTurn, 2 - (this.get(Shared.WriteTurn) % 2));
  }

  /** Many workers may scan at once, but none while the program is locked. */
  whileScanning(scan: () => void): void {
    while (this.add(Shared.Scanning, 1) >= LOCKED) {
      this.add(Shared.Scanning, -1);
      this.#waitFor(Shared.Scanning, (scanning) => scanning < LOCKED);
    }
    try {
      scan();
    } finally {
      this.add(Shared.Scanning, -1);
    }
  }

  /** This and `unlockProgram` are for the main thread, and either may be repeated. */
  lockProgram(): void {
    if (this.get(Shared.Scanning) < LOCKED) this.add(Shared.Scanning, LOCKED);
    this.#waitFor(Shared.Scanning, (scanning) => scanning === LOCKED);
  }

  unlockProgram(): void {
    if (this.get(Shared.Scanning) >= LOCKED) this.add(Shared.Scanning, -LOCKED);
  }

  #waitFor(index: Shared, isReady: (value: number) => boolean): number {
    while (true) {
      const value = this.get(index);
      if (isReady(value)) return value;
      Atomics.wait(this.words, index, value);
    }
  }
}

/** What the threads have in common. Blocks are numbered in the order of the input. */
export enum Word {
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
  /** What workers have written since the main thread last counted. */
  Bytes,
  Lines,
  Records,
  ReachedLow,
  ReachedHigh,
  Count,
}

const LOCKED = 2 ** 16;

/** Words in shared memory, and the turns and the lock that threads keep in them. */
export class Board {
  constructor(readonly words: Int32Array = new Int32Array(new SharedArrayBuffer(4 * Word.Count))) {}

  get(word: Word): number {
    return Atomics.load(this.words, word);
  }

  /** This and `add` return what the word held before. */
  set(word: Word, value: number): number {
    const before = Atomics.exchange(this.words, word, value);
    Atomics.notify(this.words, word);
    return before;
  }

  add(word: Word, amount: number): number {
    const before = Atomics.add(this.words, word, amount);
    Atomics.notify(this.words, word);
    return before;
  }

  /** Claims the next block, waits for the turn to read it, and returns its number. */
  claimBlock(): number {
    const block = this.add(Word.Claimed, 1);
    this.#waitFor(Word.ReadTurn, (turn) => turn === block);
    return block;
  }

  passReadTurn(): void {
    this.add(Word.ReadTurn, 1);
  }

  waitForWriteTurn(block: number): void {
    this.#waitFor(Word.WriteTurn, (turn) => turn === 2 * block);
  }

  /** For the main thread. False when a worker asks for it before its own turn has come. */
  waitForWriteTurnOrAsker(block: number): boolean {
    return this.#waitFor(Word.WriteTurn, (turn) => turn === 2 * block || turn % 2 === 1) === 2 * block;
  }

  /** Leaves a worker's turn to the main thread, and waits until that has passed it on. */
  askMainThread(lane: number, written: number): void {
    this.set(Word.Asker, lane);
    this.set(Word.Written, written);
    const asking = this.add(Word.WriteTurn, 1) + 1;
    this.#waitFor(Word.WriteTurn, (turn) => turn > asking);
  }

  passWriteTurn(): void {
    this.add(Word.WriteTurn, 2 - (this.get(Word.WriteTurn) % 2));
  }

  /** Many threads may scan at once, but none while the program is locked. */
  whileScanning(scan: () => void): void {
    while (this.add(Word.Scanning, 1) >= LOCKED) {
      this.add(Word.Scanning, -1);
      this.#waitFor(Word.Scanning, (scanning) => scanning < LOCKED);
    }
    try {
      scan();
    } finally {
      this.add(Word.Scanning, -1);
    }
  }

  /** This and `unlockProgram` are for the main thread, and either may be repeated. */
  lockProgram(): void {
    if (this.get(Word.Scanning) < LOCKED) this.add(Word.Scanning, LOCKED);
    this.#waitFor(Word.Scanning, (scanning) => scanning === LOCKED);
  }

  unlockProgram(): void {
    if (this.get(Word.Scanning) >= LOCKED) this.add(Word.Scanning, -LOCKED);
  }

  #waitFor(word: Word, isReady: (value: number) => boolean): number {
    while (true) {
      const value = this.get(word);
      if (isReady(value)) return value;
      Atomics.wait(this.words, word, value);
    }
  }
}

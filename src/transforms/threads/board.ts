/** What the threads have in common. Blocks are numbered in the order of the input. */
export enum Word {
  /** How many blocks have been claimed, and which is next to be read. */
  Claimed,
  ReadTurn,
  /** Twice the number of the block that is next to be written, plus one if it waits for the main thread. */
  WriteTurn,
  /** The length of the unfinished line that the last block left for the next. */
  Carried,
  HasEnded,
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

export const LOCKED: number = 2 ** 16;

/** Words in shared memory that threads can wait on. */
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

  waitFor(word: Word, isReady: (value: number) => boolean): number {
    while (true) {
      const value = this.get(word);
      if (isReady(value)) return value;
      Atomics.wait(this.words, word, value);
    }
  }
}

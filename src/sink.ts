/** Where bytes go. */
export interface Sink {
  /** The bytes may be overwritten as soon as this returns. */
  write(bytes: Buffer): void;
  /** Passes on what has been written, and settles when there is room for more. */
  flush(): Promise<void>;
}

export const DISCARD: Sink = { write: () => {}, flush: async () => {} };

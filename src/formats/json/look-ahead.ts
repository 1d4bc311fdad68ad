import type { ByteString } from "../../bytes/text-encoding.js";
import { Problem } from "../../errors.js";
import type { StrictScanner } from "./strict-scanner.js";

/**
 * Reads on from a token until a value ends: the one that starts there, or a container around it. It
 * resumes where it stopped, so each call must bring the same bytes, and more.
 */
export class LookAhead {
  /** Of that value's members with a wanted key, the last values, as they are written. */
  readonly members: Map<string, ByteString> = new Map();
  /** How far it has read. */
  length = 0;
  #isDone = false;
  #wanted: { key: string; start?: number } | undefined;

  /** `depth` containers stay open around the value. `wantedKey` takes a key as it is written. */
  constructor(
    readonly scanner: StrictScanner,
    private readonly depth: number,
    private readonly wantedKey: (written: ByteString) => string | undefined = () => undefined,
  ) {}

  /** How far from `start` the value ends. Undefined until it is all there. */
  read(bytes: Buffer, start: number, atEndOfInput: boolean): number | Problem | undefined {
    const { scanner, depth } = this;
    while (!this.#isDone) {
      const at = start + this.length;
      const token = scanner.peek(bytes, at, atEndOfInput);
      if (token === undefined || token instanceof Problem) return token;
      if (this.#wanted && token !== "space" && token !== "colon") this.#wanted.start ??= this.length;
      scanner.take(token, bytes, at);
      this.length = scanner.end - start;
      this.#isDone = scanner.closers.length === depth;
      if (scanner.closers.length !== depth + 1) continue;
      if (token === "key") {
        const key = this.wantedKey(bytes.toString("latin1", at + 1, scanner.end - 1));
        this.#wanted = key === undefined ? undefined : { key };
      } else if (this.#wanted && scanner.isAfterValue) {
        this.members.set(this.#wanted.key, bytes.toString("latin1", start + (this.#wanted.start ?? 0), scanner.end));
        this.#wanted = undefined;
      }
    }
    return this.length;
  }
}

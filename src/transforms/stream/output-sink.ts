import { JoinedSink } from "../../io/joined-sink.js";

/** The main output, which can take bytes ahead of their turn and then leaves them out when they come again. */
export class OutputSink extends JoinedSink {
  readonly #ahead: Buffer[] = [];

  override get descriptor(): number | undefined {
    return this.#ahead.length === 0 ? super.descriptor : undefined;
  }

  writeAhead(bytes: Buffer): void {
    this.#ahead.push(bytes);
    super.write(bytes);
  }

  override write(bytes: Buffer): void {
    let rest = bytes;
    for (let ahead = this.#ahead[0]; ahead && rest.length > 0; ahead = this.#ahead[0]) {
      const length = Math.min(ahead.length, rest.length);
      if (ahead.compare(rest, 0, length, 0, length) !== 0) throw new Error("a line changed after it had been written");
      if (length === ahead.length) this.#ahead.shift();
      else this.#ahead[0] = ahead.subarray(length);
      rest = rest.subarray(length);
    }
    super.write(rest);
  }
}

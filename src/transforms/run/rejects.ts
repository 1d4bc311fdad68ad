import { UTF8_BOM, withoutBom } from "../../bytes/text-encoding.js";
import type { Utf16 } from "../../bytes/utf16.js";
import { escapeControls, RoundxError } from "../../errors.js";
import type { InputHead } from "../../formats/format.js";
import type { Decoded } from "../../io/decode.js";
import { JoinedSink } from "../../io/joined-sink.js";
import type { Sink } from "../../io/sink.js";

/** Of a longer header, only this much is compared with that of an earlier file of rejects. */
const COMPARED_LENGTH = 2 ** 20;

/** Where bad records go: a file that reads as the input does, with the same encoding, skipped lines and header. */
export class Rejects {
  readonly #joined: RejectsSink;
  #names: string | undefined;
  /** The file of rejects that this one continues, unless that was empty. */
  #earlier: { source: string; start: Buffer } | undefined;

  constructor(private readonly sink: Sink) {
    this.#joined = new RejectsSink(sink);
  }

  /** Starts with what the file already holds, since that may be the only copy. */
  async continueFrom({ chunks, utf16 }: Decoded, source: string): Promise<void> {
    let start: Buffer = Buffer.alloc(0);
    for await (const chunk of chunks) {
      if (chunk.length === 0) continue;
      const text = start.length === 0 ? withoutBom(chunk) : chunk;
      if (start.length === 0) this.#joined.startPart(utf16);
      if (text.length < chunk.length) this.#joined.writeRaw(UTF8_BOM);
      if (start.length < COMPARED_LENGTH) start = Buffer.concat([start, text]);
      this.#earlier = { source, start };
      this.#joined.write(text);
      await this.sink.flush();
    }
  }

  /** Files that are edited in place may differ, so in a new file a header is written whenever it changes. */
  startTable(
    { hasBom, skipped, declaration, header }: InputHead,
    input: { source?: string; utf16?: Utf16 },
    skip = 0,
  ): JoinedSink {
    if (!this.#joined.startPart(input.utf16)) throw this.#mismatch("encoding", input.source);
    const names = JSON.stringify(header?.names() ?? []);
    const isFirst = this.#names === undefined;
    if (this.#earlier?.start.length) {
      const head = header && Buffer.concat([declaration, header.record.bytes]);
      // Rejects of an earlier release lack the skipped lines.
      const starts = [afterLines(this.#earlier.start, skip), this.#earlier.start];
      const fits = isFirst ? !head || starts.some((start) => startsWithLines(start, head)) : names === this.#names;
      if (!fits) throw this.#mismatch("header", input.source);
    } else {
      if (isFirst && hasBom && !this.#earlier) this.#joined.writeRaw(UTF8_BOM);
      if (isFirst && skip > 0) this.#joined.lead = skipped ?? Buffer.alloc(skip, "\n");
      if (isFirst) this.#joined.write(declaration);
      if (header && names !== this.#names) this.#joined.write(header.record.bytes);
    }
    this.#names = names;
    return this.#joined;
  }

  #mismatch(what: string, source: string | undefined): RoundxError {
    const others = this.#earlier
      ? `the rejects already in ${escapeControls(this.#earlier.source)}`
      : "the files before it";
    return new RoundxError("bad-input", `its ${what} differs from that of ${others}`, {
      source,
      hint: "round it by itself, with a --rejects file of its own",
    });
  }
}

/** The rejects start with the lines of `--skip`, so that the same flags read them. With no header or record, they stay empty. */
class RejectsSink extends JoinedSink {
  lead: Buffer | undefined;

  override write(bytes: Buffer): void {
    if (bytes.length === 0) return;
    if (this.lead) super.write(this.lead);
    this.lead = undefined;
    super.write(bytes);
  }
}

function afterLines(text: Buffer, count: number): Buffer {
  const lines = text.toString("latin1").split(/\r\n?|\n/);
  return Buffer.from(lines.slice(count).join("\n"), "latin1");
}

/** Whichever line ends the two have. */
function startsWithLines(text: Buffer, lines: Buffer): boolean {
  const unify = (bytes: Buffer): string =>
    `${bytes.toString("latin1", 0, COMPARED_LENGTH)}\n`.replace(/[\r\n]+/g, "\n");
  return unify(text).startsWith(unify(lines));
}

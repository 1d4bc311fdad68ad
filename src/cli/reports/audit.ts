import { stringify } from "csv-stringify/sync";
import { DIGIT_0, DIGIT_9, POINT } from "../../bytes/ascii.js";
import { type ByteString, type TextCodec, utf8Bytes } from "../../bytes/text-encoding.js";
import { TextWriter } from "../../bytes/text-writer.js";
import type { Change, RowWriter } from "../../cells/cell.js";
import type { Sink } from "../../io/sink.js";
import { defuse, defuseCell } from "./formulas.js";

/** Bounds the memory for spellings, of which an input with odd cells has no end. */
const MAX_REMEMBERED = 2 ** 14;

/** Writes a CSV row for every changed cell. csv-stringify takes longer than rounding does, so its results are cached. */
export class Audit implements RowWriter {
  readonly #rows: TextWriter;
  /** Each name with the commas beside it. */
  readonly #sources = new Map<string, string>();
  readonly #names = new Map<string, string>();
  /** For a cell with its digits all alike: what goes before and after it, or null if more than that is needed. */
  readonly #wrappings = new Map<string, [string, string] | null>();

  constructor(
    private readonly sink: Sink,
    private readonly codec: TextCodec,
  ) {
    this.#rows = new TextWriter((bytes) => sink.write(bytes));
    this.#rows.write("file,line,column,before,after\n");
  }

  add({ source = "", line, column, before, after }: Change): void {
    const rows = this.#rows;
    rows.write(remembered(this.#sources, source, spellSource));
    rows.writeCount(line);
    rows.write(remembered(this.#names, column.outputName, spellColumn));
    rows.write(this.#spellCell(before));
    rows.write(",");
    rows.write(this.#spellCell(after));
    rows.write("\n");
  }

  spellName(name: string): ByteString {
    return utf8Bytes(spell(defuse(name)));
  }

  writeRows(bytes: Buffer): void {
    this.#rows.flush();
    this.sink.write(bytes);
  }

  flush(): Promise<void> {
    this.#rows.flush();
    return this.sink.flush();
  }

  #spellCell(text: string): string {
    if (isPlainNumber(text)) return text;
    const wrapping = remembered(this.#wrappings, text.replace(/[2-9]/g, "1"), (shape) => {
      const spelled = spell(defuseCell(shape, this.codec));
      const at = spelled.indexOf(shape);
      return at < 0 || shape.includes('"') ? null : [spelled.slice(0, at), spelled.slice(at + shape.length)];
    });
    return wrapping ? wrapping[0] + text + wrapping[1] : spell(defuseCell(text, this.codec));
  }
}

function isPlainNumber(text: string): boolean {
  for (let at = text.length > 1 && text[0] === "-" ? 1 : 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code !== POINT && (code < DIGIT_0 || code > DIGIT_9)) return false;
  }
  return true;
}

function spellSource(source: string): string {
  return `${spell(defuse(source))},`;
}

function spellColumn(name: string): string {
  return `,${spell(defuse(name))},`;
}

function spell(text: string): string {
  return text === "" ? text : stringify([[text]], { eof: false });
}

function remembered<T>(known: Map<string, T>, key: string, make: (key: string) => T): T {
  const found = known.get(key);
  if (found !== undefined) return found;
  if (known.size === MAX_REMEMBERED) known.clear();
  const made = make(key);
  known.set(key, made);
  return made;
}

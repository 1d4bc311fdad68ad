// The CSV files of `--audit` and `--errors`. A spreadsheet that opens one must not run any of its cells.

import { DIGIT_0, DIGIT_9, POINT } from "../../bytes/ascii.js";
import { type ByteString, type TextCodec, utf8Bytes } from "../../bytes/text-encoding.js";
import { TextWriter } from "../../bytes/text-writer.js";
import type { RowWriter } from "../../cells/cell.js";
import { readNumberText } from "../../cells/number-text.js";
import type { Sink } from "../../io/sink.js";

const STARTS_A_FORMULA = /^[=+\-@\t\r＝＋－＠]/;
/** Bounds the memory for spellings, of which an input with odd cells has no end. */
const MAX_REMEMBERED = 2 ** 14;

/** Writes rows of a file, a line, a column and two texts. */
export class CellList implements RowWriter {
  readonly #rows: TextWriter;
  /** Each name with the commas beside it. */
  readonly #sources = new Map<string, string>();
  readonly #names = new Map<string, string>();
  /** For a text with its digits all alike. */
  readonly #isNumber = new Map<string, boolean>();

  /** `titles` are those of the two texts. */
  constructor(
    private readonly sink: Sink,
    private readonly codec: TextCodec,
    titles: string,
  ) {
    this.#rows = new TextWriter((bytes) => sink.write(bytes));
    this.#rows.write(`file,line,column,${titles}\n`);
  }

  add(source: string | undefined, line: number, column: string | undefined, first: string, second: string): void {
    const rows = this.#rows;
    rows.write(remembered(this.#sources, source ?? "", spellSource));
    rows.writeCount(line);
    rows.write(remembered(this.#names, column ?? "", spellColumn));
    rows.write(this.#spellCell(first));
    rows.write(",");
    rows.write(this.#spellCell(second));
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

  /** A negative number stays one. */
  #spellCell(text: string): string {
    if (isBareNumber(text)) return text;
    const isSafe =
      !STARTS_A_FORMULA.test(text) || remembered(this.#isNumber, text.replace(/[2-9]/g, "1"), this.#readsAsNumber);
    return spell(isSafe ? text : defuse(text));
  }

  readonly #readsAsNumber = (text: string): boolean =>
    /^-[\d.,]+$/.test(text) || readNumberText(utf8Bytes(text), this.codec) !== undefined;
}

function isBareNumber(text: string): boolean {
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

/** csv-stringify would take longer than rounding does. */
function spell(text: string): string {
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function defuse(text: string): string {
  return STARTS_A_FORMULA.test(text) ? `'${text}` : text;
}

function remembered<T>(known: Map<string, T>, key: string, make: (key: string) => T): T {
  const found = known.get(key);
  if (found !== undefined) return found;
  if (known.size === MAX_REMEMBERED) known.clear();
  const made = make(key);
  known.set(key, made);
  return made;
}

import type { ByteString } from "../../bytes/text-encoding.js";
import type { RawRecord } from "../record-cutter.js";
import { type CellKind, DECIMAL, isJoinedNumber, isNumber, kindOf } from "./cell-kinds.js";
import { SplitRecord, textOf } from "./split-record.js";

/** Of a wider row, only this many cells at each end are weighed. */
const WEIGHED_CELLS = 100;
/** Before a delimiter, `#1001` is an order's number. A line such as `#1 scan` is a comment. */
const ANNOTATION = /^\s*(?:#(?!\d)|!|\/\/)|[:=]\s*$/;
/** Many a column's name starts with `%`, so only a space after it makes a comment. */
const COMMENT_SIGN = /^(?:#(?!\d.*[,;|\t])|!|%(?=[%\s]|$))/;
/** A cell that another delimiter ends or starts, or an open bracket. But an ID such as `gi|250|` is whole. */
const MISSPLIT = /\S\t+\S|[,;]\s*$|^[^|]*\|\s*$|\s\|\s*$|^\s*[,;|\t]|[,;|\\]"|^\s*[[{(][^\]})]*$/;
const MARKER = /^#(?:fields:?)?$/i;
/** Between other delimiters, `%` is a column's name. */
const SPACED_MARKER = /^[!%]$/;

/** What a record looks like when one delimiter splits it. Each thing is worked out when asked. */
export class Row extends SplitRecord {
  readonly #kinds: CellKind[] = [];
  #positions: number[] | undefined;
  #filled: number | undefined;
  #numberLength: number | undefined;
  readonly #is: Partial<Record<"values" | "names" | "annotation" | "missplit" | "decimal", boolean>> = {};

  kindAt(position: number): CellKind {
    const slot = position < WEIGHED_CELLS ? position : position - Math.max(0, this.width - 2 * WEIGHED_CELLS);
    if (slot !== position && slot < WEIGHED_CELLS) return kindOf(this.cell(position), this.plan);
    this.#kinds[slot] ??= kindOf(this.cell(position), this.plan);
    return this.#kinds[slot];
  }

  isNumberAt(position: number): boolean {
    return isNumber(this.kindAt(position));
  }

  /** A number with a mark between digits. */
  isDecimalAt(position: number): boolean {
    return this.isNumberAt(position) && DECIMAL.test(this.cell(position));
  }

  /** For a part of it that is no cell. */
  isNumberText(text: ByteString): boolean {
    return isNumber(kindOf(text, this.plan));
  }

  /** The positions of the cells that are weighed: all, unless the row is very wide. */
  get positions(): number[] {
    const { width } = this;
    if (this.#positions) return this.#positions;
    this.#positions = [];
    for (let position = 0; position < width; position++) {
      if (position === WEIGHED_CELLS) position = Math.max(position, width - WEIGHED_CELLS);
      this.#positions.push(position);
    }
    return this.#positions;
  }

  count(...kinds: CellKind[]): number {
    return this.positions.filter((position) => kinds.includes(this.kindAt(position))).length;
  }

  has(...kinds: CellKind[]): boolean {
    return this.positions.some((position) => kinds.includes(this.kindAt(position)));
  }

  get filled(): number {
    this.#filled ??= this.positions.filter((position) => this.cell(position).trim() !== "").length;
    return this.#filled;
  }

  get hasDecimal(): boolean {
    this.#is.decimal ??= DECIMAL.test(this.text) && this.positions.some((position) => this.isDecimalAt(position));
    return this.#is.decimal;
  }

  /** Numbers, alone or with dates and nulls. This is data even in first place. */
  get isValues(): boolean {
    this.#is.values ??= !this.has("text") && this.has("year", "number");
    return this.#is.values;
  }

  /** It could be a header. */
  get isNames(): boolean {
    this.#is.names ??= !this.has("null", "number") && !this.isValues;
    return this.#is.names;
  }

  /** A comment, or a label such as `Site:` with its value, as preambles are made of. */
  get isAnnotation(): boolean {
    this.#is.annotation ??= ANNOTATION.test(this.cell(0)) || (this.text[0] === "#" && this.isComment);
    return this.#is.annotation;
  }

  get isComment(): boolean {
    return commentSignOf(this.text) !== undefined;
  }

  /** Zeek and W3C logs name their columns on such a line. */
  get isFieldsLine(): boolean {
    return /^\s*#fields/i.test(this.cell(0));
  }

  get isSpaced(): boolean {
    return this.dialect.splitting === "whitespace";
  }

  /** Its commas may be those of one number, as in `1,999.96`. But `19.971,` is a cell and an empty one. */
  get isJoinedNumber(): boolean {
    return this.dialect.delimiter === "," && isJoinedNumber(this.text, this.plan);
  }

  /** It starts with a sign such as `#`, which may have no column beneath it. A last delimiter explains the width as well. */
  get hasMarker(): boolean {
    const first = this.cell(0).trim();
    const isMarker = MARKER.test(first) || (this.isSpaced && SPACED_MARKER.test(first));
    return this.width > 1 && isMarker && this.cell(this.width - 1).trim() !== "";
  }

  /** The delimiter has cut through quotes or a list, or has passed over a likelier one. */
  get isMissplit(): boolean {
    const { quote } = this.dialect;
    this.#is.missplit ??= this.positions.some((position) => {
      const field = this.field(position);
      return field?.quoted === false && (field.text[0] === quote || MISSPLIT.test(field.text));
    });
    return this.#is.missplit;
  }

  /** A cell opens a quote, and has a backslashed one that does not close it cleanly. */
  get hasStrayQuote(): boolean {
    const { quote = "", escape: escaper = quote, delimiter } = this.dialect;
    return this.positions.some((position) => {
      const start = position === 0 ? 0 : (this.ends.at(position - 1) as number) + delimiter.length;
      const text = this.text.slice(start, this.ends.at(position)).trim();
      const inner = text
        .slice(1)
        .replaceAll(escaper + escaper, "")
        .replaceAll(escaper + quote, "");
      return (
        (text[0] === quote || this.width === 1) &&
        text.includes(`\\${quote}`) &&
        (text[0] !== quote || inner.indexOf(quote) !== inner.length - 1)
      );
    });
  }

  /** How many of its bytes are in numbers. A wrong delimiter leaves fewer. */
  get numberLength(): number {
    this.#numberLength ??= this.positions.reduce(
      (sum, at) => sum + (this.isNumberAt(at) ? this.cell(at).length : 0),
      0,
    );
    return this.#numberLength;
  }
}

/** A name as the fast form compares it. */
export function foldAscii(text: ByteString): ByteString {
  return text.replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, "").replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

/** The sign that makes a line a comment, if it starts with one. */
export function commentSignOf(text: ByteString): string | undefined {
  return COMMENT_SIGN.exec(text)?.[0];
}

/** A line that Markdown, psql and the like draw across a table. */
export function isSeparatorLine(record: RawRecord): boolean {
  return (
    /^[-=+|:\s]/.test(record.bytes.toString("latin1", 0, 1)) && /^(?=.*(?:--|==))[-=+|:,;\s]+$/.test(textOf(record))
  );
}

import type { ByteString } from "../../bytes/text-encoding.js";
import { isNull } from "../../cells/nulls.js";
import { readNumberText } from "../../cells/number-text.js";
import { MAX_COLUMNS } from "../../limits.js";
import type { Plan } from "../../options/plan.js";
import type { RawRecord } from "../record-cutter.js";
import { cutFieldEnds } from "./field-ends.js";
import { type CsvDialect, type Field, type FieldEnds, readField } from "./fields.js";

/** A year is a number too, but as often it is a column's name. */
export type CellKind = "empty" | "null" | "year" | "number" | "date" | "text";

/** Of a wider row, only this many cells at each end are weighed. */
const WEIGHED_CELLS = 100;
const MOST_NAMES = 2 * MAX_COLUMNS;
const LONGEST_VALUE = 2 ** 16;
const DECIMAL = /\d[.,]\d/;
const YEAR = /^\s*(?:1[89]|20)\d\d\s*$/;
const PLAIN_NUMBER = /^-?\d+(?:\.\d+)?$/;
/** A number has at most one unit word, and none of these signs. Most text is told from a number by this, more cheaply. */
const PROSE = /[:;|_="#]|[a-z]{2}\s.*[a-z]{2}/;
const DATE_WORDS = /\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*|[ap]m\b|utc|gmt|(?<=\d)[tz]/gi;
const DATE_DIGITS = /^[\s,]*\d+(?:[-/.:,\s+]+\d+)+\s*$/;
/** A cell such as `#1001` is an order's number, but `#1 scan` is a comment. */
const ANNOTATION = /^\s*(?:#(?!\d\S*$)|!|\/\/)|[:=]\s*$/;
/** Many a column's name starts with `%`, so only a space after it makes a comment. */
const COMMENT_SIGN = /^(?:#(?!\d[^\s,;|]*(?:[,;|\t]|$))|!|%(?=[%\s]|$))/;
/** A cell that another delimiter ends or starts, or an open bracket. But an ID such as `gi|250|` is whole. */
const MISSPLIT = /\S\t+\S|[,;]\s*$|^[^|]*\|\s*$|\s\|\s*$|^\s*[,;|\t]|[,;|\\]"|^\s*[[{(][^\]})]*$/;
const MARKER = /^#(?:fields:?)?$/i;
/** Between other delimiters, `%` is a column's name. */
const SPACED_MARKER = /^[!%]$/;

/** A record as one delimiter splits it, and what it looks like when it is read so. Each thing is worked out when asked. */
export class Row {
  readonly #kinds: CellKind[] = [];
  #names: string[] | undefined;
  #positions: number[] | undefined;
  #filled: number | undefined;
  #numberLength: number | undefined;
  readonly #is: Partial<Record<"values" | "names" | "annotation" | "missplit" | "decimal", boolean>> = {};
  /** The record without its line end. */
  readonly text: ByteString;
  readonly ends: FieldEnds;

  /** `known` spares it work that has been done before. */
  constructor(
    readonly record: RawRecord,
    readonly dialect: CsvDialect,
    private readonly plan: Plan,
    known: { text?: ByteString; ends?: FieldEnds } = {},
  ) {
    this.text = known.text ?? textOf(record);
    this.ends = known.ends ?? (mayBeSplit(this.text, dialect) ? cutFieldEnds(record, dialect) : [record.end]);
  }

  get width(): number {
    return this.ends.length;
  }

  /** Undefined where the row has no such cell. */
  field(position: number): Field | undefined {
    return readField(this.text, this.ends, position, this.dialect);
  }

  /** Empty where the row has no such cell. */
  cell(position: number): ByteString {
    return this.field(position)?.text ?? "";
  }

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

  /** The cells, decoded, as far as columns can have names. */
  get names(): string[] {
    this.#names ??= Array.from({ length: Math.min(this.width, MOST_NAMES) }, (_name, position) =>
      this.plan.codec.decode(this.cell(position)),
    );
    return this.#names;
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

  someCell(test: (cell: ByteString, position: number) => boolean): boolean {
    for (let position = 0; position < this.width; position++) if (test(this.cell(position), position)) return true;
    return false;
  }

  get filled(): number {
    this.#filled ??= this.positions.filter((position) => this.cell(position).trim() !== "").length;
    return this.#filled;
  }

  /** Whether it has anything beyond this width. */
  exceeds(width: number): boolean {
    if (this.width <= width) return false;
    // There may be millions of empty cells, and the first byte that is no delimiter shows where to look.
    const rest = this.text.slice(this.ends.at(width - 1));
    if (this.width - width > WEIGHED_CELLS && this.dialect.delimiter.length === 1) {
      const other = new RegExp(`[^\\s\\x${this.dialect.delimiter.charCodeAt(0).toString(16).padStart(2, "0")}]`).exec(
        rest,
      );
      if (!other || other[0] !== this.dialect.quote) return other !== null;
    }
    for (let position = width; position < this.width; position++) if (this.cell(position).trim() !== "") return true;
    return false;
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

function mayBeSplit(text: ByteString, { delimiter, splitting }: CsvDialect): boolean {
  return text.includes(delimiter) || (splitting === "whitespace" && text.includes("\t"));
}

export function isJoinedNumber(line: ByteString, plan: Plan): boolean {
  return /\d,\d/.test(line) && !/(?<!\d),|,(?!\d)/.test(line) && isNumber(kindOf(line, plan));
}

export function mayHaveFraction(cell: ByteString): boolean {
  return /[.,]|[ed]-/i.test(cell);
}

export function isNumber(kind: CellKind): boolean {
  return kind === "number" || kind === "year";
}

export function kindOf(cell: ByteString, { codec, nulls }: Plan): CellKind {
  if (cell.trim() === "") return "empty";
  if (cell.length > LONGEST_VALUE) return "text";
  if (YEAR.test(cell)) return "year";
  if (PLAIN_NUMBER.test(cell)) return "number";
  const number = PROSE.test(cell) ? undefined : readNumberText(cell, codec);
  // "Q1 2024" and "March 2025" read as numbers with a unit word, but in this place they are names.
  if (number && (!number.affixes.hasUnitWord || DECIMAL.test(cell))) return "number";
  if (isNull(codec.decode(cell), nulls)) return "null";
  return cell.length < 50 && /\d.*\d/.test(cell) && isDate(cell) ? "date" : "text";
}

/** Dates and times, in any order and with any of the usual signs. */
function isDate(cell: ByteString): boolean {
  const digits = cell.replace(DATE_WORDS, " ");
  return DATE_DIGITS.test(digits) && (digits !== cell || /\d[-/:]\d|\d\.\d+\.\d/.test(digits));
}

/** A name as the fast form compares it. */
export function foldAscii(text: ByteString): ByteString {
  return text.replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, "").replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export function textOf({ bytes, end }: RawRecord): ByteString {
  return bytes.toString("latin1", 0, end);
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

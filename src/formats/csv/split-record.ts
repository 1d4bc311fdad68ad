import type { ByteString } from "../../bytes/text-encoding.js";
import { MAX_COLUMNS } from "../../limits.js";
import type { Plan } from "../../options/plan.js";
import type { RawRecord } from "../record-cutter.js";
import { cutFieldEnds } from "./field-ends.js";
import { type CsvDialect, type Field, type FieldEnds, readField } from "./fields.js";

const MOST_NAMES = 2 * MAX_COLUMNS;
/** Past this many, cells that are probably empty are searched as one text. */
const MOST_CELLS_TO_READ = 100;

/** A record as one delimiter splits it. */
export class SplitRecord {
  #names: string[] | undefined;
  /** The record without its line end. */
  readonly text: ByteString;
  readonly ends: FieldEnds;

  /** `known` spares it work that has been done before. */
  constructor(
    readonly record: RawRecord,
    readonly dialect: CsvDialect,
    protected readonly plan: Plan,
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

  /** The cells, decoded, as far as columns can have names. */
  get names(): string[] {
    this.#names ??= Array.from({ length: Math.min(this.width, MOST_NAMES) }, (_name, position) =>
      this.plan.codec.decode(this.cell(position)),
    );
    return this.#names;
  }

  someCell(test: (cell: ByteString, position: number) => boolean): boolean {
    for (let position = 0; position < this.width; position++) if (test(this.cell(position), position)) return true;
    return false;
  }

  /** Whether it has anything beyond this width. */
  exceeds(width: number): boolean {
    if (this.width <= width) return false;
    // There may be millions of empty cells, and the first byte that is no delimiter shows where to look.
    const rest = this.text.slice(this.ends.at(width - 1));
    if (this.width - width > MOST_CELLS_TO_READ && this.dialect.delimiter.length === 1) {
      const other = new RegExp(`[^\\s\\x${this.dialect.delimiter.charCodeAt(0).toString(16).padStart(2, "0")}]`).exec(
        rest,
      );
      if (!other || other[0] !== this.dialect.quote) return other !== null;
    }
    for (let position = width; position < this.width; position++) if (this.cell(position).trim() !== "") return true;
    return false;
  }
}

function mayBeSplit(text: ByteString, { delimiter, splitting }: CsvDialect): boolean {
  return text.includes(delimiter) || (splitting === "whitespace" && text.includes("\t"));
}

export function textOf({ bytes, end }: RawRecord): ByteString {
  return bytes.toString("latin1", 0, end);
}

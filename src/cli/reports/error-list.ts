import { stringify } from "csv-stringify/sync";
import type { TextCodec } from "../../bytes/text-encoding.js";
import type { BadData } from "../../errors.js";
import type { Sink } from "../../io/sink.js";
import { defuse, defuseCell } from "./formulas.js";

/** Starting csv-stringify costs more than a row does. */
const ROWS_AT_ONCE = 256;

/** Writes a CSV row for every bad cell and record. */
export class ErrorList {
  readonly #rows: string[][] = [["file", "line", "column", "value", "reason"]];

  constructor(
    private readonly sink: Sink,
    private readonly codec: TextCodec,
  ) {}

  readonly add = ({ file = "", line, column = "", value, reason }: BadData): void => {
    const row = [defuse(file), String(line), defuse(column), defuseCell(value, this.codec), defuse(reason)];
    if (this.#rows.push(row) === ROWS_AT_ONCE) this.#write();
  };

  flush(): Promise<void> {
    this.#write();
    return this.sink.flush();
  }

  #write(): void {
    if (this.#rows.length > 0) this.sink.write(Buffer.from(stringify(this.#rows.splice(0))));
  }
}

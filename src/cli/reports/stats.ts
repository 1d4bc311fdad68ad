import { plural } from "../../errors.js";
import { reportColumns } from "../../transforms/run/report.js";
import type { ColumnReport } from "../../transforms/run/report-types.js";
import type { Run } from "../../transforms/run/run.js";
import { inPieces } from "./report.js";
import { colorsFor, fitName, GAP, stringWidth, widthOf, withSign } from "./text-table.js";

/** Long names shrink, as far as `least`, to make room for the figures. */
const NAME_WIDTH = { least: 20, most: 48 };
const NAME_TITLE = "column";

/** One column of the printed table. Decimals are aligned on the point. */
class Figures {
  #wholeWidth = 0;
  #fractionWidth = 0;

  constructor(
    readonly title: string,
    private readonly read: (column: ColumnReport) => string,
  ) {}

  get width(): number {
    return Math.max(this.title.length, this.#wholeWidth + this.#fractionWidth);
  }

  makeRoomFor(column: ColumnReport): void {
    const number = this.read(column);
    this.#wholeWidth = Math.max(this.#wholeWidth, number.length - fractionLength(number));
    this.#fractionWidth = Math.max(this.#fractionWidth, fractionLength(number));
  }

  format(column: ColumnReport): string {
    const number = this.read(column);
    return (number + " ".repeat(this.#fractionWidth - fractionLength(number))).padStart(this.width);
  }
}

/** In pieces. There may be millions of rows, so they are measured first and then made again, and never all held. */
export function* formatStats(run: Run): Generator<string> {
  yield `${plural(run.totals.records, "record")}\n`;
  const counts = (["cells", "changed", "ties", "nulls", "bad", "zeroed", "fits"] as const).map(
    (title) => new Figures(title, (column) => String(column[title] ?? "")),
  );
  const sums = [
    new Figures("sum before", ({ sumBefore }) => sumBefore),
    new Figures("sum after", ({ sumAfter }) => sumAfter),
    new Figures("drift", ({ drift }) => withSign(drift)),
  ];
  const parts = [
    { all: counts, rows: reportColumns },
    { all: sums, rows: rowsOfSums },
  ];
  let nameWidth = 0;
  for (const { all, rows } of parts) {
    for (const column of rows(run)) {
      nameWidth = Math.max(nameWidth, NAME_TITLE.length, stringWidth(fitName(column.name, NAME_WIDTH.most)));
      for (const figures of all) figures.makeRoomFor(column);
    }
  }
  if (nameWidth === 0) return;
  const spare = Math.min(
    ...[counts, sums].map((table) =>
      table.reduce((left, { width }) => left - GAP.length - width, widthOf(process.stderr)),
    ),
  );
  nameWidth = Math.min(nameWidth, Math.max(spare, NAME_WIDTH.least));

  const { dim } = colorsFor(process.stderr);
  const line = (name: string, cells: string[]): string =>
    `${[name + " ".repeat(nameWidth - stringWidth(name)), ...cells].join(GAP).trimEnd()}\n`;
  const room = widthOf(process.stderr) - nameWidth;
  for (const { all, rows } of parts) {
    for (const table of splitToFit(all, room)) {
      const titles = table.map(({ title, width }) => " ".repeat(width - title.length) + dim(title));
      yield `\n${line(dim(NAME_TITLE), titles)}`;
      yield* inPieces(rows(run), (column) => {
        const cells = table.map((figures) => figures.format(column));
        return line(fitName(column.name, nameWidth), cells);
      });
    }
  }
}

/** Dollars added to yen mean nothing, so a column with currencies has a row for each in place of its own. */
function* rowsOfSums(run: Run): Generator<ColumnReport> {
  for (const column of reportColumns(run)) {
    const currencies = Object.entries(column.byCurrency ?? {});
    if (currencies.length === 0) yield column;
    for (const [code, sums] of currencies) yield { ...column, ...sums, name: `${column.name} ${code}` };
  }
}

/** A table that is too wide becomes several, since the terminal would break a sum in two. */
function splitToFit(all: Figures[], room: number): Figures[][] {
  const tables: Figures[][] = [];
  let left = 0;
  for (const figures of all) {
    const needed = GAP.length + figures.width;
    if (needed > left) {
      tables.push([]);
      left = room;
    }
    tables.at(-1)?.push(figures);
    left -= needed;
  }
  return tables;
}

function fractionLength(number: string): number {
  const point = number.indexOf(".");
  return point < 0 ? 0 : number.length - point;
}

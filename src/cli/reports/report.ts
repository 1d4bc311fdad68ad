import { reportColumns, reportHead } from "../../transforms/run/report.js";
import type { Run } from "../../transforms/run/run.js";

const ITEMS_PER_PIECE = 1024;

/** Yields the JSON of `--report` in pieces, so that millions of columns are never all held. */
export function* formatReport(run: Run): Generator<string> {
  const withNoColumns = JSON.stringify({ ...reportHead(run), columns: [] });
  yield withNoColumns.slice(0, -"]}".length);
  yield* inPieces(reportColumns(run), (column, index) => (index === 0 ? "" : ",") + JSON.stringify(column));
  yield "]}\n";
}

/** Formats the items, and yields their texts joined many at a time. */
export function* inPieces<Item>(
  items: Iterable<Item>,
  format: (item: Item, index: number) => string,
): Generator<string> {
  const texts: string[] = [];
  let index = 0;
  for (const item of items) if (texts.push(format(item, index++)) === ITEMS_PER_PIECE) yield texts.splice(0).join("");
  yield texts.join("");
}

// Whole jobs: an input, and the options to round it with.

import fc from "fast-check";
import { gapList, jsonLines, jsonPaths, jsonRecords, layOut } from "./arbitrary-json.js";
import { numberSoup, numericCell } from "./arbitrary-numbers.js";
import { isUsable, ruleFor, withoutUndefined } from "./arbitrary-rules.js";
import { listOf, rarely, weighted } from "./property.js";

const lineEnds = fc.constantFrom(["\n"], ["\n"], ["\r\n"], ["\r"], ["\n", "\r\n", "\r"]);
const scaleCell = weighted(
  [12, fc.constantFrom("2", "0", "-1", "3", "1")],
  [1, fc.constantFrom("", "null", "1.5", "99")],
);
const currencyCell = weighted([12, fc.constantFrom("USD", "JPY", "kwd")], [1, fc.constantFrom("XAU", "", "ZZZ")]);
const groupCell = fc.constantFrom("a", "b", "c", "");

export const textCell = weighted(
  [
    6,
    fc.constantFrom("Lyon", "São Paulo", "v1.2.3", "2025-01-31", "12:30:45.678", "004.125", "17", "", "x".repeat(70)),
  ],
  [2, fc.constantFrom("a,b", "a;b", "two\nlines", "two\r\nlines", '3" nail', '"', "back\\slash", "#7", " ", "\ufeff")],
  [1, numberSoup],
);

function job(input, columns, inputOptions) {
  const options = fc.record({
    rules: weighted(
      [4, listOf(ruleFor(columns), 1, 1)],
      [1, listOf(ruleFor(columns), 2, 3)],
      [2, listOf(ruleFor(fc.constant(undefined)), 1, 1)],
    ),
    onError: fc.constantFrom("keep", "keep", "null", "fail"),
    except: rarely(8, columns),
    maxRecordSize: rarely(30, fc.integer({ min: 20, max: 200 })),
    ignoreMissing: fc.boolean(),
    encoding: rarely(15, fc.constantFrom("windows-1251", "shift_jis")),
  });
  const jobs = fc
    .tuple(input, options, inputOptions)
    .map(([bytes, ...parts]) => ({ input: bytes, options: withoutUndefined(Object.assign({}, ...parts)) }));
  return withNulls(jobs).filter(({ options }) => isUsable(options));
}

/** Now and then, makes `--null` texts of some of the input's own cells. */
export function withNulls(jobs) {
  return fc.tuple(jobs, rarely(5, listOf(fc.noBias(fc.nat(999)), 1, 12))).map(([{ input, options }, picks]) => {
    const cells = String(input).split(/[;|\t\r\n":[\]{}]|,(?!\d)/);
    return { input, options: picks ? { ...options, null: picks.map((at) => cells[at % cells.length]) } : options };
  });
}

export const csvDialect = fc.record({
  delimiter: fc.constantFrom(",", ",", ";", ";", "\t", "|"),
  mark: fc.constantFrom(".", ".", ","),
  quotesAll: weighted([4, fc.constant(false)], [1, fc.constant(true)]),
  escape: rarely(8, fc.constant("\\")),
  bom: fc.constantFrom("", "", "", "\ufeff"),
  lineEnds,
  endsInLineEnd: fc.boolean(),
});

export function writeCsv(rows, dialect) {
  const { delimiter, quotesAll, escape: escaper } = dialect;
  const quote = (text) => `"${escaper ? text.replace(/["\\]/g, "\\$&") : text.replaceAll('"', '""')}"`;
  const spell = (text) => (quotesAll || text.includes(delimiter) || /[\r\n]|^\s*"/.test(text) ? quote(text) : text);
  return writeLines(
    rows.map((row) => (typeof row === "string" ? row : row.map(spell).join(delimiter))),
    dialect,
  );
}

function writeLines(lines, { bom, lineEnds: ends, endsInLineEnd }) {
  const endOf = (index) => (index < lines.length - 1 || endsInLineEnd ? ends[index % ends.length] : "");
  return bom + lines.map((line, index) => line + endOf(index)).join("");
}

export const csvJob = csvDialect.chain((dialect) => {
  const header = ["p", "k", "d", "cur", "g", "q"];
  const number = numericCell(dialect.mark);
  const row = fc.tuple(number, textCell, scaleCell, currencyCell, groupCell, number);
  const oddRow = fc.oneof(
    fc.tuple(row, fc.nat(5)).map(([cells, length]) => cells.slice(0, length)),
    fc.tuple(row, listOf(fc.constantFrom("", "", "x", "2.55"), 1, 3)).map((parts) => parts.flat()),
    fc.constantFrom(header, "", "  ", '# it"s 2.555', `1.25${dialect.delimiter} "x${dialect.delimiter}y"`),
  );
  return job(
    listOf(weighted([15, row], [1, oddRow]), 1, 30).map((rows) => Buffer.from(writeCsv([header, ...rows], dialect))),
    fc.constantFrom(["p"], ["q"], ["p,q"], ["q", "p"], ["6"], ["?"]),
    fc.record({
      escape: fc.constant(dialect.escape),
      delimiter: rarely(3, fc.constant(dialect.delimiter)),
      decimalMark: rarely(4, fc.constant(dialect.mark)),
      quote: rarely(20, fc.constant("none")),
      comment: rarely(5, fc.constant("#")),
      ragged: rarely(5, fc.constant(true)),
      header: rarely(10, fc.boolean()),
      names: rarely(15, fc.constant(header)),
      outputHeader: rarely(15, fc.constant(false)),
    }),
  );
});

const jsonOptions = (format) => fc.record({ format, decimalMark: rarely(10, fc.constantFrom(".", ",")) });

export const ndjsonJob = job(
  fc.tuple(jsonLines, csvDialect).map(([lines, dialect]) => Buffer.from(writeLines(lines, dialect))),
  jsonPaths,
  jsonOptions(fc.constant("ndjson")),
);

/** With no `--format`, some of these turn out to be lines. */
export const documentJob = job(
  fc.tuple(weighted([4, jsonRecords], [1, jsonLines]), gapList).map((parts) => Buffer.from(layOut(...parts))),
  jsonPaths,
  jsonOptions(fc.constantFrom("json", "json", undefined)),
);

const significantByte = fc.constantFrom(...Buffer.from('",;\n\r\\{}[]: .-e059\t'));
const mutation = fc.tuple(
  fc.noBias(fc.nat(4000)),
  fc.nat(2),
  listOf(weighted([4, significantByte], [1, fc.nat(255)]), 0, 2),
);

/** The same job with a few bytes inserted, dropped or replaced. */
export function mutated(jobs) {
  return fc.tuple(jobs, listOf(mutation, 1, 8)).map(([{ input, options }, mutations]) => {
    const bytes = [...input];
    for (const [at, dropped, added] of mutations) bytes.splice(at % (bytes.length + 1), dropped, ...added);
    return { input: Buffer.from(bytes), options };
  });
}

export const randomBytesJob = job(
  listOf(weighted([8, significantByte], [1, fc.nat(255)]), 0, 200).map((bytes) => Buffer.from(bytes)),
  fc.constantFrom(["1"], ["2"], ["*"]),
  fc.record({ format: fc.constantFrom(undefined, "csv", "ndjson", "json") }),
);

export const watchList = fc.constantFrom(
  [],
  [],
  ["bad"],
  ["bad"],
  ["tallies"],
  ["changes"],
  ["tallies", "changes", "bad", "rejects"],
  ["rejects"],
  ["tallies", "comparedModes"],
);
export const chunkSizes = fc.oneof(fc.constant([1]), listOf(fc.integer({ min: 1, max: 200 }), 1, 5));

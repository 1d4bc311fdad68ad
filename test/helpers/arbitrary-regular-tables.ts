// Tables as a standard CSV writer makes them. The right result is the same table, written with rounded amounts.

import Big from "big.js";
import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { joined, listOf, weighted } from "./property.js";

const WORDS = ["price", "id", "Unit Price", "net (EUR)", "größe", "価格", "x", "PM2.5", "Q1 2024", "Mar 2024", "total"];
const NUMBERS = ["2023", "2024", "1999", "400", "0", "400.5", "2019-2021", "2024-03-01", "95%"];
const ODD_NAMES = ["#", "# of items", "#id", "%", "!", "Item:", "a=b", "NA", "-", "[m]", "{k}", "//", '5" nails'];
const NAMES_WITH_DELIMITERS = ["net, gross", "a;b", "in|out", "two\nlines"];

const integer = fc.oneof(fc.nat(9), fc.nat(3000), fc.integer({ min: -99_999, max: 999_999 })).map(String);
const digits = (count) => fc.nat(10 ** count - 1).map((value) => String(value).padStart(count, "0"));
const decimal = joined(
  fc.integer({ min: -300, max: 3000 }),
  fc.constant("."),
  fc.integer({ min: 1, max: 5 }).chain(digits),
);
const missing = fc.constantFrom("", "", "NA", "null", "-", "NaN");
const listBy = (separator) => listOf(decimal, 2, 3).map((items) => items.join(separator));
const triple = (separator) => fc.tuple(decimal, decimal, decimal).map((items) => items.join(separator));
const text = fc.constantFrom(
  ...["Lyon", "New York", "Portland, OR", "a;b", "x | y", "tab\there", 'say "hi"', "two\nlines", "Fees:", "# note"],
  ...["C:\\dir\\", "São Paulo", "// todo", "!", "---", "total", "price", "", " padded ", '{"p":1.255}', "[x]"],
);

const amounts = fc.constantFrom(decimal, weighted([4, decimal], [1, missing]), fc.oneof(decimal, integer, missing));
const otherCells = fc.constantFrom(
  ...[text, text, text, integer, fc.integer({ min: 1990, max: 2030 }).map(String), missing],
  ...[",", ";", "|", " ", ", "].flatMap((separator) => [listBy(separator), triple(separator)]),
  joined(fc.constant("["), listBy(","), fc.constant("]")),
  joined(fc.constant("#"), digits(4)),
  fc.constantFrom("Fees:", "Net sales:", "Refunds:", "Rent"),
  fc.constantFrom("2024-03-01", "01.02.2024", "2024-03-01 10:15:30.125", "3/4/24"),
  fc.constantFrom("8.16.2", "v1.25", "10.0.0.255", "Cable 1.255 m", "Milk 1.555L", "NDBC 46218"),
  fc.constantFrom("red;green", "red;blue", "a|b", "c|d", "Doe, J"),
);

const name = weighted(
  [6, fc.constantFrom(...WORDS)],
  [3, fc.constantFrom(...NUMBERS)],
  [2, fc.constantFrom(...ODD_NAMES)],
  [1, fc.constantFrom(...NAMES_WITH_DELIMITERS, "")],
);

function columnsOf(rowCount) {
  const column = (kinds, isAmounts) =>
    fc.record({
      name,
      isAmounts: fc.constant(isAmounts),
      cells: kinds.chain((cell) => listOf(cell, rowCount, rowCount)),
    });
  const others = listOf(weighted([1, column(amounts, true)], [3, column(otherCells, false)]), 0, 3);
  return fc
    .tuple(others, column(amounts, true), others)
    .map(([before, chosen, after]) => ({ columns: [...before, chosen, ...after], chosen: before.length }))
    .filter(({ columns }) => new Set(columns.map(({ name }) => name)).size === columns.length);
}

export const regularJob = fc
  .record({
    table: weighted([6, fc.integer({ min: 1, max: 6 })], [1, fc.integer({ min: 18, max: 30 })]).chain(columnsOf),
    delimiter: fc.constantFrom(",", ",", "\t", ";", "|"),
    quoted: weighted([4, fc.constant(false)], [1, fc.constant(true)]),
    lineEnd: fc.constantFrom("\n", "\n", "\r\n"),
    hasHeader: weighted([5, fc.constant(true)], [1, fc.constant(false)]),
    select: fc.constantFrom("name", "name", "except", "position", "all"),
  })
  .filter((job) => canSelect(job) && !hasTwoReadings(job))
  .map((job) => ({ select: job.select, flags: flagsOf(job), input: write(job, false), expected: write(job, true) }));

function canSelect({ table: { columns, chosen }, hasHeader, select }) {
  if (select === "name" || select === "except") return hasHeader && columns[chosen].name !== "";
  // Without a flag, a first line that has no word is data, unless it is a row of years.
  const isWordless = (name) => NUMBERS.includes(name) || ["", "NA", "-"].includes(name);
  const isYears = columns.length > 1 && columns.every(({ name }) => /^\d{4}$/.test(name));
  return !hasHeader || isYears || !columns.every(({ name }) => isWordless(name));
}

/** The same bytes are also another input, and docs/input.md says that they are read as that one. */
function hasTwoReadings({ table: { columns }, delimiter, hasHeader, select }) {
  const isEmpty = ({ cells }) => cells.every((cell) => cell === "");
  const isJsonLines = delimiter === "\t" && columns.every((column) => isEmpty(column) || /^[[{]/.test(column.cells[0]));
  if (!hasHeader) return isJsonLines;
  const repeatsHeader = columns[0].cells.some((_, row) => columns.every(({ name, cells }) => cells[row] === name));
  const isLikeItsRows =
    columns.some(({ name, isAmounts }) => isAmounts && name === "400.5") &&
    columns.some(({ name, cells }) => name !== "" && cells.includes(name));
  return repeatsHeader || (isLikeItsRows && (select === "position" || select === "all"));
}

function flagsOf({ table: { columns, chosen }, hasHeader, select }) {
  const { name } = columns[chosen];
  const selection = {
    name: [`--col=${name}`],
    except: [`--except=${name}`],
    position: [`--col=${chosen + 1}`],
    all: [],
  };
  return ["--scale", "2", ...selection[select], ...(hasHeader ? [] : ["--no-header"])];
}

function write({ table: { columns, chosen }, delimiter, quoted, lineEnd, hasHeader, select }, isRounded) {
  const isNamed = select === "name" || select === "position";
  const isSelected = (at) => (isNamed ? at === chosen : columns[at].isAmounts && (select === "all" || at !== chosen));
  const spell = (cell, at) =>
    isRounded && isSelected(at) && (isNamed ? /\d/ : /\./).test(cell)
      ? Big(cell).round(2, Big.roundHalfEven).toFixed(2)
      : cell;
  const rows = columns[0].cells.map((_, row) => columns.map(({ cells }, at) => spell(cells[row], at)));
  const options = {
    delimiter,
    quoted,
    quoted_empty: quoted || undefined,
    quoted_match: "\n",
    record_delimiter: lineEnd,
  };
  return stringify(hasHeader ? [columns.map(({ name }) => name), ...rows] : rows, options);
}

// A known table, written as people and programs write them.

import Big from "big.js";
import fc from "fast-check";
import { listOf, rarely, weighted } from "./property.js";

const PREAMBLES = [
  ["Monthly report"],
  ["Prices, net, March", ""],
  ["Site:\tnorth", "Unit:\tkg", ""],
  ["Account;DE02 1203;", "Period;March;", ""],
  ["# made by scan 3, on Monday", "# the price of things", "#"],
  ["Latitude: 52.5163", "Longitude: 13.4050"],
  ["K|7", ""],
  Array.from({ length: 990 }, (_, line) => `note ${line}: calibrated`),
];

const sometimes = (odds) => rarely(odds, fc.constant(true));
const label = fc.constantFrom("Lyon", "north", "A7", "São_Paulo", "v1.2.3", "2025-01-31", "a,b", "x;y", "New York");
const decimal = fc
  .tuple(fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: 1001, max: 9999 }))
  .map((parts) => parts.join("."));

export const layoutJob = fc
  .record({
    rows: listOf(fc.record({ label, count: fc.nat(5000), price: decimal, weight: decimal }), 3, 30),
    order: fc
      .shuffledSubarray(["label", "count", "price", "weight"], { minLength: 2 })
      .filter((names) => names.includes("price")),
    delimiter: fc.constantFrom(",", ",", ";", "\t", "|", "\x01", " ", "   "),
    mark: fc.constantFrom(".", ".", ".", ","),
    header: weighted(
      [6, fc.constant("plain")],
      [2, fc.constant("none")],
      [3, fc.constantFrom("units", "marked", "ruled", "row names")],
    ),
    preamble: rarely(2, fc.constantFrom(...PREAMBLES)),
    quotesText: sometimes(4),
    lineEnd: fc.constantFrom("\n", "\n", "\r\n"),
    select: fc.constantFrom("all", "name", "position"),
  })
  .filter(({ header, select }) => header !== "none" || select !== "name")
  // Without a header of as many words, `Lyon 12,5` is a comma file as likely as not.
  .filter(
    ({ delimiter, mark, header }) =>
      delimiter[0] !== " " || mark === "." || ["plain", "units", "ruled"].includes(header),
  )
  .map((layout) => ({ flags: flagsOf(layout), input: write(layout, false), expected: write(layout, true) }));

function flagsOf({ select, order, header }) {
  const position = order.indexOf("price") + (header === "row names" ? 2 : 1);
  return ["--scale", "2", ...{ all: [], name: ["--col", "price"], position: ["--col", String(position)] }[select]];
}

function write({ rows, order, delimiter, mark, header, preamble = [], quotesText, lineEnd, select }, isRounded) {
  const text = (cell) => (quotesText || cell.includes(delimiter[0]) ? `"${cell}"` : cell);
  const number = (cell, isSelected) => {
    const spelled = (isRounded && isSelected ? Big(cell).round(2, Big.roundHalfEven).toFixed(2) : cell).replace(
      ".",
      mark,
    );
    return spelled.includes(delimiter) ? `"${spelled}"` : spelled;
  };
  const cellsOf = (row) => ({
    label: text(row.label),
    count: row.count,
    price: number(row.price, true),
    weight: number(row.weight, select === "all"),
  });
  const names = order.map(text);
  const top = {
    plain: [names],
    none: [],
    units: [names, order.map(() => text("m/s"))],
    marked: [["#fields", ...order]],
    ruled: [names, order.map(() => "-----")],
    "row names": [order.map((name) => `"${name}"`)],
  }[header];
  const body = rows.map((row, index) => [
    ...(header === "row names" ? [`"r${index}"`] : []),
    ...order.map((name) => cellsOf(row)[name]),
  ]);
  return [...preamble, ...[...top, ...body].map((cells) => cells.join(delimiter))]
    .map((line) => line + lineEnd)
    .join("");
}

const soupCell = fc.constantFrom("x", "y", "z", "1", "25", "999.96", ".5", "1,25", "", '"', '"a\\"', "#", "NA", "--");
const soupLine = fc
  .tuple(listOf(soupCell, 1, 3), fc.constantFrom(",", ",", " ", " ", ";", "\t"))
  .map(([cells, delimiter]) => `${cells.join(delimiter)}\n`);

/** A few lines that are no table, or several at once. */
export const lineSoup = listOf(soupLine, 1, 7).map((lines) => lines.join(""));

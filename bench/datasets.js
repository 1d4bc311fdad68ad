// The benchmark's inputs. Each is a header and a way to make the nth record.

import { closeSync, openSync, writeSync } from "node:fs";
import { createRandom } from "./random.js";

const CITIES = ["Berlin", "Portland, OR", "Lyon", "São Paulo", "Osaka", "Nairobi", "Oslo", "Lima"];
const CURRENCIES = ["USD", "EUR", "JPY", "KWD"];
const DATES = Array.from({ length: 365 }, (_, day) => new Date(Date.UTC(2025, 0, 1 + day)).toISOString().slice(0, 10));
const NAMES = ["id", "date", "city", "sku", "qty", "price", "tax", "currency", "note"];
const IS_NUMERIC = [true, false, false, false, true, true, true, false, false];
const MEASURES = Array.from({ length: 20 }, (_, index) => `m${index + 1}`);

const fourPlaces = (units) => decimalText(units, 4);
const dollars = (units) =>
  decimalText(Math.trunc(units / 10), 3)
    .replace(/\d(?=\d{3}\.)/, "$&,")
    .replace(/\d/, "$$$&");

/** What `--scale 2` must give, worked out on integers and without roundx. */
function twoPlaces(units) {
  const [cents, rest] = [Math.floor(units / 100), ((units % 100) + 100) % 100];
  return decimalText(cents + Number(rest > 50 || (rest === 50 && cents % 2 !== 0)), 2);
}

const asNumpy = (units) => (units / 1e4).toExponential(18).replace(/e([-+])(\d)$/, "e$10$2");
const eighteenPlaces = (units, { below }) =>
  fourPlaces(units) + `${1e7 + below(1e7)}`.slice(1) + `${1e7 + below(1e7)}`.slice(1);
const BAD_CELLS = [
  (n) => `ERR-${n}`,
  (n) => `${n}abc`,
  (n) => `see note ${n}`,
  (n) => `1.${n}.3`,
  () => "#DIV/0!",
  () => "pending",
];
const someBad =
  (percent) =>
  (units, { below, pick }) =>
    below(100) < percent ? pick(BAD_CELLS)(below(1e5)) : fourPlaces(units);

const quoteIfNeeded = (cell) => (cell.includes(",") ? `"${cell}"` : cell);
const asCsv = (cells) => `${cells.map(quoteIfNeeded).join(",")}\n`;
const asQuotedCsv = (cells) => `"${cells.join('","')}"\n`;
const asEuropeanCsv = (cells) => `${cells.join(";").replaceAll(".", ",")}\r\n`;
const asJson = (cells) => `{${cells.map((cell, at) => `"${NAMES[at]}":${IS_NUMERIC[at] ? cell : `"${cell}"`}`)}}\n`;
const withSpacedQuotes = (cells) => `${cells.map((cell, at) => (IS_NUMERIC[at] ? cell : ` "${cell}"`)).join(",")}\n`;
const inColumns = (cells) => `${cells.map((cell) => cell.replace(/,? /g, "_").padStart(9)).join(" ")}\n`;
/** Gives one row in ten another note. */
const withNote = (spell, note) => (cells, random) => spell(random?.below(10) === 0 ? cells.with(-1, note) : cells);
const withRemarks = (cells, random) => (random?.below(10) === 0 ? '# a remark, with a 3" quote\n' : "") + asCsv(cells);

/** `share` is the number of records, as a part of the rows asked for. It makes the files about as large as each other. */
const DATASETS = {
  "orders.csv": orders(asCsv, fourPlaces),
  "orders-expected.csv": orders(asCsv, twoPlaces),
  "few-orders.csv": { ...orders(asCsv, fourPlaces), share: 1 / 30 },
  "invoices.csv": {
    ...orders((cells, random) => asCsv(random ? cells.with(0, `${Math.floor(cells[0] / 6)}`) : cells), fourPlaces),
    share: 5 / 3,
  },
  "quoted.csv": orders(asQuotedCsv, fourPlaces),
  "semicolons.csv": orders(asEuropeanCsv, fourPlaces),
  "dollars.csv": orders(asCsv, dollars),
  "bad-1.csv": orders(asCsv, someBad(1)),
  "bad-5.csv": orders(asCsv, someBad(5)),
  "bad-30.csv": orders(asCsv, someBad(30)),
  "inches.csv": orders(withNote(asCsv, '3" nail'), fourPlaces),
  "spaced-quotes.csv": orders(withSpacedQuotes, fourPlaces),
  "two-bars.csv": orders((cells) => `${cells.join("||")}\n`, fourPlaces),
  "whitespace.csv": orders(inColumns, fourPlaces),
  "backslashes.csv": orders(withNote(asCsv, 'a \\"fragile\\", box'), fourPlaces),
  "remarks.csv": orders(withRemarks, fourPlaces),
  "escaped.tsv": orders(
    withNote((cells) => `${cells.join("\t")}\n`, "two\\tlines\\nof text"),
    fourPlaces,
  ),
  "numpy.csv": orders(asCsv, asNumpy),
  "long-decimals.csv": orders(asCsv, eighteenPlaces),
  "orders.ndjson": { ...orders(asJson, fourPlaces), header: "", share: 1 / 2 },
  "orders-expected.ndjson": { ...orders(asJson, twoPlaces), header: "", share: 1 / 2 },
  "floats.csv": {
    header: asCsv(MEASURES),
    share: 1 / 5,
    record: (_id, { fraction }) =>
      asCsv(MEASURES.map(() => ((fraction() + fraction() / 2 ** 32) * 2000 - 1000).toPrecision(17))),
  },
  "points.csv": geometries(1, (random) => `POINT (${position(random)})`),
  "lines.csv": geometries(
    1 / 3,
    (random) => `LINESTRING (${Array.from({ length: 2 + random.below(13) }, () => position(random)).join(", ")})`,
  ),
  "training.log": { header: "", share: 4 / 3, record: logLine },
  "shapes.ndjson": { header: "", share: 1 / 6, record: (id, random) => `${JSON.stringify(feature(id, random))}\n` },
  "one-line.geojson": featureCollection(1 / 6, (value) => JSON.stringify(value)),
  "pretty.geojson": featureCollection(1 / 15, (value) =>
    `\n${JSON.stringify(value, undefined, 2)}`.replaceAll("\n", "\n    "),
  ),
};

/** Yields a dataset's text in pieces. */
export function* generate(name, rows) {
  const { header, share, record, footer = "" } = DATASETS[name];
  const random = createRandom(20250101);
  let text = header;
  for (let id = 0; id < rows * share; id++) {
    text += record(id, random);
    if (text.length < 2 ** 16) continue;
    yield text;
    text = "";
  }
  yield text + footer;
}

export function writeDataset(name, rows, path) {
  const file = openSync(path, "w");
  for (const text of generate(name, rows)) writeSync(file, text);
  closeSync(file);
}

function orders(spell, priceText) {
  const cells = (id, random, { below, pick } = random) => [
    `${id}`,
    pick(DATES),
    pick(CITIES),
    `SKU-${below(1e6)}`,
    `${1 + below(50)}`,
    priceText(below(1e8) - 5e6, random),
    decimalText(below(1e8), 6),
    pick(CURRENCIES),
    below(10) < 3 ? "gift wrap requested" : "standard",
  ];
  return { header: spell(NAMES), share: 1, record: (id, random) => spell(cells(id, random), random) };
}

function geometries(share, geometry) {
  const record = (id, random) =>
    asCsv([`${id}`, random.pick(DATES), random.pick(CITIES), geometry(random), "surveyed"]);
  return { header: asCsv(["id", "date", "city", "geometry", "status"]), share, record };
}

function position({ fraction }) {
  return [360, 180].map((range) => ((fraction() - 0.5) * range).toFixed(9)).join(" ");
}

/** Some of what looks like a decimal here must stay: a time, an address and a version. */
function logLine(id, { below, fraction, pick }) {
  const time = `${pick(DATES)} ${10 + below(14)}:${10 + below(50)}:${10 + below(50)}.${100 + below(900)}`;
  const metrics = () => `{'loss': ${3 * fraction()}, 'accuracy': ${fraction().toFixed(6)}, 'step': ${id}}`;
  const request = () =>
    `10.0.${below(256)}.${below(256)} GET /api/v1.2/items/${id} HTTP/1.1 took ${decimalText(below(1e7), 4)}ms`;
  const remark = () => `saved the checkpoint for ${pick(CITIES)}, and will go on with the next shard`;
  return `${time} INFO ${pick([metrics, metrics, request, remark])()}\n`;
}

function featureCollection(share, spell) {
  const record = (id, random) => (id === 0 ? "" : ",") + spell(feature(id, random));
  return { header: '{"type":"FeatureCollection","features":[', share, record, footer: "]}\n" };
}

function feature(id, { below, fraction, pick }) {
  const degrees = (range) => (fraction() + fraction() / 2 ** 32 - 0.5) * range;
  const coordinates = Array.from({ length: 2 + below(13) }, () => [degrees(360), degrees(180)]);
  const geometry = { type: "LineString", coordinates };
  return { type: "Feature", properties: { id, city: pick(CITIES) }, geometry };
}

function decimalText(units, places) {
  const digits = `${Math.abs(units)}`.padStart(places + 1, "0");
  return `${units < 0 ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

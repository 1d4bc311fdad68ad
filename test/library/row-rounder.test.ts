import fc from "fast-check";
import { expect, test } from "vitest";
import { createRowRounder, round } from "../../src/index.js";
import { COMMAND_OPTIONS, RULE_OPTIONS, STREAM_OPTIONS } from "../../src/options/table.js";
import { jsonRecords, siblingOptions } from "../helpers/arbitrary-json.js";
import { forAll } from "../helpers/property.js";
import { roundBytes } from "../helpers/round-bytes.js";

const ALL_OPTIONS = { ...RULE_OPTIONS, ...STREAM_OPTIONS, ...COMMAND_OPTIONS };
const P = { col: "p", scale: 2 };
const failure = (fields) => expect.objectContaining({ name: "RoundxError", ...fields });

test.for([
  [P, { id: 1.255, p: "2.675" }, { id: 1.255, p: "2.68" }],
  [P, { p: 2.675 }, { p: 2.68 }],
  [{ col: "p", scale: -2 }, { p: 12345678901234567850n }, { p: 12345678901234567800n }],
  [P, { p: 7n }, { p: 7n }],
  [
    P,
    { p: [null, undefined, Number.NaN, "NA", "€1,234.565", true] },
    { p: [null, undefined, Number.NaN, "NA", "€1,234.56", true] },
  ],
  [P, { other: 1.255 }, { other: 1.255 }],
  [{ scale: 1 }, { a: [{ b: 1.25 }], s: "1.25", n: 7 }, { a: [{ b: 1.2 }], s: "1.25", n: 7 }],
  [{ col: "[1]" }, ["1.5", "1.5"], ["1.5", "2"]],
  [
    { col: "..p", except: "b" },
    { a: [{ p: 1.5 }], b: { p: 1.5 } },
    { a: [{ p: 2 }], b: { p: 1.5 } },
  ],
  [
    { scale: 1, rules: [{ col: "a" }, { col: "b", mode: "ceil" }] },
    { a: 1.21, b: 1.21 },
    { a: 1.2, b: 1.3 },
  ],
  [
    { col: "l.p", currencyCol: "c" },
    { c: "JPY", l: [{ p: 1.255 }, { p: 1.255, c: "USD" }] },
    { c: "JPY", l: [{ p: 1 }, { p: 1.26, c: "USD" }] },
  ],
  [
    { col: "p", scaleCol: "d" },
    { p: 1.5, d: null },
    { p: null, d: null },
  ],
  [{ ...P, onError: "keep" }, { p: "soon" }, { p: "soon" }],
  [{ ...P, onError: "null" }, { p: "soon" }, { p: null }],
  [{ ...P, decimalMark: "," }, { p: ["1,255", 1.255] }, { p: ["1,26", 1.26] }],
  [
    { scale: 1, inside: true },
    { s: "POINT (8.125 47.98)", n: 1.25 },
    { s: "POINT (8.1 48.0)", n: 1.2 },
  ],
  [{ ...P, ignoreMissing: true }, { P: 1.255 }, { P: 1.255 }],
])("%o rounds %o", ([options, row, expected]) => {
  const before = structuredClone(row);
  const rounded = createRowRounder(options)(row);
  expect(rounded).toStrictEqual(expected);
  expect(rounded).not.toBe(row);
  expect(row).toStrictEqual(before);
});

test.for([
  [P, { p: "soon" }, { code: "bad-cell", column: "p" }],
  [P, { p: true }, { code: "bad-cell" }],
  [{ ...P, inside: true }, { p: new Date(0) }, { code: "bad-cell" }],
  [{ col: "p", step: 0.3 }, { p: 1n }, { code: "bad-cell" }],
  [{ col: "p", sig: 1, mode: "ceil" }, { p: 1.7e308 }, { code: "bad-cell" }],
  [{ ...P, into: "q" }, { p: 1, q: 2 }, { code: "bad-record" }],
  [{ col: "price" }, { "\ufeffPrice": 1 }, { code: "unknown-column" }],
  [{ col: "prise" }, { price: 1 }, { code: "unknown-column" }],
  [{ col: 2 }, ["a", "1.5"], { code: "unknown-column", hint: expect.stringContaining("[1]") }],
  [{ col: "p", scaleCol: "d" }, { p: 1.5 }, { code: "unknown-column" }],
  [P, "1.5", { code: "usage" }],
])("%o refuses %o", ([options, row, fields]) => {
  expect(() => createRowRounder(options)(row)).toThrow(failure(fields));
});

test("keeps classes, the order of keys, and what it does not round", () => {
  class Order {
    p = "2.675";
    at = new Date(0);
    bytes = new Uint8Array(1);
    notes = { a: [1.5] };
  }
  const order = new Order();
  const rounded = createRowRounder({ col: "..p", scale: 2, into: "{}2" })(order);
  expect(rounded).toBeInstanceOf(Order);
  expect(Object.keys(rounded)).toEqual(["p", "p2", "at", "bytes", "notes"]);
  for (const key of ["p", "at", "bytes", "notes"]) expect(rounded[key]).toBe(order[key]);
  expect(JSON.stringify(createRowRounder()(JSON.parse('{"__proto__":{"p":1.5}}')))).toBe('{"__proto__":{"p":2}}');
});

class Line {
  constructor(p) {
    this.p = p;
  }
  get third() {
    return this.p / 3;
  }
}

class Private {
  #values;
  constructor(values) {
    this.#values = values;
  }
  get p() {
    return this.#values.p;
  }
}

class Money {
  constructor(text) {
    this.digits = [...text.replace(".", "")].map(Number);
    this.toJSON = () => text;
  }
}

test.for([
  ["a getter", P, new Private({ p: 2.675 }), "bad-record"],
  ["a getter, with no col", {}, new Private({ p: 2.675 }), "bad-record"],
  ["a getter beside keys", { col: "th*" }, new Line(1), "bad-record"],
  ["a getter on the way", { col: "a.p.q" }, { a: new Private({ p: { q: 1.5 } }) }, "bad-record"],
  ["a getter to copy", { ...P, into: "q" }, new Private({ p: 1 }), "bad-record"],
  ["an inherited key", P, Object.create({ p: 2.675 }), "bad-record"],
  ["a key that is not enumerable", P, Object.defineProperty({ q: 1 }, "p", { value: 2.675 }), "bad-record"],
  ["a Map as a row", P, new Map([["p", 2.675]]), "usage"],
  ["a Date as a row", {}, new Date(0), "usage"],
  ["a typed array as a row", {}, new Float64Array([1.5]), "usage"],
  ["a Map on the way", { col: "a.p" }, { a: new Map([["p", 1.5]]) }, "bad-record"],
  ["a Set, with no col", {}, { a: new Set([1.5]) }, "bad-record"],
  ["a typed array's item", { col: "a[0]" }, { a: new Float64Array([1.5]) }, "bad-record"],
  ["a boxed number", P, { p: [Object(2.675)] }, "bad-record"],
  ["a Decimal in a selected array", P, { p: [new Money("2.675")] }, "bad-record"],
  ["an instance in a selected array", P, { p: [new Line(2.675)] }, "bad-record"],
  ["a symbol", P, { p: Symbol("p") }, "bad-cell"],
  ["a result with too many digits", { col: "a", shift: 2, scale: 0 }, { a: 123456789012345.67 }, "bad-cell"],
  ["a result that is too small", { col: "a", shift: -30, sig: 1 }, { a: 1e-300 }, "bad-cell"],
  ["a symbol as a group", { ...P, keepSumBy: "g" }, { p: 1, g: Symbol("g") }, "bad-cell"],
  ["private data as a group", { ...P, keepSumBy: "g" }, { p: 1, g: new Private({}) }, "bad-cell"],
  ["a negative index", { col: "a[-1]" }, { a: [1.5] }, "unknown-column"],
])("refuses %s", ([, options, row, code]) => {
  expect(() => createRowRounder(options)(row)).toThrow(failure({ code }));
});

test("passes over objects that hold nothing to round", () => {
  const others = [new Date(1), Buffer.from([17]), new Map([["q", 1]]), new Set(["x"]), new Private({ p: 1 }), /1.5/];
  for (const options of [{}, { col: "..p" }, { col: "p,others", inside: true }]) {
    const rounded = createRowRounder(options)({ p: 1.5, others });
    expect(rounded.p).toBe(2);
    expect(rounded.others).toBe(others);
  }
  expect(createRowRounder(P)(new Private({ p: 1 })).p).toBe(1);
  expect(createRowRounder({ col: "*", except: "third" })(new Line(1.5)).p).toBe(2);
  expect(createRowRounder({ col: "w[0:5]" })({ p: 1.5 })).toEqual({ p: 1.5 });
});

test("with no col, rounds within instances, and leaves derived getters to follow", () => {
  const { lines } = createRowRounder()({ lines: [new Line(2.6)] });
  expect([lines, lines[0].third]).toStrictEqual([[new Line(3)], 1]);
});

test("a copy keeps symbols, keys that are not enumerable and a null prototype, and may be of a frozen row", () => {
  const tag = Symbol("tag");
  const row = Object.create(null, { p: { get: () => 2.675, enumerable: true }, id: { value: 7 }, [tag]: { value: 1 } });
  const rounded = createRowRounder(P)(Object.freeze(row));
  expect([Object.entries(rounded), rounded.id, rounded[tag]]).toEqual([[["p", 2.68]], 7, 1]);
  expect(Object.getPrototypeOf(rounded)).toBeNull();
});

test("takes a scale from a getter, and from a quoted key", () => {
  expect(createRowRounder({ col: "q", scaleCol: "third" })(Object.assign(new Line(3), { q: 1.26 })).q).toBe(1.3);
  const row = { "p?": 1.26, pq: 1.26, "a.b": 1, a: { b: 0 } };
  expect(createRowRounder({ col: '.["p?"]', scaleCol: '$["a.b"]' })(row)).toEqual({ ...row, "p?": 1.3 });
});

test("keeps lone surrogates", () => {
  const text = (number) => `\udc00 \ufffd 😀 ${number} \ud800`;
  expect(createRowRounder({ ...P, inside: true })({ p: text("2.675") }).p).toBe(text("2.68"));
  expect(round(text("2.675"), { scale: 2, inside: true })).toBe(text("2.68"));
});

test.for([
  ["bigints", (id) => ({ id: BigInt(id) })],
  ["Maps", (id) => new Map([["id", id]])],
  ["Sets", (id) => [new Set([id])]],
  ["Dates", (id) => new Date(id)],
  ["lone surrogates", (id) => String.fromCharCode(0xd800 + id)],
])("groups are told apart by %s", ([, groupOf]) => {
  const rounder = createRowRounder({ col: "p", keepSumBy: "g" });
  expect([1, 2, 1].map((id) => rounder({ p: 0.4, g: groupOf(id) }).p)).toEqual([0, 0, 1]);
});

test("refuses a group that holds itself", () => {
  const g = {};
  g.self = g;
  expect(() => createRowRounder({ ...P, keepSumBy: "g" })({ p: 1, g })).toThrow(failure({ code: "bad-cell" }));
});

test("allocates across each row, and across each array in it", () => {
  const rules = [
    { col: "yes,no,maybe", allocateAcross: true },
    { col: "orders.lines.amount", scale: 1, allocateAcross: true },
    { col: "fee", keepSum: true },
  ];
  const rounder = createRowRounder({ rules, onError: "keep" });
  const orders = (...lists) => lists.map((amounts) => ({ lines: amounts.map((amount) => ({ amount })) }));
  const row = { yes: "33.3", fee: 0.4, no: 33.4, maybe: "33.3", orders: orders([0.25, "x", 0.25], [0.14, null, 0.13]) };
  const expected = { yes: "33", no: 34, maybe: "33", orders: orders([0.3, "x", 0.2], [0.2, null, 0.1]) };
  expect([row, row].map(rounder)).toEqual([0, 1].map((fee) => ({ ...expected, fee })));
});

test("refuses a row that holds itself", () => {
  const row = {};
  row.self = row;
  expect(() => createRowRounder()(row)).toThrow(failure({ code: "bad-record" }));
});

test("keeps a sum from row to row, less the rows that throw", () => {
  const rounder = createRowRounder({ col: "p,q", keepSum: true });
  expect(rounder({ p: 0.3 })).toEqual({ p: 0 });
  expect(() => rounder({ p: 0.3, q: "soon" })).toThrow();
  expect([{ p: 0.3 }, { p: 0.3 }].map(rounder)).toEqual([{ p: 1 }, { p: 0 }]);
});

test("gives what a stream gives for the same rows as NDJSON", async () => {
  let changedJobs = 0;
  const runs = await forAll({ records: jsonRecords, options: siblingOptions }, 300, async ({ records, options }) => {
    const rows = records
      .map((record) => attempt(() => JSON.parse(record)))
      .filter((row) => row instanceof Object && !(row instanceof Error));
    const input = rows.map((row) => `${JSON.stringify(row)}\n`).join("");
    const { output, error, totals } = (await roundBytes(input, { ...options, format: "ndjson" })).observed;
    fc.pre(!error && totals.badRecords === 0);
    const expected = Buffer.from(output, "latin1").toString().split("\n").slice(0, -1);
    const rounded = rows.map(createRowRounder(options));
    expect(rounded.map((row) => JSON.stringify(row))).toEqual(expected.map((line) => JSON.stringify(JSON.parse(line))));
    changedJobs += Number(JSON.stringify(rounded) !== JSON.stringify(rows));
  });
  expect(changedJobs).toBeGreaterThan(runs / 3);
});

/** For each option that is taken outside a stream: a value for it, options that it goes with, and a cell that it changes. */
const EFFECTS = {
  mode: ["ceil", {}, "1.2"],
  scale: [1, {}, "1.25"],
  step: [5, {}, "7"],
  sig: [1, {}, "17"],
  currency: ["USD", {}, "1.255"],
  type: ["float64", { scale: 2 }, "2.675"],
  dialect: ["spark", { mode: "round", type: "float64", dialect: "clickhouse" }, "2.5"],
  zeros: ["trim", { scale: 2 }, "1.5"],
  notation: ["scientific", {}, "15"],
  numberFormat: ["1.234,5", {}, "1234"],
  bounds: [[0, 5], { mode: "round-down", bounds: [0] }, "7"],
  minSig: [2, { scale: 0 }, "0.0123"],
  shift: [-2, { scale: 2 }, "1255"],
  inside: [true, {}, "x 1.5 y"],
  decimalMark: [",", {}, "1.234"],
  null: ["1.5", {}, "1.5"],
  plainNumbers: [true, {}, "$1.5"],
};
/** The tests above show these at work. */
const ONLY_FOR_ROWS = [
  "col",
  "scaleCol",
  "currencyCol",
  "into",
  "keepSum",
  "keepSumBy",
  "allocateAcross",
  "except",
  "ignoreMissing",
  "onError",
];

test.for(Object.keys(ALL_OPTIONS))("%s works or is refused by name", (key) => {
  const inRule = (options, p) => createRowRounder({ rules: [{ col: "p", ...options }] })({ p }).p;
  const inRow = (options, p) => createRowRounder({ col: "p", ...options })({ p }).p;
  const alone = (options, p) => round(p, options);
  for (const use of key in RULE_OPTIONS ? [alone, inRow, inRule] : [alone, inRow]) {
    if (key in EFFECTS) {
      const [value, others, cell] = EFFECTS[key];
      const without = attempt(() => use(others, cell));
      const withIt = () => use({ ...others, [key]: value }, cell);
      if (key === "plainNumbers") expect(withIt).toThrow("is not a plain number");
      else expect(withIt()).not.toBe(without);
    } else if (use === alone || !ONLY_FOR_ROWS.includes(key)) {
      expect(() => use({ [key]: ALL_OPTIONS[key].value ? "1" : true }, "1")).toThrow(
        new RegExp(`"${key}" is not an option here`),
      );
    }
  }
});

function attempt(action) {
  try {
    return action();
  } catch (error) {
    return error;
  }
}

test("a name cannot select anything in a row that is an array of cells", () => {
  expect(() => createRowRounder({ col: "price" })(["7", "2.675"])).toThrow(/the first row is an array/);
});

test.for([
  [{ decimals: 2 }, '"scale" sets'],
  [{ col: "x", allocate: true }, "createRoundStream"],
])("the hint for %j names %s", ([options, hint]) => {
  expect(() => createRowRounder(options)).toThrow(expect.objectContaining({ hint: expect.stringContaining(hint) }));
});

test("a bigint in a list of options is wrong usage", () => {
  expect(() => createRowRounder({ col: [1n] })).toThrow(failure({ code: "usage" }));
});

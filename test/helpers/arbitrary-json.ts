// JSON values, ways to lay them out, and paths into them.

import fc from "fast-check";
import { jsonNumber, numericCell, oddNumber } from "./arbitrary-numbers.js";
import { joined, listOf, rarely, weighted } from "./property.js";

const asString = (text) => JSON.stringify(text);
const key = weighted(
  [20, fc.constantFrom("p", "p", "q", "o", "o", "k").map(asString)],
  [2, fc.constantFrom('"\\u0070"', '"o.p"', '"p_r"', '"r"', '"é"', '"\\u00e9"', '"pé"', '""', '"k\\"p"', '"o[1]"')],
);
const text = fc.constantFrom("Lyon", "São Paulo", "v1.2.3", "004.125", "", "x".repeat(70), 'a"]}', "\\", "two\nlines");
const consulted = weighted(
  [6, fc.constantFrom('"d":2', '"d":0', '"d":-1', '"d":"3"', '"cur":"USD"', '"cur":"JPY"', '"cur":"kwd"')],
  [3, fc.constantFrom('"g":"a"', '"g":"b"', '"g":7', '"g":""')],
  [1, fc.constantFrom('"d":null', '"d":""', '"d":1.5', '"d":[1]', '"\\u0064":1', '"cur":"XAU"', '"cur":"\\u0055SD"')],
  [1, fc.constantFrom('"g":"é"', '"g":"\\u00e9"', '"g":null')],
);
const scalars = [
  [16, jsonNumber],
  [2, text.map(asString)],
  [2, fc.constantFrom("null", "null", "true", "false", "NaN", "-Infinity")],
];

function valuesOf(scalar, gap) {
  const spaced = (arbitrary) => joined(gap, arbitrary, gap);
  const object = (depth) => {
    const member = weighted([3, joined(spaced(key), fc.constant(":"), spaced(value(depth)))], [2, consulted]);
    return listOf(member, 0, 3 + 2 * depth).map((members) => `{${members.join(",")}}`);
  };
  const array = (depth) => listOf(spaced(value(depth)), 0, 3).map((items) => `[${items.join(",")}]`);
  const value = (depth) =>
    depth === 0 ? scalar : weighted([5, scalar], [1, object(depth - 1)], [1, array(depth - 1)]);
  return { object: spaced(object(2)), array: array(2), value: value(2) };
}

const blank = weighted([12, fc.constant("")], [1, fc.constantFrom(" ", "\t ")]);
const sloppy = valuesOf(weighted(...scalars, [3, numericCell(".").map(asString)], [1, oddNumber]), blank);
const neat = valuesOf(weighted(...scalars, [2, jsonNumber.map(asString)]), fc.constant(""));

/** Now and then one is no JSON. */
export const jsonLines = listOf(
  weighted(
    [20, sloppy.object],
    [2, sloppy.value],
    [1, blank],
    [1, fc.constantFrom("12:30 up", '{"p":1.55', '"', "1.")],
  ),
  1,
  20,
);
export const jsonRecords = listOf(weighted([10, neat.object], [2, neat.array], [1, jsonNumber]), 1, 8);

export const jsonPaths = fc.constantFrom(
  ...[["p"], ["p"], ["p,q"], ["o"], ["o.p"], ["*.p"], ["o.o.q", "p"], ["p*"], ["?"], ["é"], ["*é"], ["*"]],
  ...[["..p"], ["o..q"], ["..o.p"], ["o[1]"], ["p[0].p"], ["*[*][0]"], ["[1]"], ["..[0]"]],
  ...[['$["o.p"]'], ['.["o[1]"]', "p*"], ['..["p"]'], ['.["p*"]', '.o["k\\"p"]']],
);

/** Rules that read the same in lines and in documents: what they consult is in the top object, or not in it at all. */
export const siblingOptions = fc
  .oneof(
    fc.record({
      col: weighted([3, jsonPaths], [1, fc.constant(undefined)]),
      scale: fc.nat(3),
      except: rarely(4, jsonPaths),
    }),
    fc.record({ col: fc.constant(["p"]), scaleCol: fc.constant("d") }),
    fc.record({ col: fc.constant(["*"]), currencyCol: fc.constant("cur"), keepSumBy: rarely(2, fc.constant("g")) }),
  )
  .map((rule) => Object.fromEntries(Object.entries(rule).filter(([, value]) => value !== undefined)))
  .map((rule) => ({ ...rule, onError: "keep", ignoreMissing: true }));

export const gapList = listOf(
  fc.constantFrom("", "", "", " ", "\n", "\r\n", "\r", "\n\t\t", `\n${" ".repeat(20)}`),
  1,
  13,
);

const TOKEN = /"(?:[^"\\]|\\.)*"|[{}[\]:,]|[^{}[\]:,"\s]+/g;

/** Puts the gaps, over and over, after the records' tokens. */
export function layOut(records, gaps) {
  let count = 0;
  const spread = (record) => record.replace(TOKEN, (token) => token + gaps[count++ % gaps.length]);
  const before = gaps.length % 3 === 0 ? "\x1e" : "";
  return records.map((record) => before + spread(record) + (/[\]}]$/.test(record) ? "" : "\n")).join("");
}

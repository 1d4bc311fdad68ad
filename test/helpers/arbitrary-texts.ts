// Text with decimals in it, for `--format text` and `--inside`.

import fc from "fast-check";
import { gridMode, isUsable, step, withoutUndefined } from "./arbitrary-rules.js";
import { joined, listOf, rarely, weighted } from "./property.js";

const digits = (least, most) => listOf(fc.constantFrom(..."00123455999"), least, most).map((chosen) => chosen.join(""));
const words = (text) => fc.constantFrom(...text.split(" "));

const whole = weighted(
  [6, fc.nat(999).map(String)],
  [2, digits(0, 4)],
  [1, digits(15, 20)],
  [2, joined(words("1, 12, 999, 1,234, 12,34, 1,23,456, 0,123, 1234, 1.234, 9,999, 9'999' 1’ 1,234'"), digits(3, 3))],
);
const exponent = weighted([12, fc.constant("")], [1, words("e-7 E+03 e5 D+02 d3 e- e-999")]);
const decimal = weighted(
  [12, joined(whole, fc.constant("."), weighted([3, digits(1, 4)], [1, digits(3, 3)], [2, digits(5, 18)]), exponent)],
  [1, joined(digits(1, 2), words("e- E-"), digits(1, 2))],
  [1, words("-999.0 9.996 999.996 0.004 0.0")],
);

/** What decides whether a decimal beside it is one. */
const neighbour = weighted(
  [14, fc.constantFrom(" ", " ", " -", ", ", ",", "=", " (", ") ", "; ")],
  [4, fc.constantFrom(..."-+.,:_%@/[]{}()$'<>;ex7")],
  [2, words("v gpt- HTTP/ pkg@ rc1 ms kg +/- +- 12:30: 1:2: .ckpt $- [- -12 -a é € −")],
  [1, words("version Version: version': %YAML yaml doi: arXiv: version=====: inversion= appVersion= pseudoi:")],
  [
    1,
    fc.constantFrom("doi     = {", "<version>", "version\t", "doi:10.1145/", "doi:10.1145", " 1.-", "_-", "α-", "e-5"),
  ],
  [2, fc.constantFrom(" the mean was ", " POINT (", " USD ", "NULL")],
);
const jsonEscape = words(
  String.raw`\n \t \" \\ \/ \u00e9 \u20ac \u003c \u0020 \u0031 \u002e \u2212 \u001b[0m \u001B[1;32m version\":\"`,
);
const otherEscape = words(`\x1b[0m \x1b[38;5;1m \x1b[ \\e[1m \\033[0m \\x1b[2K \\x1B \\ \\u00 \\q "`);

function textOf(escapes) {
  const gap = listOf(weighted([8, neighbour], [1, escapes]), 1, 2).map((parts) => parts.join(""));
  const edge = weighted([1, gap], [1, fc.constant("")]);
  const more = listOf(joined(gap, decimal), 0, 3).map((parts) => parts.join(""));
  return weighted([12, joined(edge, decimal, more, edge)], [1, gap]);
}

export const anyText = textOf(fc.oneof(jsonEscape, otherEscape));
const swapMarks = (text) => text.replace(/[.,]/g, (mark) => (mark === "." ? "," : "."));

function optionsWith(more, precisions = []) {
  const precision = weighted(
    [8, fc.record({ scale: fc.nat(4), minSig: rarely(8, fc.constant(2)) })],
    [1, fc.record({ step })],
    [1, fc.record({ sig: fc.integer({ min: 1, max: 6 }) })],
    ...precisions.map((options) => [1, fc.constant(options)]),
  );
  const rest = fc.record({
    mode: gridMode,
    zeros: rarely(5, words("pad trim keep cap")),
    notation: rarely(8, words("plain keep scientific")),
    type: rarely(5, words("float64 float32 decimal(9,3) decimal(4,1) int32")),
    dialect: rarely(8, words("excel spark postgres clickhouse")),
    decimalMark: rarely(3, words(". ,")),
    null: rarely(10, fc.constant(["-999.0"])),
    onError: words("keep keep keep null"),
  });
  return fc
    .tuple(precision, rest, fc.record(more))
    .map((parts) => withoutUndefined(Object.assign({}, ...parts)))
    .filter(isUsable);
}

/** `spell` makes the input from a list of texts, whose marks are those of the options. */
function jobOf(text, options, spell) {
  return fc.tuple(listOf(text, 20, 40), options, words("\n \n \r\n \r")).map(([texts, chosen, lineEnd]) => ({
    input: spell(chosen.decimalMark === "," ? texts.map(swapMarks) : texts, lineEnd),
    options: chosen,
  }));
}

export const textJob = jobOf(anyText, optionsWith({ format: fc.constant("text") }), (texts, lineEnd) =>
  texts.join(lineEnd),
);

const inside = {
  inside: fc.constant(true),
  col: fc.constantFrom(["p"], ["p"], undefined),
  into: rarely(6, fc.constant("r")),
};

export const insideCsvJob = jobOf(anyText, optionsWith(inside, [{ scaleCol: "d" }]), (texts, lineEnd) => {
  const field = (text) => (/[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const rows = texts.map((text, index) => `${["2", "1", "", "x"][index % 9] ?? 3},${field(text)},a`);
  return ["d,p,k", "2,1.5,a", ...rows, ""].join(lineEnd);
});

export const insideJsonJob = jobOf(
  textOf(jsonEscape),
  optionsWith({ ...inside, format: words("ndjson ndjson json") }, [{ scaleCol: "d" }]),
  (texts) => {
    const places = [(text) => `"${text}"`, (text) => `["${text}",2.675]`, (text) => `{"1.255":"${text}"}`];
    return texts.map((text, index) => `{"d":2,"p":${places[index % 3](text)},"k":"is 1.255"}\n`).join("");
  },
);

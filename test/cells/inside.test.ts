import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { utf8Bytes } from "../../src/bytes/text-encoding.js";
import { readEscapes } from "../../src/cells/escapes.js";
import { anyText } from "../helpers/arbitrary-texts.js";
import { forAll, listOf } from "../helpers/property.js";
import { roundBytes, roundText } from "../helpers/round-bytes.js";

const TEXT = "--format text --scale 2";
const observe = async (input, flags, watch) => (await roundBytes(input, flags, { watch })).observed;

describe.each(["--no-fast-path", ""])("text, with the flags %j", (form) => {
  const line = async (text, flags = TEXT) => (await roundText(`${text}\n`, `${flags} ${form}`)).slice(0, -1);

  test.for([
    ["the mean is 3.14159.", "the mean is 3.14."],
    ["(.125, 2.675ms, 99.999%)", "(0.12, 2.68ms, 100.00%)"],
    ["1.5 1.500 7 1.5e10", "1.5 1.50 7 1.5e10"],
    ["p=4.567E-01 q=6e-03 r=1.2345D+00", "p=4.6E-01 q=1e-02 r=1.23D+00"],
    ["-0.004 2.555-0.004 (2)-0.004 5%-0.004%", "0.00 2.56-0.00 (2)-0.00 5%-0.00%"],
    ["2.555+-0.001 2.555+/-0.001", "2.56+-0.00 2.56+/-0.00"],
    ["y = 1.-0.004*x", "y = 1.-0.00*x"],
    [
      "a_-0.004 x−0.004 α-0.004 x²-0.004 \\-0.004 1.\\u22120.004",
      "a_-0.00 x−0.00 α-0.00 x²-0.00 \\-0.00 1.\\u22120.00",
    ],
    ["[1,-0.004] x=-0.004 €-0.004 ≈-0.004 a\\n-0.004", "[1,0.00] x=0.00 €0.00 ≈0.00 a\\n0.00"],
    ["doi:10.1145/1.255, p=2.675 10.1145/2.675", "doi:10.1145/1.255, p=2.68 10.11/2.68"],
    ["1.111..2.222 and...3.333", "1.11..2.22 and...3.33"],
    ["[7.777,8.888,999.996] 1,2,999.996", "[7.78,8.89,1000.00] 1,2,1000.00"],
    ["€1,999.996 $-1,999.996 1,234.567 12,099.996", "€2,000.00 $-2,000.00 1,234.57 12,100.00"],
    ["CHF 1'999.996 or 1’999.996 or 1\u202f999.996", "CHF 2'000.00 or 2’000.00 or 2\u202f000.00"],
    ["conversion=2.675 appVersion=2.675 app_version=2.675", "conversion=2.68 appVersion=2.675 app_version=2.675"],
    ["₹1,99,999.996", "₹2,00,000.00"],
    ["[2.675,56] [7, 2.675,56]", "[2.68,56] [7, 2.68,56]"],
    [".1,234.567 1e-1,234.567 1.5e+3,000.125", ".1,234.57 1e-1,234.57 1.5e+3,000.125"],
    ["10.0.0.1,2.675", "10.0.0.1,2.68"],
    ["误差2.675米", "误差2.68米"],
    ["a\\n2.675\\t\\u00b12.675 \\u001b[1;32m2.675", "a\\n2.68\\t\\u00b12.68 \\u001b[1;32m2.68"],
    ["\x1b[31m2.675\x1b[0m", "\x1b[31m2.68\x1b[0m"],
  ])("%s becomes %s", async ([before, after]) => expect(await line(before)).toBe(after));

  test.for([
    "v2.675 x_2.675 0x1.888p3 llama-2.675 TLS/2.675 lib@2.675 fig.2.675 TLS\\/2.675 \\u00412.675",
    "192.168.100.125 24.12.2026 run-0.675.log 2.675_a 2.675b3",
    "09:15:07.675 9:15:07.675Z 007.675",
    "01-00-5e-12-34-56 %10.675f a%202.675 f().675 1..675",
    'version="2.675" "version": 2.675 %YAML 1.125 doi:10.1234/x arXiv:2301.12345',
    "doi       = {10.1101/483305} \\doi{10.1101/483305} https://doi.org/10.1145/3292500.3330701",
    '<version>2.675</version> version >= 2.675 version\t2.675 \\\\\\"version\\\\\\": \\\\\\"2.675',
    "doi:10.1145\\/3292500.3330701",
    "\\.675 f().1e-5",
    "2.6\\u00375",
  ])("%s stays", async (text) => expect(await line(text)).toBe(text));

  test.for([
    ["--scale 2 --mode floor", "-2.671 −2.671 \\u22122.671 1-2.671", "-2.68 −2.68 \\u22122.68 1-2.67"],
    ["--scale 2 --zeros pad", "1.5 7", "1.50 7"],
    ["--scale 2 --notation plain", "1.5e3 1+2.675", "1500 1+2.68"],
    ["--scale 2 --notation plain", "1.5e3e-5", "1.5e3e-5"],
    ["--scale 0", "1.-0.4 2.5.-0.4", "1.-0 2.-0"],
    ["--scale 2 --decimal-mark ,", "1,-0,004 1.5e-3", "1,-0,00 1.5e-3"],
    ["--scale 2 --type float64", "2.675", "2.67"],
    ["--scale 2 --null -999.999", "-999.999 999.999", "-999.999 1000.00"],
    ["--sig 2", "1.5 0.001234 1234.5 1.5e10 1.55e10", "1.5 0.0012 1200 1.5e10 1.6e10"],
    ["--step 0.05", "1.02 1.5 7", "1.00 1.5 7"],
    ["--scale 2 --decimal-mark ,", '2,675 1.234,567 1,2,345 "a",675', '2,68 1.234,57 1,2,345 "a",675'],
    ["--scale 2 --decimal-mark .", "1.234,56", "1.23,56"],
    ["--scale 2 --on-error keep", "1,999.996 and 2.675", "1,999.996 and 2.68"],
  ])("under %s, %s becomes %s", async ([flags, before, after]) => {
    expect(await line(before, `--format text ${flags}`)).toBe(after);
  });

  test.for([
    ["1,999.996", "--on-error keep"],
    ["1.234,56", "--decimal-mark ,"],
  ])("%s is a bad cell", async ([number, flag]) => {
    const { error, hints } = await observe(`2.675\nsum ${number} EUR\n`, `${TEXT} ${form}`);
    expect(error).toMatch(new RegExp(`^bad-cell: line 2: .*"${number}" may be one number`));
    expect(hints[0].startsWith(flag)).toBe(true);
  });

  test("each number counts as a cell in the reports", async () => {
    const { totals, changes } = await observe("a 2.675 b 1.5\n\nc 0.125\n", `${TEXT} ${form}`, ["tallies", "changes"]);
    expect(totals).toMatchObject({ records: 3, columns: [{ cells: 3, changed: 2, ties: 2, sumAfter: "4.3" }] });
    expect(changes).toEqual([
      [1, "text", "2.675", "2.68"],
      [3, "text", "0.125", "0.12"],
    ]);
  });

  test.for([
    ["--col p", "p,q\n7,x 2.675\nx 2.675,2.675\nPage 2,\n", "p,q\n7.00,x 2.675\nx 2.68,2.675\nPage 2,\n"],
    ["", "at 2.675 m,q\n2.675 kg,1.5\nx 1.5,7\n", "at 2.675 m,q\n2.68 kg,1.50\nx 1.5,7\n"],
    ["--null <0.005", "k,p\n1,<0.005\n2,<0.015\n", "k,p\n1,<0.005\n2,<0.02\n"],
    ["--col p --on-error null", 'k,p\n1,"x 2.675 1,999.996"\n', 'k,p\n1,""\n'],
    ["--col p --into r", 'p,k\n"a ""2.675""",1\n', 'p,k,r\n"a ""2.675""",1,"a ""2.68"""\n'],
    ["", 'k,p\n1,"{""version"": ""1.255"", ""p"": 1.255}"\n', 'k,p\n1,"{""version"": ""1.255"", ""p"": 1.26}"\n'],
    ["--col p --decimal-mark , --notation plain", "k,p\n1,x=5e-1\n", 'k,p\n1,"x=0,5"\n'],
    ["", '{"2.675":"1.5","a":["2.675"]}\n', '{"2.675":"1.5","a":["2.68"]}\n'],
    ["--col p", '{"p":{"a":"x 2.675"},"q":"2.675"}\n{"p":"1.5"}\n', '{"p":{"a":"x 2.68"},"q":"2.675"}\n{"p":"1.50"}\n'],
  ])("--inside %s reads %j", async ([flags, before, after]) => {
    expect(await roundText(before, `--inside --scale 2 ${flags} ${form}`)).toBe(after);
  });

  test("each bad number of a line counts, whether the line is kept or rejected", async () => {
    for (const watch of [["tallies"], ["tallies", "rejects"]]) {
      const { totals } = await observe("1,999.996 2.675 2,999.996\n", `${TEXT} --on-error keep ${form}`, watch);
      expect(totals).toMatchObject({ badCells: 2, columns: [{ bad: 2 }] });
    }
  });

  test("a cell longer than any number is searched, with no --col", async () => {
    const cell = (number) => `k,p\n1,LINESTRING (${`${number} `.repeat(20_000)})\n`;
    expect((await roundText(cell("2.675"), `--inside --scale 2 ${form}`)) === cell("2.68")).toBe(true);
  });
});

test.for(["--col p", "--scale -1", "--mode age", "--keep-sum", "--into r", "--on-error null", "-d ;", "--except p"])(
  "--format text refuses %s",
  (flags) => expect(roundBytes("", `--format text ${flags}`)).rejects.toMatchObject({ code: "usage" }),
);

test("the hint for text with a decimal is --inside, where the rule allows that", async () => {
  const hintOf = async (flags) => (await observe("k,p\n1,2.5\n2,<0.125\n", `--col p ${flags}`)).hints[0];
  expect(await hintOf("--scale 2")).toMatch(/^--inside /);
  expect(await hintOf("--scale -2")).toMatch(/^--on-error keep /);
});

test("JSON that is rounded as text is still JSON", () =>
  forAll({ json: fc.json(), scale: fc.nat(3) }, 200, async ({ json, scale }) => {
    const output = await roundText(json, `--format text --scale ${scale} --on-error keep`);
    expect(() => JSON.parse(output)).not.toThrow();
  }));

test("no result joins what stands beside it, so the text has as many words as before", () => {
  const countWords = (text) =>
    Buffer.from(readEscapes(utf8Bytes(text)).text, "latin1")
      .toString()
      .match(/(?:(?<=\d)[ed][-+](?=\d)|[\p{L}\p{N}_.\\])+/giu)?.length;
  // Groups of thousands would count as words, and most negative numbers are made to round to zero.
  const text = anyText.map((any) => any.replaceAll(/[,'’](?=\d{3})/g, "").replaceAll(/(?<=[-−])\d+\.\d/g, "0.0"));
  const texts = listOf(
    text.filter((any) => !readEscapes(any).text.includes("\x1b")),
    20,
    40,
  );
  const flags = fc.constantFrom(
    "--scale 0",
    "--scale 1",
    "--scale 1 --notation plain",
    "--sig 1 --notation scientific",
  );
  return forAll({ texts, flags }, 100, async ({ texts, flags }) => {
    const output = await roundText(texts.join("\n"), `--format text ${flags} --on-error keep`);
    for (const [index, line] of output.split("\n").entries())
      expect(countWords(line), `${texts[index]} became ${line}`).toBe(countWords(texts[index]));
  });
});

describe("with no --col and no number to round", () => {
  test.for([
    ["amounts with a code", "id,p\n1,CHF 2.675\n2,CHF 7\n", "--inside"],
    ["a WKT column under a version", "id,wkt v1.255\n1,POINT (2.675 1)\n", "--inside"],
    ["strings in NDJSON", '{"p":"2.675"}\n{"p":"2.675"}\n', "--inside"],
    ["strings in a document", '[\n{"p":"2.675"},\n{"p":"2.675"}\n]\n', "--inside"],
    ["Python's dicts", "{'loss': 2.675, 'lr': 2.675}\n{'loss': 2.675, 'lr': 2.675}\n", "--format text"],
    ["a sentence", "the mean was 2.675 and the most 2.675.\n", "--format text"],
    ["a log", "step 1 loss=2.675 lr 2.675\nstep 2 loss=2.675 lr 2.675.\n", "--format text"],
  ])("%s draw a warning whose flag rounds them", async ([, input, flag]) => {
    const { output, hints } = await observe(input, "--scale 2");
    expect([output, hints.length, hints[0].startsWith(`${flag} `)]).toEqual([input, 1, true]);
    expect(await roundText(input, `--scale 2 --strict ${flag}`)).toBe(input.replaceAll("2.675", "2.68"));
  });

  test.for([
    ["versions and addresses", "id,agent\n1,v1.255\n2,10.0.0.125\n"],
    ["decimals that are short enough", "id,p\n1,CHF 2.5\n2,CHF 7.25\n"],
    ["a decimal in one remark of three", "id,remark\n1,about 2.675 m\n2,none\n3,none\n"],
    ["decimals in JSON keys", '{"2.675":1}\n{"2.675":2}\n'],
    ["a column that is excepted", "id,p\n1,CHF 2.675\n", "--except p"],
    ["other numbers, excepted", "n,p\n1.255,CHF 2.675\n", "--except n"],
    ["other numbers, round already", "n,p\n1.50,CHF 2.675\n"],
  ])("%s draw none", async ([, input, flags = ""]) => {
    expect((await observe(input, `--scale 2 ${flags}`)).warnings).toEqual([]);
  });
});

test("--inside on a log, whose first line it takes for a header, points to --format text", async () => {
  const { hints } = await observe("INFO start took 2.675ms\nINFO done took 2.675ms\n", "--scale 2 --inside");
  expect(hints).toEqual([expect.stringMatching(/^--format text /)]);
});

test("--inside in a file of decimal commas points to --decimal-mark", async () => {
  const input = "n;s\n2,555;Summe 1.234 Euro, ca. 2,555 kg netto\n";
  expect((await observe(input, "--scale 2 --inside")).hints).toEqual([expect.stringMatching(/^--decimal-mark , /)]);
  expect(await roundText(input, "--scale 2 --inside --strict --decimal-mark ,")).toBe(
    input.replaceAll("2,555", "2,56"),
  );
});

test("no hint names --format text beside an option that it refuses", async () => {
  const { hints } = await observe("loss=2.675\nloss=2.675\n", "--scale 2 --ragged");
  expect(hints.join()).not.toContain("--format text");
});

import { describe, expect, test } from "vitest";
import { roundBytes } from "../../helpers/round-bytes.js";

const LONG = "z".repeat(2 ** 20 + 2 ** 16);

describe.each(["", "--no-fast-path"])("JSON %s", (form) => {
  test.for([
    [
      "two rules allocate across their own containers",
      "--col a.p,b.p --allocate-across --col a.q,a.r --allocate-across",
      '{"a":{"p":0.4,"q":0.4,"r":0.3},"b":{"p":0.3}}\n',
      '{"a":{"p":1,"q":1,"r":0},"b":{"p":0}}\n',
    ],
    [
      "a copy in a document waits for the scale after it",
      "--format json --col x --scale-col s --into y",
      '{"x":[1.25],"s":1}',
      '{"x":[1.25],"y":[1.20],"s":1}',
    ],
    [
      "a long line whose new key is taken stays whole",
      "--col x --into y --on-error keep",
      `{"x":1.5}\n{"x":1.5,"t":"${LONG}","y":0}\n`,
      '{"x":1.5,"y":2}\n{"x":1.5,"t":"…","y":0}\n',
    ],
    [
      "a long line may have a number where the scale's path needs an object",
      "--col x --scale-col a.s",
      `{"x":1.25,"a":{"s":1}}\n{"x":1.25,"t":"${LONG}","a":7}\n`,
      '{"x":1.20,"a":{"s":1}}\n{"x":null,"t":"…","a":7}\n',
    ],
  ])("%s", async ([_what, flags, input, expected]) => {
    for (const chunkSizes of input.includes(LONG) ? [[2 ** 18]] : [[Infinity], [1]]) {
      const { output, error } = (await roundBytes(input, `${flags} ${form}`, { chunkSizes })).observed;
      expect({ error, output: output.replace(LONG, "…") }).toEqual({ output: expected });
    }
  });

  test.for([
    [
      "a copy whose key is taken",
      "--format json --col a --into b --col a.x --into y",
      '{"a":{"x":1.5,"y":0}}',
      /^bad-record.*"y"/,
    ],
    ["a list of no keys", "--col ,", '{"x":1.5}\n', /names no key/],
    ["a broken scale", "--format ndjson --col x --scale-col s", '{"x":1.25,"s":1 2}\n', /^bad-record.*"s"/],
    [
      "a missing path with quotes, among keys that have them",
      '--col a["b"]',
      '{"c\\"d":1.5}\n',
      /^unknown-column(?!.*quoted key)/,
    ],
    ["text above a document", "--format json", 'Export\n{"x":1.5}\n', /not JSON, but a document starts below/],
  ])("refuses %s", async ([_what, flags, input, error]) => {
    expect((await roundBytes(input, `${flags} ${form}`)).observed.error).toMatch(error);
  });
});

test("compared modes are summed for keys past the first 4,096", async () => {
  const record = `${JSON.stringify(Object.fromEntries(Array.from({ length: 4200 }, (_, at) => [`k${at}`, 2.5])))}\n`;
  const watch = ["tallies", "comparedModes"];
  const { totals } = (await roundBytes(record.repeat(2), "--format ndjson", { watch })).observed;
  expect(totals.columns).toHaveLength(4200);
  expect(totals.comparedModes.slice(-9)).toEqual([4, 6, 4, 6, 4, 6, 4, 4, 6].map((sum) => `${sum},0`));
});

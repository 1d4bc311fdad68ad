// Past a few thousand keys, each further one has a tally and no column.

import { expect, test } from "vitest";
import { MAX_COLUMNS } from "../../../src/limits.js";
import { roundBytes } from "../../helpers/round-bytes.js";

const KEYS = 3000;
const VALUES = [
  "1.5",
  "2.500000000001",
  "[0.5,{},[-3.5]]",
  '{"x":2.5,"id":0.5,"s":"1.5"}',
  "7",
  "15e-1",
  "1234567890.5",
];
const records = [0, 1].flatMap((round) =>
  Array.from({ length: KEYS }, (_, at) => `{"é${at}":${VALUES[(at + round) % VALUES.length]},"k":{"${at}":0.5},"d":0}`),
);

test.for([
  ["lines", `${records.join("\n")}\n`, "--except ..id"],
  ["a document", `[\n${records.join(",\n")}]`, "--except ..id"],
  ["a document with scales", `[\n${records.join(",\n")}]`, "--scale-col d"],
])("both forms count the same in %s", async ([, input, flags]) => {
  const watch = ["tallies"];
  const general = await roundBytes(input, `${flags} --no-fast-path`, { watch });
  expect((await roundBytes(input, flags, { watch, chunkSizes: [9973] })).observed).toEqual(general.observed);
  const counted = general.observed.totals.columns.filter(({ name }) => name.startsWith("k."));
  expect(counted).toHaveLength(KEYS);
  expect(counted.filter(({ cells }) => cells !== 2)).toEqual([]);
});

test("under a glob, both forms count the same past the keys that get a column", async () => {
  const values = [...VALUES, '"2.5"', '"2.5 kg"', '"2.5 lb"', "null", '[null,"x","1.5"]', "true", "[]"];
  const first = Array.from({ length: 2 * KEYS }, (_, at) => `"${at}":1`).join();
  const rest = Array.from({ length: 200 }, (_, at) => `{"k${at % 45}":${values[at % values.length]}}\n`).join("");
  const [input, flags, watch] = [`{${first}}\n${rest}`, "--col * --on-error keep", ["tallies"]];
  const general = await roundBytes(input, `${flags} --no-fast-path`, { watch });
  const fast = await roundBytes(input, flags, { watch });
  expect(fast.observed).toEqual(general.observed);
  expect(fast.observed.totals.columns).toHaveLength(2 * KEYS + 45);
});

test.for(["", "--col *"])("the fast form counts them, exactly %s", async (flags) => {
  const lines = Array.from({ length: 3 * KEYS }, (_, at) => `{"k${at}":${at}.5}\n`).join("");
  const { observed, fastRecords } = await roundBytes(lines + lines, `--mode half-up ${flags}`, { watch: ["tallies"] });
  expect(fastRecords).toBe(6 * KEYS);
  const sums = { sumBefore: "17999", sumAfter: "18000", drift: "1" };
  expect(observed.totals.columns.at(-1)).toEqual({
    name: "k8999",
    cells: 2,
    changed: 2,
    ties: 2,
    nulls: 0,
    bad: 0,
    zeroed: 0,
    fits: "decimal(4,0)",
    ...sums,
  });
});

test("too many are refused", async () => {
  const lines = Array.from({ length: MAX_COLUMNS + 1 }, (_, at) => `{"${at}":0.5}\n`).join("");
  const { error } = (await roundBytes(lines, "", { watch: ["tallies"] })).observed;
  expect(error).toBe("bad-input: there are more than 2000000 different keys to report on");
});

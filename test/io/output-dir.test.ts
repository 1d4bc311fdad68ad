import { mkdirSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect } from "vitest";
import { preloading, test } from "../helpers/command.js";

const INPUT = "x\n2.5\n";
const OUTPUT = "x\n2\n";
const tree = async (folder) => (await folder.shell("find . -printf '%p %s\\n' | sort")).stdout;

test("each input keeps its name, format and compression, in a folder that is made", async ({ folder }) => {
  mkdirSync(folder.at("in"));
  folder.write({ "in/a.csv": INPUT, "b.ndjson": '{"x":2.5}\n', packed: gzipSync("k;x\na;3,5\n") });
  const result = await folder.roundx("--col x in/a.csv b.ndjson packed ./packed --output-dir out/day --report out/r");
  expect(result).toMatchObject({ exitCode: 0, stdout: "", stderr: "" });
  expect([folder.read("out/day/a.csv"), folder.read("out/day/b.ndjson")]).toEqual([OUTPUT, '{"x":2}\n']);
  expect(String(gunzipSync(folder.read("out/day/packed", null)))).toBe("k;x\na;4\n");
  expect([folder.read("in/a.csv"), JSON.parse(folder.read("out/r")).records]).toEqual([INPUT, 3]);
});

test.for([
  ["roundx a in/a --output-dir new/day", "a and in/a would both be written to new/day/a"],
  ["roundx --output-dir new < a", "stdin has no name"],
  ["roundx <(cat a) --output-dir new", "has no name"],
  ["roundx in/a --output-dir in", "would overwrite the input in/a"],
  ["roundx a --output-dir in/..", "would overwrite the input a"],
  ["roundx a b --output-dir links", "would overwrite the input b"],
  ["roundx links/a --output-dir . --config a", "would overwrite the config file"],
  ["roundx a --output-dir new --audit new/a", "--audit would overwrite the output new/a"],
  ["roundx a -o 'new/{}'", "--output-dir new writes"],
  ["roundx a -o '{.}.out'", "--output-dir . writes"],
])("%s is wrong usage, and writes nothing", async ([line, message], { folder }) => {
  await folder.shell("mkdir in links; echo {} | tee a b > in/a; ln -s ../b links/a");
  const before = await tree(folder);
  expect(await folder.shell(line)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(message) });
  expect(await tree(folder)).toBe(before);
});

test("names that differ in case are refused where the folder would make them one", async ({ folder }) => {
  folder.write({ a: INPUT, A: INPUT });
  expect((await folder.roundx("a A --output-dir out", preloading("ignore-case"))).exitCode).toBe(2);
});

test.for(["in", "new/"])("-o %s points to --output-dir", async (output, { folder }) => {
  mkdirSync(folder.at("in"));
  expect((await folder.roundx(`-o ${output}`, { input: INPUT })).stderr).toContain(`hint: --output-dir ${output} `);
});

test("a hard link to an input is replaced, and the input stays", async ({ folder }) => {
  folder.write({ a: INPUT });
  expect((await folder.shell("mkdir out; ln a out; roundx a --output-dir out")).exitCode).toBe(0);
  expect([folder.read("a"), folder.read("out/a")]).toEqual([INPUT, OUTPUT]);
});

test.for([
  ["", "already written: out/a; 2 files not written", "out\nout/a\n"],
  ["--report report", "no file was written", ""],
])("a bad file stops the run %s", async ([flags, message, left], { folder }) => {
  folder.write({ a: INPUT, bad: "x\nbad\n", c: INPUT });
  const result = await folder.shell(`roundx --col x a bad c --output-dir out ${flags} || find out`);
  expect(result).toMatchObject({ stdout: left, stderr: expect.stringContaining(message) });
});

test.for(["-i", "--output-dir out"])("%s replaces nothing if --max-errors fails the run", async (flags, { folder }) => {
  folder.write({ a: INPUT, bad: "x\nbad\n" });
  const before = await tree(folder);
  expect((await folder.roundx(`--col x --on-error keep --max-errors 10% a bad ${flags}`)).exitCode).toBe(1);
  expect(await tree(folder)).toBe(before);
});

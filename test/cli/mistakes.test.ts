// What people type out of habit from other tools must leave their files alone, and point to the right flag.

import { expect } from "vitest";
import { needPrograms, test } from "../helpers/command.js";

const ORDERS = "id,price\n1,1250.125\n";

test.for([
  // For "two decimals".
  ["-d 2", "--scale 2"],
  ["-d2", "--scale 2"],
  ["-d -2", "--scale -2"],
  ["-d 0.01", "--scale 2"],
  ["-d .3f", "--scale 3"],
  ["-d 0.05", "--step 0.05"],
  ["-d .", "--decimal-mark"],
  ["-dp 2", "--scale 2"],
  ["--digits=3", "--scale 3"],
  ["--scale 0.01", "--scale 2"],
  // For what finance asks.
  ["--divide 1000", "--shift"],
  ["--sum 100", "--allocate"],
  ["--mode excel", "--dialect excel"],
  // A flag where a value belongs.
  ["-o -i", "--output=-i"],
  ["--report -s2", "--report=-s2"],
  ["-d -s 2", "--delimiter=-s"],
  ["--null --scale=2", "--null=--scale=2"],
  ["-output out.csv", "--output?"],
  ["-o=out.csv", "-o out.csv"],
  ["-o out.csv -i", "name it with no flag"],
  // cut, awk, sort and sed.
  ["-d , -f2", "--col"],
  ["--complement", "--except"],
  ["-F,", "-d"],
  ["-t ;", "-d ';'"],
  ["-d t", "-d tab"],
  ["-i.bak", "roundx -h"],
  // numfmt.
  ["--field=2", "--col"],
  ["--format %.3f", "--scale 3"],
  ["--round=nearest", "--mode"],
  ["--header=1", "--header-rows"],
  ["--invalid=ignore", "--on-error keep"],
  // Miller and csvtk.
  ["--icsv", "--format"],
  ["--ojson", "the input's format"],
  ["--ofmt %.4lf", "--scale 4"],
  ["-I", "-i"],
  ["-n 3", "--scale 3"],
  ["-H", "--no-header"],
  ["-t in.tsv", "-d tab"],
  ["--all", "--col '*'"],
  ["--columns=price", "--col "],
  ["--on-error skip", "--rejects"],
])("%s is wrong usage, and its hint has %s", async ([flags, hint], { folder }) => {
  folder.write({ "in.csv": ORDERS });
  const { exitCode, stdout, stderr } = await folder.roundx(`${flags} -i in.csv`);
  expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: "" });
  expect(stderr.split("hint:")[1]).toContain(hint);
  expect([folder.list(), folder.read("in.csv")]).toEqual([["in.csv"], ORDERS]);
});

test.for([
  ["2 -i", "--scale 2"],
  ["--columns price", "--col selects"],
  ["--header 1 -i", "--header-rows"],
  ["-i inplace", "no such file"],
])("%s names a file that is not there", async ([flags, message], { folder }) => {
  folder.write({ "in.csv": ORDERS });
  const result = await folder.roundx(`${flags} in.csv`);
  expect(result).toMatchObject({ exitCode: 3, stderr: expect.stringContaining(message) });
  expect(folder.read("in.csv")).toBe(ORDERS);
});

test.for(["--report", "--audit", "-o", "--names"])("%s does not swallow the input", async (flag, { folder, skip }) => {
  needPrograms(skip, "script");
  folder.write({ "in.csv": ORDERS });
  const result = await folder.onTerminal(`roundx ${flag} in.csv`);
  expect(result).toMatchObject({ exitCode: 2, stdout: expect.stringContaining("there is no input") });
  expect(folder.read("in.csv")).toBe(ORDERS);
});

test.for([
  ["-d semicolon", "k;x\nb;2.5\n", "k;x\nb;2\n"],
  ["-d=", "k=x\nb=2.5\n", "k=x\nb=2\n"],
  ["--null -inf --null -- --col 1", "x\n--\n1.5\n", "x\n--\n2\n"],
  ["-s-1 -cx -o -", "x\n17\n", "x\n20\n"],
])("%s is no mistake", async ([flags, input, stdout], { folder }) => {
  expect(await folder.roundx(flags, { input })).toMatchObject({ exitCode: 0, stdout });
});

test("a config file cannot have a number as its delimiter either", async ({ folder }) => {
  folder.write({ "c.json": '{"delimiter":"2"}' });
  const result = await folder.roundx("--config c.json", { input: ORDERS });
  expect(result).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("--scale 2") });
});

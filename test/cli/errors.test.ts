import { gunzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import { expect } from "vitest";
import { test } from "../helpers/command.js";

const HEADER = "file,line,column,value,reason\n";
const rowsOf = (folder) => parse(folder.read("e.csv", "utf8")).slice(1);

test("it lists the cells and records of each input in order, and defuses formulas", async ({ folder }) => {
  folder.write({ a: 'k,=p,q\n"x\ny",=soon,"a ""b"""\nz,1.5,2,3\n', "@b": "k,=p,q\nx,-1e9999,é\n" });
  expect((await folder.roundx("--col 2,3 --rejects r.csv --errors e.csv a @b")).exitCode).toBe(0);
  expect(rowsOf(folder)).toEqual([
    ["a", "2", "'=p", "'=soon", '"=soon" is not a number'],
    ["a", "2", "q", 'a "b"', '"a "b"" is not a number'],
    ["a", "4", "", "z,1.5,2,3", expect.stringContaining("4 cells")],
    ["'@b", "2", "'=p", "-1e9999", expect.stringContaining("digits")],
    ["'@b", "2", "q", "é", '"é" is not a number'],
  ]);
});

test.for([
  ["a clean run", "", "p\n1.5\n", 0, ""],
  ["too many errors", "--on-error keep --max-errors 0", "p\n1.5\nx\n", 1, 'stdin,3,p,x,"""x"" is not a number"\n'],
  ["a cell that stops the run", "", "p\n1.5\nx\ny\n", 1, 'stdin,3,p,x,"""x"" is not a number"\n'],
  ["the same under allocation", "--allocate", "p\n1.5\nx\ny\n", 1, 'stdin,3,p,x,"""x"" is not a number"\n'],
  ["an open quote", "--on-error keep", 'p\n1.5\n"2\n', 1, "stdin,3,,,a quote opens here and is never closed\n"],
  ["a missing column", "", "q\n1.5\n", 1, ""],
])("%s replaces yesterday's list", async ([, flags, input, exitCode, rows], { folder }) => {
  folder.write({ "e.csv": "old" });
  expect((await folder.roundx(`--col p ${flags} --errors e.csv -o out`, { input })).exitCode).toBe(exitCode);
  expect(folder.read("e.csv")).toBe(HEADER + rows);
  expect(folder.list()).toEqual(exitCode === 0 ? ["e.csv", "out"] : ["e.csv"]);
});

test("a compressed list is whole after a failure", async ({ folder }) => {
  await folder.roundx("--col p --errors e.gz", { input: "p\n1.5\nx\n" });
  expect(String(gunzipSync(folder.read("e.gz", null)))).toContain("stdin,3,p,x,");
});

test.for([
  ["", "hint: --errors FILE lists them"],
  ["--errors e.csv", "hint: they are listed in e.csv"],
])("--max-errors points to the list %s", async ([flags, hint], { folder }) => {
  const { stderr } = await folder.roundx(`--col p --on-error keep --max-errors 0 ${flags}`, { input: "p\n1.5\nx\n" });
  expect(stderr).toContain(hint);
});

test.for(["--errors a", "--errors coerce", "--errors e --audit e", "--errors e --preview"])(
  "%s is refused",
  async (flags, { folder }) => {
    folder.write({ a: "p\n1.5\n" });
    expect((await folder.roundx(`${flags} a`)).exitCode).toBe(2);
  },
);

const PAD = "x".repeat(400);
const csv = (cell, code) => `${PAD},${cell},${code}\n`;
const json = (cell, code) => `{"k":"${PAD}","p":"${cell}","c":"${code}"}\n`;

test.for([
  ["CSV", "k,p,c\n", csv, "a,1,USD,2\n"],
  ["NDJSON", "", json, '{"p":1\n'],
])("threads and the general form give the same list for %s", async ([, header, line, malformed], { folder }) => {
  const odd = [line("soon", "USD"), line("1.5", "XYZ"), line("1,5", "JPY"), malformed];
  const lines = Array.from({ length: 12_000 }, (_, at) =>
    at % 50 === 49 ? odd[((at + 1) / 50) % 4] : line("1.255", "USD"),
  );
  folder.write({ in: header + lines.join("") });
  const lists = [];
  for (const how of ["--no-fast-path", "-j 1", "-j 3"]) {
    await folder.roundx(`--col p --currency-col c --on-error keep --errors e.csv -o out in ${how}`);
    lists.push(rowsOf(folder));
  }
  expect(lists[0]).toHaveLength(240);
  expect(lists).toEqual([lists[0], lists[0], lists[0]]);
});

test("more bad cells than a scan can log are all listed", async ({ folder }) => {
  folder.write({ in: `p,q\n1.5,1.5\n${"x,y\n".repeat(100_000)}` });
  await folder.roundx("--col p,q --on-error keep --errors e.csv -o out in");
  const rows = folder.read("e.csv").split("\n");
  expect([rows.length, rows.at(-2)]).toEqual([200_002, 'in,100002,q,y,"""y"" is not a number"']);
});

test("a block that is scanned before the decimal mark is settled has no more bad cells", async ({ folder }) => {
  const rows = (count, cell) => `${PAD};${cell}\n`.repeat(count);
  const doubtful = (rows(1, "1,234") + rows(19, "1")).repeat(1500);
  folder.write({ in: `k;p\n${rows(1500, "1")}${doubtful}${rows(1, "1.5")}${doubtful}` });
  const { stderr } = await folder.roundx("--col p --scale 2 --on-error keep -j 4 -o out in");
  expect(stderr).toBe("roundx: 1500 bad cells left unchanged\n");
});

import { stripVTControlCharacters } from "node:util";
import { expect } from "vitest";

import { needPrograms, test } from "../helpers/command.js";

const wide = (count, cell) => `${Array.from({ length: count }, (_, at) => cell(at))}\n`;

test.for([
  ["--col x --scale -2", "x\n1234.5\n7\n", /1234\.5 +1200 +…34\.5\n.* 7 +0 +…?7\n/],
  ["--col x --sig 2", "x\n1234.5\n", /1234\.5 +1200 +…34\.5\n/],
  [
    "--col x --step 0.5 --on-error null",
    "x\tk\n1.26\ta\nbad\tb\n2,5\tc\n",
    /1\.26 +1\.5 +…6\n +3 +x +bad\n +4 +x +2,5\n/,
  ],
  [
    "--col x --header-rows 2 -d whitespace --row-names",
    "x\nkg\na 1.5\n",
    /delimiter whitespace, 2 columns with the row names, 2 header rows\s+from\s+line 1/,
  ],
  [
    "--col 2 --skip 1 --no-header --escape \\",
    "title\na,1.5\n",
    /escape \\, 2 columns, no header, first row on line 2/,
  ],
  ["--col y --ignore-missing", "x\n1.5\n", /round +no column\n/],
  ["", ",,\n,,\n,\n", /header on line 1\nround .*0 changes in 1 record/s],
  ["--col 2", '# k,x\n"a\\"b",1.5\n"c\\"d",2.5\n', /runner-up: .*with escapes.*\n +it fits nearly as well/],
  ["--scale 1", "a_id,b_id,c_id,d_id\n1E-3,2E-3,3E-3,4E-3\n", /4 columns may hold IDs/],
  ["--scale 1", '"latitude, deg",longitude\n47.557261,7.614448\n', /--except 'latitude, deg' --except longitude/],
  ["", "[1.5,2.5]\n", /fractions are dropped: "1.5" becomes "2"\n/],
  ["--scale 1", wide(501, (at) => `c${at}`) + wide(501, () => "1.25"), /one from many other columns/],
])("--preview %s, case %#", async ([flags, input, shown], { folder }) => {
  const result = await folder.roundx(`--preview ${flags}`, { input, encoding: "utf8" });
  expect(result).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(shown) });
});

test("--preview --strict shows a doubt and fails, and --quiet drops only the notes", async ({ folder }) => {
  const { exitCode, stdout } = await folder.roundx("--preview --strict --quiet --col x", { input: "k;x\na;1.234\n" });
  expect({ exitCode, stdout }).toEqual({ exitCode: 1, stdout: expect.stringMatching(/^doubt /m) });
  expect(stdout).not.toMatch(/^note /m);
});

test.for([
  ["--columns", "[1.5,2.5]\n", /\(top level\) +decimals +1 +1\.5 +yes/],
  ["--columns", Buffer.from("\x89\xbf\x8a\x69,x\n1,1.5\n", "latin1"), /Hint: .*--encoding/],
  ["--preview", Buffer.from("\x89\xbf\x8a\x69,x\n1,1.5\n", "latin1"), /hint +the names are not UTF-8/],
  ["--compare --col x", "x\n1.5\n2.5\n2.5\n2.5\n1.1\n1.3\n1.7\n", /▌.*▐|▐.*▌/s],
])("%s, case %#", async ([flags, input, shown], { folder }) => {
  const result = await folder.roundx(flags, { input, encoding: "utf8" });
  expect(result).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(shown) });
});

test("--stats has no table where nothing is rounded", async ({ folder }) => {
  expect(await folder.roundx("--stats", { input: "k\na\n" })).toMatchObject({ exitCode: 0, stderr: "1 record\n" });
});

test("--audit doubles the quotes of a cell", async ({ folder }) => {
  await folder.roundx("--col 2 --on-error null --audit audit", { input: 'k,x\nb,"3"" nail"\n' });
  expect(folder.read("audit")).toBe('file,line,column,before,after\nstdin,2,x,"3"" nail",\n');
});

test("--audit spells more kinds of cell than it remembers", async ({ folder }) => {
  const cells = Array.from({ length: 17_000 }, (_, at) => `=x${at.toString(2)}`);
  const input = `v\n${"1.5\n".repeat(30)}${cells.join("\n")}\n`;
  await folder.roundx("--col v --on-error null --audit audit", { input });
  expect(folder.read("audit").match(/(?<=')=x[01]+/g)).toEqual(cells);
});

test("a terminal gets colour, and a preview within its width", async ({ folder, skip }) => {
  needPrograms(skip, "script");
  folder.write({ in: "x\n1.5\n" });
  const { stdout } = await folder.onTerminal("NO_COLOR= TERM=xterm roundx --preview in");
  expect(stdout).toContain("\x1b[");
  const lines = stripVTControlCharacters(stdout).split("\n");
  expect(lines.filter((line) => line.length > 80)).toEqual([]);
});

test("a warning on a terminal clears the progress bar first", async ({ folder, skip }) => {
  needPrograms(skip, "script");
  folder.write({ in: "k;x\na;1.234\n" });
  const { stdout } = await folder.onTerminal("roundx --col x --progress in >out");
  expect(stdout).toContain("\r\x1b[Kroundx: warning");
});

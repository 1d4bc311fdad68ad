import { expect } from "vitest";
import { test, untilOutput } from "../helpers/command.js";
import { roundBytes } from "../helpers/round-bytes.js";

test.for([
  ["a header and a row", "--scale 1", ["k,p\na,2.55\n", "b,2.45\n"], ["k,p\na,2.6\n", "b,2.4\n"]],
  [
    "nothing to round at first",
    "--scale 1",
    ["k,p\na,1\n", "b 1.25 c,2\n", "c,2.55\n"],
    ["k,p\na,1\n", "b 1.25 c,2\n", "c,2.6\n"],
  ],
  ["integers between commas", "--scale 1", ["k,p\n1,2\n", "3,4\n", "5,2.55\n"], ["k,p\n1,2\n", "3,4\n", "5,2.6\n"]],
  ["a title", "--col 2 --scale 1", ["Log\n\nk,p\na,NA\n", "b,2.55\n"], ["Log\n\nk,p\na,NA\n", "b,2.6\n"]],
  ["a year as a name", "--col 2024 --scale 1", ["id,2024\n7,2.55\n"], ["id,2024\n7,2.6\n"]],
  ["a decimal comma", "--scale 1", ["day;p\n2025-01-31;2,55\n"], ["day;p\n2025-01-31;2,6\n"]],
  ["tabs and words", "--col 2 --scale 1", ["the item\tp\ngreen tea\t2.55\n"], ["the item\tp\ngreen tea\t2.6\n"]],
  ["an empty last cell", "--col p --scale 1", ["k|p|n\na|-2.55|\n"], ["k|p|n\na|-2.6|\n"]],
  ["a thousand", "--scale 1", ['n,p\n"1,234",2.55\n'], ['n,p\n"1,234",2.6\n']],
  [
    "dated rows",
    "--col 3 --scale 1",
    ["2024-03-01,a,2.55\n2024-03-02,b,3.55\n"],
    ["2024-03-01,a,2.6\n2024-03-02,b,3.6\n"],
  ],
  ["numbers and commas", "--scale 1", ["1.25,2.55\n"], ["1.2,2.6\n"]],
  ["numbers and spaces", "--scale 1", ["1.25 2.55\n", "3.35 4\n"], ["1.2 2.6\n", "3.4 4\n"]],
  ["no header", "--no-header --scale 1", ["a,2.55\n", "b,2.45\n"], ["a,2.6\n", "b,2.4\n"]],
  ["skipped lines", "--skip 1 --scale 1", ["v 1.25\n", "2.55\n"], ["v 1.25\n", "2.6\n"]],
])("finding the layout holds up no record: %s", async ([, flags, pieces, results], { folder }) => {
  const running = folder.roundx(flags);
  for (const [index, piece] of pieces.entries()) {
    const written = untilOutput(running.stdout, results[index]);
    running.stdin.write(piece);
    await written;
  }
  running.stdin.end();
  expect(await running).toMatchObject({ exitCode: 0, stdout: results.join(""), stderr: "" });
});

test("--strict leaves the file as it was", async ({ folder }) => {
  const text = 'k,p,q\na,"12,5",1.239\n';
  folder.write({ "in.csv": text });
  expect(await folder.roundx("--scale 2 --strict -i in.csv")).toMatchObject({ exitCode: 1 });
  expect([folder.list(), folder.read("in.csv")]).toEqual([["in.csv"], text]);
});

test("a line that is about to become a bad cell is not written ahead", async () => {
  const flags = "-d tab --number-format 1.234,5 --on-error null";
  const { observed } = await roundBytes("k\tn\na\t1,000\nb\t2.5\n", flags, { chunkSizes: [1] });
  expect(observed.output).toBe("k\tn\na\t\nb\t2\n");
});

test.for([
  ["-d , --decimal-mark ,", 'id,a\n1,x\n2,"x 1,255"\n3,y\n'],
  ["--decimal-mark ,", 'id,a\n1,x\n2,"x 1,255"\n3,y\n'],
  ["-d , --decimal-mark , --quote '", "id,a\n1,x\n2,'x 1,255'\n3,y\n"],
])("under --inside %s, a decimal that holds the delimiter is not written ahead", async ([flags, input]) => {
  const { observed } = await roundBytes(input, `--inside --scale 2 ${flags}`, { chunkSizes: [1] });
  expect(observed.output).toBe(input.replace("255", "26"));
});

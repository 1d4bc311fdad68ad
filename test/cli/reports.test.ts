import { describe, expect } from "vitest";
import { needPrograms, preloading, test } from "../helpers/command.js";

const TIES = "x\n1.5\n2.5\n3.5\n4.5\n";
const lines = (...texts) => texts.map((text) => `${text}\n`).join("");

describe("--check", () => {
  test("is silent when nothing would change", async ({ folder }) => {
    const result = await folder.roundx("--col x --scale 1 --check", { input: TIES });
    expect(result).toMatchObject({ exitCode: 0, stdout: "", stderr: "" });
  });

  test("counts padding as a change, and shows the first five places", async ({ folder }) => {
    const input = `x\n${"1.5\n".repeat(7)}`;
    const places = [2, 3, 4, 5, 6].map((line) => `roundx: stdin:${line}: column "x": "1.5" would become "1.50"`);
    expect(await folder.roundx("--col x --scale 2 --check", { input })).toMatchObject({
      exitCode: 1,
      stdout: "",
      stderr: lines(...places, "roundx: 7 cells would change"),
    });
  });
});

test("--report counts cells and sums them exactly", async ({ folder }) => {
  const huge = `1${"0".repeat(30)}`;
  await folder.roundx("--col x --on-error keep --report r.json", { input: `${TIES}${huge}.1\n7.0\nNULL\nbad\n` });
  const counts = { name: "x", cells: 8, changed: 5, ties: 4, nulls: 1, bad: 1 };
  const sum = `${huge.slice(0, -2)}19`;
  expect(JSON.parse(folder.read("r.json"))).toEqual({
    version: expect.any(String),
    options: { rules: [{ col: ["x"] }], onError: "keep" },
    records: 8,
    badRecords: 0,
    files: [{ name: "stdin", records: 8, badRecords: 0, badCells: 1 }],
    columns: [{ ...counts, sumBefore: `${sum}.1`, sumAfter: sum, drift: "-0.1", zeroed: 0, fits: "decimal(31,0)" }],
  });
});

test("--stats leaves the data alone, and shows the drift", async ({ folder }) => {
  const { stdout, stderr } = await folder.roundx("--col x --mode half-up --stats", { input: TIES });
  expect(stdout).toBe("x\n2\n3\n4\n5\n");
  expect(stderr).toMatch(/^4 records\n.*\nx +4 +4 +4 +0 +0 +0 +decimal\(1,0\)\n.*\nx +12 +14 +\+2\n$/s);
});

test("--report counts malformed records", async ({ folder }) => {
  await folder.roundx("--col x --on-error keep --report r.json", { input: "k,x\na,1.5\nb,1.5,c\n" });
  expect(JSON.parse(folder.read("r.json"))).toMatchObject({ records: 2, badRecords: 1 });
});

test("--stats keeps long sums whole within 80 columns", async ({ folder, skip }) => {
  needPrograms(skip, "script");
  const sum = "123456789012345.1234567890123456";
  folder.write({ in: `{"features":{"properties":{"measured":{"population_density":${sum}}}}}\n` });
  const { stdout } = await folder.onTerminal("roundx --scale 14 --stats in >out");
  expect(stdout.split("\n").filter((line) => line.length > 80)).toEqual([]);
  expect(stdout).toContain(`_density  ${sum}`);
});

describe.each(["--jobs 1", "--no-fast-path"])("--max-errors, with %s", (form) => {
  // Of 200 records, one has two bad cells and one is malformed.
  const csv = `a,b\n${"1.5,2.5\n".repeat(198)}x,y\n1.5,2.5,3.5\n`;
  const ndjson = `${'{"a":1.5,"b":2.5}\n'.repeat(198)}{"a":"x","b":"y"}\n{"a":1.5\n`;

  test.for([
    ["--on-error keep --max-errors 2", csv, 0],
    ["--on-error keep --max-errors 1", csv, 1],
    ["--on-error null --max-errors 1%", ndjson, 0],
    ["--on-error null --max-errors 0.99%", ndjson, 1],
    ["--rejects bad --max-errors 2", csv, 0],
    ["--rejects bad --max-errors 1", csv, 1],
  ])("%s", async ([flags, input, exitCode], { folder }) => {
    folder.write({ in: input });
    expect(await folder.roundx(`--col a,b ${flags} ${form} --report r.json -i in`)).toMatchObject({ exitCode });
    expect(folder.read("in") === input).toBe(exitCode === 1);
    expect(JSON.parse(folder.read("r.json")).records).toBe(200);
    if (exitCode === 1) expect(folder.list()).toEqual(["in", "r.json"]);
  });

  test("no file is replaced when a later one goes over", async ({ folder }) => {
    folder.write({ good: TIES, poor: "x\n1.5\nbad\n" });
    const result = await folder.roundx(`--col x --on-error keep --max-errors 0 ${form} -i good poor`);
    expect(result).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("1 error in 6 records") });
    expect(folder.read("good")).toBe(TIES);
  });

  test("each bad cell of a document counts", async ({ folder }) => {
    const input = '[\n{"a":"x"},\n{"a":"y"},\n{"a":1.5}\n]\n';
    expect((await folder.roundx(`--col a --on-error keep --max-errors 1 ${form}`, { input })).exitCode).toBe(1);
    expect((await folder.roundx(`--col a --on-error keep --max-errors 2 ${form}`, { input })).exitCode).toBe(0);
  });
});

describe("--columns", () => {
  test("lists a table's columns, and which of them the flags would round", async ({ folder }) => {
    const input = "id;Unit Price;tax;note;qty;spare\n1;2,5;0,25;hello;x;\n2;1.250,675;NA;;7;\n";
    expect((await folder.roundx("--columns --except tax", { input })).stdout).toBe(
      lines(
        "#  name        holds          places  sample     rounded",
        "1  id          integers               1          no",
        "2  Unit Price  decimals            3  1.250,675  yes",
        "3  tax         decimals            2  0,25       no",
        "4  note        text                   hello      no",
        "5  qty         numbers, text          7          no",
        "6  spare       nothing                           no",
      ),
    );
  });

  test.for(["", "\n"])("lists JSON paths, also beneath a selected key: %j", async (gap, { folder }) => {
    const input = `{"id":7,${gap}"a":{"b":[{"c":1.25}],"d":[1e-5]},"e":"2.5"}\n`;
    expect((await folder.roundx("--columns --col a --except a.d", { input })).stdout).toBe(
      lines(
        "path   holds     places  sample  rounded",
        "id     integers          7       no",
        "a.b.c  decimals       2  1.25    yes",
        "a.d    decimals       5  1e-5    no",
        "e      decimals       1  2.5     no",
      ),
    );
  });

  test("gives only the names where a record is too long to sample", async ({ folder }) => {
    const { stdout } = await folder.roundx("--columns", { input: `price,blob\n1.5,${"x".repeat(2 ** 21)}\n` });
    expect(stdout).toBe(lines("#  name", "1  price", "2  blob", "", "The first record is too long to sample."));
  });

  test("lists them before it refuses an unknown column", async ({ folder }) => {
    const result = await folder.roundx("--columns --col cost", { input: "id,price\n1,2.5\n" });
    expect(result).toMatchObject({ exitCode: 1, stdout: expect.stringContaining("2  price") });
  });

  test("stops reading an endless input", async ({ folder }) => {
    const { stdout, exitCode } = await folder.shell("yes 2.5 | roundx --columns");
    expect({ exitCode, stdout }).toEqual({ exitCode: 0, stdout: expect.stringContaining("the first 1000 records") });
  });
});

test("an unknown column's suggestions lead with the names that contain it, and leave out unlike ones", async ({
  folder,
}) => {
  const { stderr } = await folder.roundx("--col price", { input: "Zip,Prize,Phone,Unit Price\n1,2,3,4\n" });
  expect(stderr).toContain('the nearest names are "Unit Price", "Prize"\n');
});

test("--audit lists changed cells, and escapes formulas but not numbers", async ({ folder }) => {
  folder.write({ "in.csv": 'k,=A1\n"a\nb",1.24\nc,-1.239\nd,@cmd\n' });
  await folder.roundx("--col 2 --scale 2 --on-error null --audit audit.csv in.csv");
  expect(folder.read("audit.csv")).toBe(
    lines("file,line,column,before,after", "in.csv,4,'=A1,-1.239,-1.24", "in.csv,5,'=A1,'@cmd,"),
  );
});

test("--audit is the same on both forms and any threads, for plain and odd cells in several files", async ({
  folder,
}) => {
  const cells = ["2.675", "-0.125", "$1.555", "1.5", "-", "-x", `${"7".repeat(45)}.125`, `${"7".repeat(16)}.125`, "4"];
  const rows = cells.map((cell) => `${"k".repeat(250)},1.005,${cell}\n`).join("");
  folder.write({ "a.csv": `k,y,"é,x"\n${rows.repeat(1000)}`, "=b,.csv": `k,y,"é,x"\n${rows}` });
  const audit = async (flag) => {
    await folder.shell(`roundx --col 2-3 --scale 2 --on-error null ${flag} --audit audit a.csv =b,.csv >/dev/null`);
    return folder.read("audit").split("\n");
  };
  const general = await audit("--no-fast-path");
  expect(general).toHaveLength(2 + 17 * 1001);
  expect(await audit("--jobs 2")).toEqual(general);
});

test("--compare gives each mode's total, with bars on either side of one axis", async ({ folder }) => {
  const { stdout } = await folder.roundx("--col x --compare", { input: TIES, encoding: "utf8" });
  const rows = stdout.split("\n").filter((line) => line.includes("│"));
  expect(rows.map((row) => row.split(/ +/, 2).join(" ")).join()).toBe(
    "bankers 12,half-up 14,half-down 10,half-ceil 14,half-floor 10,ceil 14,floor 10,trunc 10,away 14",
  );
  expect(new Set(rows.map((row) => row.indexOf("│"))).size).toBe(1);
  expect(rows.slice(0, 3).map((row) => /█*│█*/.exec(row)[0].replace(/█+/, "█"))).toEqual(["│", "│█", "█│"]);
});

describe("--preview", () => {
  test("tells of a bad cell after its first changes, but fails only for one among them", async ({ folder }) => {
    const preview = (rows) => folder.roundx("--col x --preview", { input: `x\n${"2.5\n".repeat(rows)}oops\n` });
    expect(await preview(11)).toMatchObject({
      exitCode: 0,
      stderr: "",
      stdout: expect.stringMatching(/error .*"oops"/),
    });
    expect(await preview(10)).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('"oops"') });
  });

  test("aligns numbers on the mark, under names of any width", async ({ folder }) => {
    const input = "価格;tax\n1234,565;0,5\n";
    const { stdout } = await folder.roundx("--col 1-2 --scale 2 --preview", { input, encoding: "utf8" });
    expect(stdout).toContain(
      lines(
        "line  column    before    after  dropped",
        "   2  価格    1234,565  1234,56  …5",
        "   2  tax        0,5       0,50",
      ),
    );
  });

  test("shows a change of value from every column that has one", async ({ folder }) => {
    const input = `a,b,c\n${"1.255,1.5,1\n".repeat(900)}1.255,7.777,8.888\n`;
    const { stdout } = await folder.roundx("--scale 2 --preview", { input });
    expect(stdout).toMatch(/902 +b +7\.777 +7\.78.*\n +902 +c +8\.888 +8\.89/);
  });

  test.for([
    [500, "roundx: 50 bad cells left unchanged\n"],
    [5000, "roundx: 100 bad cells left unchanged in the first 1000 records\n"],
  ])("counts the bad cells of %i records alike on both forms", async ([count, stderr], { folder }) => {
    folder.write({ in: `x\n${`${"1.5\n".repeat(9)}bad\n`.repeat(count / 10)}` });
    const preview = (form) => folder.roundx(`--col x --on-error keep --preview ${form} in`);
    const general = await preview("--no-fast-path");
    expect(general.stderr).toBe(stderr);
    expect(await preview("--jobs 1")).toMatchObject({ stdout: general.stdout, stderr });
  });

  test("keeps the end of a long path, within 80 columns", async ({ folder, skip }) => {
    needPrograms(skip, "script");
    folder.write({ in: `{"${"features.properties.".repeat(3)}density":1234567.1234567890123}\n` });
    const { stdout } = await folder.onTerminal("roundx --scale 2 --preview in");
    expect(stdout.split("\n").filter((line) => line.length > 80)).toEqual([]);
    expect(stdout).toMatch(/….*properties\.density +1234567\.1/);
  });

  test("does without Intl.Segmenter", async ({ folder }) => {
    const result = await folder.roundx("--preview", { input: "価格\n1.5\n", ...preloading("small-icu-segmenter") });
    expect(result).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("dropped") });
  });

  test("stops reading an endless input", async ({ folder }) => {
    const { stdout, exitCode } = await folder.shell("yes 2.5 | roundx --preview");
    expect({ exitCode, stdout }).toEqual({ exitCode: 0, stdout: expect.stringContaining("the first 10 changes") });
  });

  test("has no colour in a pipe, whatever the environment asks", async ({ folder }) => {
    const { stdout } = await folder.roundx("--preview", { input: TIES, env: { FORCE_COLOR: "1" } });
    expect(stdout).toContain("dropped");
    expect(stdout).not.toContain("\x1b");
  });
});

test("--progress draws on stderr alone", async ({ folder }) => {
  folder.write({ "in.csv": TIES });
  const result = await folder.roundx("--progress in.csv");
  expect(result).toMatchObject({ stdout: "x\n2\n2\n4\n4\n", stderr: expect.stringMatching(/%.*MB\/s/) });
});

test("--report lists more columns than it writes at a time", async ({ folder }) => {
  const names = Array.from({ length: 2500 }, (_, at) => `k${at}`);
  await folder.roundx("--report r.json", { input: lines(...names.map((name) => `{"${name}":1.5}`)) });
  expect(JSON.parse(folder.read("r.json")).columns.map(({ name }) => name)).toEqual(names);
});

test("--columns names each of several files, and says where there are none", async ({ folder }) => {
  folder.write({ a: "price\n1.5\n", empty: "" });
  const { stdout } = await folder.roundx("--columns a empty");
  expect(stdout).toMatch(/^a:\n.*price.*\n\nempty:\nThere are no columns\.\n$/s);
});

test("--compare says when there is nothing to round", async ({ folder }) => {
  const result = await folder.roundx("--compare", { input: "k,x\na,b\n" });
  expect(result).toMatchObject({ exitCode: 0, stdout: "There are no numbers to round.\n" });
});

test("--check tells of a cell that would be added", async ({ folder }) => {
  const result = await folder.roundx("--col x --into y --check", { input: '{"x":1.5}\n' });
  expect(result).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('"2" would be added') });
});

test.for([
  ["--col x", '{"x":1.5}\n', /NDJSON\nround +x\n/],
  ["--col * --except id", '{\n"id":0.5,"x":1.5}\n', / JSON\nround +\*, except in id\n/],
  ["--format text", "took 1.5 ms\n", / text\nround +every number with a fraction\n/],
  ["--format escaped-tsv --col x", "k\tx\na\t1.5\n", /escaped TSV/],
])("--preview %s says what it reads and rounds", async ([flags, input, shown], { folder }) => {
  expect(await folder.roundx(`--preview ${flags}`, { input })).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(shown),
  });
});

test("--preview cuts a long list of columns short", async ({ folder }) => {
  const names = Array.from({ length: 100 }, (_, at) => `price_${at}`);
  const input = lines(names.join(), names.map(() => "1.5").join());
  expect((await folder.roundx("--preview --col price_*", { input })).stdout).toContain(
    "and more; --columns lists them",
  );
});

test("--progress on a pipe shows no share, and leaves the data alone", async ({ folder }) => {
  const { stdout, stderr } = await folder.roundx("--col x --progress", { input: TIES });
  expect(stdout).toBe("x\n2\n2\n4\n4\n");
  expect(stderr).toMatch(/^(?:[\d.]+ MB +[\d.]+ MB\/s\n+)+$/);
});

import { describe, expect } from "vitest";
import { test } from "../helpers/command.js";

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
    records: 8,
    badRecords: 0,
    columns: [{ ...counts, sumBefore: `${sum}.1`, sumAfter: sum, drift: "-0.1" }],
  });
});

test("--stats leaves the data alone, and shows the drift", async ({ folder }) => {
  const { stdout, stderr } = await folder.roundx("--col x --mode half-up --stats", { input: TIES });
  expect(stdout).toBe("x\n2\n3\n4\n5\n");
  expect(stderr).toMatch(/^4 records\n.*\nx +4 +4 +4 +0 +0\n.*\nx +12 +14 +\+2\n$/s);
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

import { expect } from "vitest";
import { parseFlags } from "../../../src/cli/arguments/flags.js";
import { test } from "../../helpers/command.js";
import { roundBytes } from "../../helpers/round-bytes.js";

async function round(input, flags, how) {
  const { observed } = await roundBytes(input, parseFlags(flags).values, how);
  return { ...observed, output: Buffer.from(observed.output, "latin1").toString() };
}

test.for([
  ["", "note: calibrated\n"],
  ["--col p", "a, b and c\n"],
  ["--col 2", "# t\tv\n"],
])("a header under 1,000 lines is found: %s", async ([flags, line]) => {
  const table = (cell) => `${line.repeat(1000)}k;p\na;${cell}\n`;
  const observed = await round(table("2,675"), ["--scale", "2", ...flags.split(" ").filter(Boolean)]);
  expect(observed).toMatchObject({ output: table("2,68"), hints: [] });
});

test("more than two million columns to round are refused", async () => {
  const { error, output } = await round(`${"1.5,".repeat(2_000_000)}1.5\n`, []);
  expect({ error, output }).toEqual({ error: "bad-input: there are more than 2000000 columns to round", output: "" });
});

test("an input that is all blank lines is refused at the limit", async () => {
  const { error } = await round(Buffer.alloc(2 ** 26 + 9, "\n"), []);
  expect(error).toBe("bad-input: no table starts within the first 67108864 bytes");
});

test("files whose rows of units differ are not joined", async ({ folder }) => {
  folder.write({ "m.csv": "k,v\n,m\na,1.25\n", "crlf.csv": "k,v\r\n,m\r\nb,1.25\r\n", "km.csv": "k,v\n,km\nc,1.25\n" });
  expect(await folder.roundx("--col v --scale 1 --header-rows 2 m.csv crlf.csv km.csv")).toMatchObject({
    exitCode: 1,
    stdout: "k,v\n,m\na,1.2\nb,1.2\r\n",
    stderr: expect.stringContaining("km.csv: its format or header differs"),
  });
});

test.for([[1], [1000]])(
  "in chunks of %i, a banner over JSON is written up to the line that is refused",
  async ([size]) => {
    const { observed } = await roundBytes('Starting\nDone\n{\n  "p": 1.25\n}\n', "--scale 1", { chunkSizes: [size] });
    expect(observed).toMatchObject({ output: "Starting\nDone\n", error: expect.stringContaining("line 3") });
  },
);

test.for([
  ["--col p", "k,p\na,1.25\nb,x\n", "k,p\nb,x\n"],
  ["--col 1 --no-header", "1.25\nx\n", "x\n"],
  ["--col p", '{"p":1.25}\n{"p":"x"}\n', '{"p":"x"}\n'],
])("rejects made under --skip are read by the same flags: %s %j", async ([flags, table, rejected], { folder }) => {
  const skipped = 'v 1.25\n"open\n';
  folder.write({ in: skipped + table });
  await folder.roundx(`--skip 2 --scale 1 ${flags} --rejects r in`);
  expect(folder.read("r")).toBe(skipped + rejected);
  folder.write({ r: folder.read("r").replace("x", "2.55") });
  const { stdout } = await folder.roundx(`--skip 2 --scale 1 ${flags} r`);
  expect(stdout).toBe(skipped + rejected.replace("x", "2.6"));
});

test("a hint is found for a table whose quotes were found to be escaped", async () => {
  const { error } = await round('k,p\n"x\\",1.255,\\"y",2.555\na,b\n1,2\n3,4,2.6', ["--col", "3"]);
  expect(error).toContain('there is no column "3"');
});

test("with no header and no bad record, the rejects stay empty under --skip", async () => {
  const { rejects } = await round("title\n1.25\n", ["--skip", "1", "--col", "1"], { watch: ["rejects"] });
  expect(rejects).toBe("");
});

test.for([",", " ", "::"])(
  "a cell is found anywhere in a record of a million fields, split at %j",
  async (delimiter) => {
    const positions = [1, 4096, 4097, 8192, 500_001, 2 ** 20 + 1];
    const record = (number) => {
      const cells = Array(2 ** 20 + 1).fill(delimiter === " " ? "x" : "");
      cells[5000] = `"a${delimiter}b"`;
      for (const position of positions) cells[position - 1] = number;
      return `${cells.join(delimiter)}\n`;
    };
    const flags = ["--no-header", "--no-fast-path", "-d", delimiter === " " ? "whitespace" : delimiter];
    const { output } = await round(record("2.55"), [...flags, "--col", positions.join(), "--scale", "1"]);
    expect(output === record("2.6")).toBe(true);
  },
);

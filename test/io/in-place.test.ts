import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect } from "vitest";
import { preloading, test } from "../helpers/command.js";

const INPUT = "x\n2.5\n";
const OUTPUT = "x\n2\n";
const meddling = (line) => preloading("meddle", { MEDDLE: line });

describe.for(["-i a", "-o a a", "-i a --rejects r"])("%s leaves a file as it is, if meanwhile it was", (flags) => {
  test.for([
    ["appended to", "echo 7.5 >> a", `${INPUT}7.5\n`],
    ["cut short", "truncate -s 3 a", "x\n2"],
    ["replaced by one of the same size and time", "printf 'x\\n3.5\\n' > b; touch -r a b; mv b a", "x\n3.5\n"],
    ["overwritten, with its time put back", "cp -p a b; sleep .02; printf y 1<> a; touch -r b a; rm b", "y\n2.5\n"],
    ["rounded by another run", "roundx --mode ceil -i a", "x\n3\n"],
  ])("%s", async ([, line, content], { folder }) => {
    folder.write({ a: INPUT });
    const result = await folder.shell(`roundx ${flags}`, meddling(line));
    expect(result).toMatchObject({ exitCode: 3, stderr: expect.stringMatching(/^roundx: a: .*while roundx was/) });
    expect([folder.list(), folder.read("a")]).toEqual([["a"], content]);
  });
});

test("a file that was removed meanwhile does not come back", async ({ folder }) => {
  folder.write({ a: INPUT });
  expect((await folder.roundx("-i a", meddling("rm a"))).exitCode).toBe(3);
  expect(folder.list()).toEqual([]);
});

test.for([
  ["shrinks", "truncate -s 3 a", 3, "old"],
  ["grows", "echo 7.5 >> a", 0, `${OUTPUT}8\n`],
])("-o with an input that %s", async ([, line, exitCode, content], { folder }) => {
  folder.write({ a: INPUT, out: "old" });
  expect((await folder.roundx("-o out a", meddling(line))).exitCode).toBe(exitCode);
  expect(folder.read("out")).toBe(content);
});

test("two hard links to one file are both replaced", async ({ folder }) => {
  folder.write({ a: INPUT });
  expect((await folder.shell("ln a b; roundx -i a b --report report")).exitCode).toBe(0);
  expect([folder.read("a"), folder.read("b")]).toEqual([OUTPUT, OUTPUT]);
});

test.for([
  ["a b bad c", "already replaced: a, b; 2 files left unchanged"],
  ["bad a", "no file was replaced"],
  ["a bad --report report", "no file was replaced"],
])("a failure of -i %s says what is done", async ([files, message], { folder }) => {
  folder.write({ a: INPUT, b: INPUT, c: INPUT, bad: "x\nbad\n" });
  const { exitCode, stderr } = await folder.roundx(`--col x -i ${files}`);
  expect([exitCode, stderr.split("\n").at(-2)]).toEqual([1, `roundx: ${message}`]);
});

describe("many files", () => {
  const NAMES = Array.from({ length: 600 }, (_, index) => String(1000 + index));
  const writeAll = (folder) => folder.write(Object.fromEntries(NAMES.map((name) => [name, INPUT])));
  const countDone = (folder) => NAMES.filter((name) => folder.read(name) === OUTPUT).length;

  test.for(["", "--report /dev/null"])("are replaced with few descriptors to spare %s", async (flags, { folder }) => {
    writeAll(folder);
    expect(await folder.shell(`ulimit -n 100; roundx -i * ${flags}`)).toMatchObject({ exitCode: 0, stderr: "" });
    expect([folder.list(), countDone(folder)]).toEqual([NAMES, NAMES.length]);
  });

  test("are replaced up to one that changed meanwhile", async ({ folder }) => {
    folder.write({ a: INPUT, b: INPUT, c: INPUT });
    folder.fakeProgram("ls", 'echo 7.5 >> b; exec /bin/ls "$@"');
    const result = await folder.shell("roundx -i a b c");
    expect(result).toMatchObject({ exitCode: 3, stderr: expect.stringContaining("already replaced: a; 2 files") });
    expect([folder.list(), folder.read("c")]).toEqual([["a", "b", "c"], INPUT]);
    expect(folder.read("b")).toContain(`${INPUT}7.5\n`);
  });

  test("are all left whole by a signal before their renames", async ({ folder }) => {
    writeAll(folder);
    folder.fakeProgram("ls", "kill $PPID");
    const result = await folder.shell("exec roundx -i *");
    expect(result).toMatchObject({ signal: "SIGTERM", stderr: expect.stringContaining("no file was replaced") });
    expect([folder.list(), countDone(folder)]).toEqual([NAMES, 0]);
  });

  test("are replaced up to a bad one", async ({ folder }) => {
    writeAll(folder);
    folder.write({ 1300: "x\nbad\n" });
    const { stderr } = await folder.shell("roundx --col x -i *");
    expect(stderr).toContain("already replaced: the first 300 files, up to 1299; 300 files left unchanged");
    expect([folder.list(), countDone(folder)]).toEqual([NAMES, 300]);
  });
});

test.for([
  ["bytes 22", "", OUTPUT],
  ["inodes 4", "", OUTPUT],
  ["bytes 21", "roundx: a: cannot write: no space left on device\nroundx: no file was replaced\n", INPUT],
])("-i needs room for one file at a time, on a disk of %s", async ([disk, stderr, content], { folder }) => {
  folder.write({ a: INPUT, b: INPUT, c: INPUT });
  expect((await folder.roundx("-i a b c", preloading("small-disk", { DISK: disk }))).stderr).toBe(stderr);
  expect(folder.list().map((name) => folder.read(name))).toEqual([content, content, content]);
});

describe("Hadoop's checksum", () => {
  const CHECKSUM = "crc\0\0\0\x02\0abcd";

  test.for([
    ["-i a", ".a.crc"],
    ["a -o b", ".b.crc"],
    ["a -o out --audit b", ".b.crc"],
    ["-i link", ".a.crc"],
    ["-i link", ".link.crc"],
  ])("goes when %s outdates %s", async ([flags, name], { folder }) => {
    folder.write({ a: INPUT, b: "old", [name]: CHECKSUM, ".c.crc": CHECKSUM });
    expect((await folder.shell(`ln -s a link; roundx ${flags}`)).exitCode).toBe(0);
    expect(folder.list().filter((file) => file.endsWith(".crc"))).toEqual([".c.crc"]);
  });

  test.for([
    ["the run fails", "x\nbad\n", CHECKSUM],
    ["it is some other program's", INPUT, "a 1f2e3d4c\n"],
  ])("stays where %s", async ([, input, checksum], { folder }) => {
    folder.write({ a: input, ".a.crc": checksum });
    await folder.roundx("--col x -i a");
    expect(folder.read(".a.crc")).toBe(checksum);
  });
});

test.for([
  ["-i a.gz", true],
  ["a.gz -o a.gz", true],
  ["a.gz --output-dir out", true],
  ["a.gz -o plain", false],
  ["-i plain.gz", false],
])("%s warns of losing BGZF: %s", async ([flags, warns], { folder }) => {
  const member = gzipSync(INPUT).subarray(10);
  const header = Buffer.from("1f8b08040000000000ff0600424302000000", "hex");
  header.writeUInt16LE(header.length + member.length - 1, 16);
  folder.write({ "a.gz": Buffer.concat([header, member]), "plain.gz": gzipSync(INPUT) });
  const { exitCode, stderr } = await folder.roundx(flags);
  expect([exitCode, stderr]).toEqual([0, warns ? expect.stringContaining("BGZF") : ""]);
});

describe("the rejects of an edit", () => {
  const EDIT = "roundx --col x -i a --rejects r";

  test.for([
    ["CSV", "x\none\n", "two", "x\none\ntwo\n"],
    [
      "CSV with a BOM, a sep= line and no last line end",
      "\ufeffsep=;\r\nx\r\none",
      "two",
      "\ufeffsep=;\r\nx\r\none\r\ntwo\n",
    ],
    ["NDJSON", '{"x":1}\n{"x":"one"}\n', "{two", '{"x":"one"}\n{two\n'],
    ["NDJSON with a BOM and none at first", '\ufeff{"x":1}\n', "{two", "\ufeff{two\n"],
  ])("outlast later runs: %s", async ([, input, added, rejects], { folder }) => {
    folder.write({ a: input });
    expect((await folder.shell(`${EDIT} && ${EDIT} && echo '${added}' >> a && ${EDIT}`)).exitCode).toBe(0);
    expect(folder.read("r", "utf8")).toBe(rejects);
  });

  test("outlast later runs in UTF-16 and gzip, where -o names the input", async ({ folder }) => {
    for (const cell of ["één", "twee"]) {
      folder.write({ a: Buffer.from(`\ufeffx\n${cell}\n`, "utf16le") });
      await folder.roundx("--col x -o a a --rejects r.gz");
    }
    expect(gunzipSync(folder.read("r.gz", null)).toString("utf16le")).toBe("\ufeffx\néén\ntwee\n");
  });

  test.for([
    ["header", "x,y\nold,1\n"],
    ["header", "xx\nold\n"],
    ["encoding", Buffer.from("\ufeffx\nold\n", "utf16le")],
  ])("do not join those with another %s", async ([what, earlier], { folder }) => {
    folder.write({ a: "x\nbad\n", r: earlier });
    expect(await folder.shell(EDIT)).toMatchObject({ exitCode: 1, stderr: expect.stringContaining(`its ${what}`) });
    expect([folder.read("a"), folder.read("r", null)]).toEqual(["x\nbad\n", Buffer.from(earlier)]);
  });

  test("do not replace those of a run at the same time", async ({ folder }) => {
    folder.write({ a: "x\none\n", b: "x\ntwo\n" });
    expect((await folder.shell(EDIT, meddling("roundx --col x -i b --rejects r"))).exitCode).toBe(3);
    expect([folder.read("a"), folder.read("r")]).toEqual(["x\none\n", "x\ntwo\n"]);
  });

  test.for([
    [">&-", 3, "x\nbad\n"],
    ["> /dev/null", 0, "x\n"],
  ])("on standard output with %s", async ([redirection, exitCode, content], { folder }) => {
    folder.write({ a: "x\nbad\n" });
    expect((await folder.shell(`roundx --col x -i a --rejects - ${redirection}`)).exitCode).toBe(exitCode);
    expect(folder.read("a")).toBe(content);
  });
});

test("the rejects of a run that keeps its input start afresh", async ({ folder }) => {
  folder.write({ a: "x\nbad\n", r: "y\nold\n" });
  await folder.roundx("--col x a -o out --rejects r");
  expect(folder.read("r")).toBe("x\nbad\n");
});

// npm run test:windows
// Runs the built command on Node for Windows, under Wine. Exits 1 if any case fails.

import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { gunzipSync, gzipSync } from "node:zlib";
import { execa } from "execa";
import { ROOT, startWine } from "./wine.js";

const INPUT = "x\r\n2.5\r\n";
const OUTPUT = "x\r\n2\r\n";

const scratch = mkdtempSync(join(tmpdir(), "roundx-windows-"));
const wine = await startWine(scratch);
after(async () => {
  await wine.stop();
  rmSync(scratch, { recursive: true, force: true });
});

function makeFolder(files) {
  const path = mkdtempSync(join(scratch, "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), content);
  }
  return path;
}

function readFiles(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map(({ parentPath, name }) => join(parentPath, name));
  const read = (path) => (path.endsWith(".gz") ? gunzipSync(readFileSync(path)) : readFileSync(path));
  return Object.fromEntries(paths.map((path) => [path.slice(folder.length + 1), String(read(path))]));
}

// Each case is a line for cmd, the files that it starts with, and the files that it must leave.
const CASES = [
  ["roundx a.csv > out", { "a.csv": INPUT }, { "a.csv": INPUT, out: OUTPUT }],
  ["roundx < a.csv > out", { "a.csv": INPUT }, { "a.csv": INPUT, out: OUTPUT }],
  ["type a.csv | roundx -o out", { "a.csv": INPUT }, { "a.csv": INPUT, out: OUTPUT }],
  ["roundx -i a.gz", { "a.gz": gzipSync(INPUT) }, { "a.gz": OUTPUT }],
  ["roundx -i a", { a: INPUT, ".a.crc": "crc\0" }, { a: OUTPUT }],
  [
    "roundx -i *.csv",
    { "a.csv": INPUT, "B.CSV": INPUT, ".c.csv": INPUT, "d.txt": INPUT, "e.csv/f": INPUT },
    { "a.csv": OUTPUT, "B.CSV": OUTPUT, ".c.csv": INPUT, "d.txt": INPUT, "e.csv/f": INPUT },
  ],
  [
    "roundx d?\\*.csv -o out",
    { "d2/a.csv": "x\n3.5\n", "d1/b.csv": "x\n1.5\n", d3: "" },
    { "d2/a.csv": "x\n3.5\n", "d1/b.csv": "x\n1.5\n", d3: "", out: "x\n2\n4\n" },
  ],
  ["roundx in\\* --output-dir out\\day\\", { "in/a": INPUT }, { "in/a": INPUT, "out/day/a": OUTPUT }],
  ["roundx a -o NUL --rejects nul", { a: INPUT }, { a: INPUT }],
  ["roundx --col x -i a.csv A.CSV --rejects r", { "a.csv": "x\nbad\n2.5\n" }, { "a.csv": "x\n2\n", r: "x\nbad\n" }],
];

for (const [line, files, expected] of CASES) {
  test(line, async () => {
    const folder = makeFolder(files);
    const { exitCode, stderr } = await wine.cmd(line, folder);
    assert.equal(exitCode, 0, stderr);
    assert.deepEqual(readFiles(folder), expected);
  });
}

const REFUSALS = [
  ["roundx *.tsv", 3, /\*\.tsv: cannot read/],
  ["roundx a -o out --audit OUT", 2, /would overwrite the output/],
  ["roundx a in\\A --output-dir out", 2, /would both be written/],
  ["roundx in\\A --output-dir IN", 2, /would overwrite the input/],
  ["roundx a -o out\\", 3, /--output-dir/],
];

for (const [line, code, message] of REFUSALS) {
  test(`${line} is refused`, async () => {
    const files = { a: INPUT, "in/A": INPUT };
    const folder = makeFolder(files);
    const { exitCode, stderr } = await wine.cmd(line, folder);
    assert.match(stderr, message);
    assert.deepEqual([exitCode, readFiles(folder)], [code, files]);
  });
}

test("threads write what one thread does", async () => {
  const folder = makeFolder({ a: `x\n${"123456789.5\n".repeat(500_000)}` });
  await wine.cmd("roundx --jobs 3 -i a", folder);
  assert.ok(readFiles(folder).a === `x\n${"123456790\n".repeat(500_000)}`);
});

for (const [line, text] of [
  ["roundx a", "café…"],
  ["roundx --col k a", '"café…"'],
]) {
  test(`${line} shows UTF-8 on the console`, async () => {
    const shown = await wine.onConsole(line, makeFolder({ a: "k,x\ncafé…,2.5\n" }));
    assert.ok(shown.includes(text), shown);
  });
}

test("a checkout with core.autocrlf has the bytes of any other", async () => {
  const checkOut = async (autocrlf) => {
    const folder = makeFolder({});
    await execa("git", ["-c", `core.autocrlf=${autocrlf}`, "checkout-index", "--all", `--prefix=${folder}/`], {
      cwd: ROOT,
    });
    return folder;
  };
  await execa("diff", ["--recursive", "--brief", await checkOut(true), await checkOut(false)]);
});

import { mkdirSync } from "node:fs";
import { expect, vi } from "vitest";
import { attempt } from "../../src/io/failures.js";
import { findInput } from "../../src/io/input.js";
import { test } from "../helpers/command.js";
import { roundBytes } from "../helpers/round-bytes.js";

const TABLE = "x\n1.5\n";

test("a folder cannot be read as a file", ({ folder }) => {
  expect(() => findInput(folder.path)).toThrow(
    expect.objectContaining({ code: "io", message: expect.stringContaining("it is a directory") }),
  );
});

test("an interrupted call is made again", () => {
  const operation = vi.fn(() => "done");
  operation.mockImplementationOnce(() => {
    throw Object.assign(new Error(), { code: "EINTR" });
  });
  expect(attempt("read", "in", operation)).toBe("done");
});

test("a NUL in a first line of JSON gets the hint for JSON", async () => {
  const { observed } = await roundBytes('{"k":"\0","x":1.5}\n', "");
  expect(observed).toMatchObject({
    error: expect.stringContaining("NUL"),
    hints: [expect.stringContaining("--format ndjson")],
  });
});

test.for([
  ["cat in | roundx --col x <(cat in) /dev/stdin", "x\n2\n2\n"],
  ["roundx /dev/null - < /dev/null", ""],
  ["cp in \ufffd && roundx --col x \ufffd -o /dev/stderr 2>&1 >/dev/null", "x\n2\n"],
  ["mkdir out && ln -s /dev/null out/in && roundx --col x in --output-dir out/ && test -L out/in", ""],
])("%s", async ([line, stdout], { folder }) => {
  folder.write({ in: TABLE });
  expect(await folder.shell(line)).toMatchObject({ exitCode: 0, stdout, stderr: "" });
});

test("an output that cannot be opened is named", async ({ folder }) => {
  const result = await folder.roundx("--col x --audit out/", { input: TABLE });
  expect(result).toMatchObject({ exitCode: 3, stderr: expect.stringContaining("out/: cannot write") });
  expect(folder.list()).toEqual([]);
});

test("an edit in place does not send its rejects to a closed stderr", async ({ folder }) => {
  folder.write({ in: `${TABLE}bad\n` });
  expect((await folder.shell("roundx --col x -i --rejects /dev/stderr in 2>&-")).exitCode).toBe(3);
  expect(folder.read("in")).toBe(`${TABLE}bad\n`);
});

test("a program that cannot be run is not called missing", async ({ folder }) => {
  mkdirSync(folder.at("bin"));
  folder.write({ "bin/zstd": "" });
  const result = await folder.roundx("--col x -o out.zst", { input: TABLE, env: { PATH: folder.at("bin") } });
  expect(result).toMatchObject({ exitCode: 3, stderr: expect.stringContaining("cannot run zstd: permission denied") });
});

test("BusyBox's xz is said to only decompress", async ({ folder }) => {
  folder.write({ in: TABLE });
  folder.fakeProgram("xz", "echo 'BusyBox v1.36.1 multi-call binary.' >&2; exit 1");
  const result = await folder.shell("roundx --col x -o out.xz in");
  expect(result).toMatchObject({ exitCode: 3, stderr: expect.stringContaining("install the full xz") });
  expect(folder.list()).toEqual(["in"]);
});

import { chmodSync, lstatSync, mkdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, vi } from "vitest";
import { preloading, test } from "../helpers/command.js";

const INPUT = "x\n2.5\n";
const OUTPUT = "x\n2\n";
const SIDE_FILES = "--rejects rejects.csv --audit audit.csv --report report.json";

describe("a file that is replaced", () => {
  test("keeps its permissions, and the symlink to it", async ({ folder }) => {
    folder.write({ "real.csv": INPUT });
    chmodSync(folder.at("real.csv"), 0o640);
    symlinkSync("real.csv", folder.at("link.csv"));
    await folder.roundx("-i link.csv");
    expect(folder.read("real.csv")).toBe(OUTPUT);
    expect(statSync(folder.at("real.csv")).mode & 0o777).toBe(0o640);
    expect(lstatSync(folder.at("link.csv")).isSymbolicLink()).toBe(true);
    expect(folder.list()).toEqual(["link.csv", "real.csv"]);
  });

  test("may be the input", async ({ folder }) => {
    folder.write({ "in.csv": INPUT });
    await folder.roundx("-o in.csv in.csv");
    expect(folder.read("in.csv")).toBe(OUTPUT);
  });

  test.for(["-i packed", "-o packed.gz packed"])("is gzipped by %s", async (flags, { folder }) => {
    folder.write({ packed: gzipSync(INPUT) });
    await folder.roundx(flags);
    expect(String(gunzipSync(Buffer.from(folder.read(flags.split(" ")[1]), "latin1")))).toBe(OUTPUT);
  });

  test("stands alone under -i, so that those before a bad one are done", async ({ folder }) => {
    folder.write({ a: INPUT, b: "k;x\na;3,5\n", c: "x\nbad\n", d: INPUT });
    expect((await folder.roundx("--col x -i a b c d")).exitCode).toBe(1);
    expect(folder.list().map((name) => folder.read(name))).toEqual([OUTPUT, "k;x\na;4\n", "x\nbad\n", INPUT]);
  });
});

test("-o writes into a FIFO without replacing it", async ({ folder }) => {
  const { stdout } = await folder.shell("mkfifo fifo; echo 2.5 | roundx -o fifo & cat fifo; wait");
  expect(stdout).toBe("2\n");
  expect(statSync(folder.at("fifo")).isFIFO()).toBe(true);
});

test("--rejects takes bad records verbatim, under the header", async ({ folder }) => {
  const input = 'k,x\r\na,2.5\r\n"b\r\n", bad \r\nc,1,surplus\r\nd,3.5\r\n';
  const result = await folder.roundx("--col x --rejects rejects.csv", { input });
  expect(result).toMatchObject({ exitCode: 0, stdout: "k,x\r\na,2\r\nd,4\r\n" });
  expect(folder.read("rejects.csv")).toBe('k,x\r\n"b\r\n", bad \r\nc,1,surplus\r\n');
});

test("a file that is named twice under -i is rounded once", async ({ folder }) => {
  folder.write({ "in.csv": "x\nbad\n2.5\n" });
  await folder.roundx("--col x --rejects rejects.csv -i in.csv ./in.csv");
  expect([folder.read("in.csv"), folder.read("rejects.csv")]).toEqual([OUTPUT, "x\nbad\n"]);
});

test("-i replaces nothing if its files' rejects cannot share an encoding", async ({ folder }) => {
  const legacy = "k,x\ncaf\xe9,bad\n";
  folder.write({ a: Buffer.from("\ufeffk,x\na,bad\n", "utf16le"), b: Buffer.from(legacy, "latin1") });
  expect((await folder.roundx("--col x --rejects rejects.csv -i a b")).stderr).toContain("b: its encoding differs");
  expect([folder.list(), folder.read("b")]).toEqual([["a", "b"], legacy]);
});

test("a file system that cannot sync is no failure", async ({ folder }) => {
  folder.write({ "in.csv": INPUT });
  const result = await folder.roundx("-i in.csv", preloading("inject-fault", { FAULT: "fsync EINVAL" }));
  expect([result.exitCode, folder.read("in.csv")]).toEqual([0, OUTPUT]);
});

test("-o with a folder's name makes no file", async ({ folder }) => {
  expect((await folder.roundx("-o absent/", { input: INPUT })).exitCode).toBe(3);
  expect(folder.list()).toEqual([]);
});

describe("the target stays whole, and no other file is left, after", () => {
  function expectUntouched(folder, content = INPUT) {
    expect(folder.list()).toEqual(["target.csv"]);
    expect(folder.read("target.csv")).toBe(content);
  }

  /** Settles once the output and the side files are open, and the command waits for more input. */
  async function startWriting(folder, flags) {
    const running = folder.roundx(flags);
    running.stdin.write(INPUT);
    await vi.waitUntil(() => folder.list().some((name) => name.startsWith(".target.csv")), { timeout: 60_000 });
    return { running };
  }

  test("bad data", async ({ folder }) => {
    folder.write({ "target.csv": INPUT });
    const result = await folder.roundx("--col x -o target.csv --audit a --report r", { input: "x\n1.5\nbad\n" });
    expect(result.exitCode).toBe(1);
    expectUntouched(folder);
  });

  test.for(["SIGINT", "SIGTERM", "SIGHUP"])("%s", async (signal, { folder }) => {
    folder.write({ "target.csv": INPUT });
    const { running } = await startWriting(folder, `-o target.csv ${SIDE_FILES}`);
    running.kill(signal);
    expect((await running).signal).toBe(signal);
    expectUntouched(folder);
  });

  test.for(["--jobs 1", "--jobs 3", SIDE_FILES])(
    "a write that outgrows its room, with %s",
    async (flags, { folder }) => {
      const large = `x\n${"123456789.5\n".repeat(500_000)}`;
      folder.write({ "target.csv": large });
      const result = await folder.shell(`ulimit -f 3000; roundx ${flags} -i target.csv`);
      expect(result).toMatchObject({ exitCode: 3, stderr: expect.stringMatching(/^roundx: .*file too large\n$/) });
      expectUntouched(folder, large);
    },
  );

  test.for([
    ["openSync", "EACCES"],
    ["writeSync", "ENOSPC"],
    ["fsync", "EIO"],
    ["renameSync", "EBUSY"],
  ])("%s fails with %s", async ([call, code], { folder }) => {
    folder.write({ "target.csv": INPUT });
    const fault = preloading("inject-fault", { FAULT: `${call} ${code}` });
    const result = await folder.roundx(`${SIDE_FILES} -i target.csv`, fault);
    expect(result).toMatchObject({ exitCode: 3, stderr: expect.stringMatching(/^roundx: \S+: cannot [^\n]+\n$/) });
    expectUntouched(folder);
  });

  test("a side file's reader has gone", async ({ folder }) => {
    folder.write({ "target.csv": INPUT });
    const line = `yes 2.5 | roundx -o target.csv --audit - | head -n 1; exit \${PIPESTATUS[1]}`;
    expect((await folder.shell(line)).exitCode).toBe(3);
    expectUntouched(folder);
  });

  test("a signal while a side file's reader is stalled", async ({ folder }) => {
    folder.write({ "target.csv": INPUT });
    const running = folder.shell(
      "mkfifo unread; exec 1<> unread; rm unread; exec roundx -o target.csv --audit - < <(yes 2.5)",
    );
    await vi.waitUntil(() => folder.list().some((name) => name.endsWith(".tmp")), { timeout: 60_000 });
    await setTimeout(500);
    running.kill("SIGTERM");
    expect((await running).signal).toBe("SIGTERM");
    expectUntouched(folder);
  });

  test("a side file in a folder that is not there", async ({ folder }) => {
    folder.write({ "target.csv": INPUT });
    expect((await folder.roundx("--audit a --report absent/r.json -i target.csv")).exitCode).toBe(3);
    expectUntouched(folder);
  });

  test("a rejects file that cannot be put in place", async ({ folder }) => {
    folder.write({ "target.csv": INPUT });
    const { running } = await startWriting(folder, "--col x -o target.csv --rejects rejects.csv");
    mkdirSync(folder.at("rejects.csv"));
    running.stdin.end("bad\n");
    expect((await running).exitCode).toBe(3);
    rmSync(folder.at("rejects.csv"), { recursive: true });
    expectUntouched(folder);
  });
});

test.runIf(process.platform === "linux").for(["> /dev/full", "-o /dev/full"])(
  "a full disk behind %s is an I/O failure",
  async (output, { folder }) => {
    const result = await folder.shell(`echo 2.5 | roundx ${output}`);
    expect(result).toMatchObject({ exitCode: 3, stderr: expect.stringContaining("no space left on device") });
  },
);

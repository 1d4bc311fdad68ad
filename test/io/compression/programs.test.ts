import { existsSync } from "node:fs";
import { describe, expect, vi } from "vitest";
import { COMPRESSIONS } from "../../../src/io/compression/compressions.js";
import { needPrograms, preloading, test } from "../../helpers/command.js";

const INPUT = "x\n2.5\n";
const OUTPUT = "x\n2\n";
const ZSTD_MAGIC = Buffer.from("28b52ffd", "hex");

describe.for(COMPRESSIONS.filter(({ runsProgram }) => runsProgram))("$name", ({ name, extension }) => {
  test("is read from a pipe, and written for its extension and in place", async ({ folder, skip }) => {
    needPrograms(skip, name);
    folder.write({ a: INPUT });
    const result = await folder.shell(`set -e
      ${name} < a | roundx
      roundx a -o '-$ b;${extension.toUpperCase()}'; ${name} -dc < ./-*
      ${name} < a > packed; roundx -i packed; ${name} -dc < packed`);
    expect(result).toMatchObject({ stdout: OUTPUT.repeat(3), stderr: "" });
  });

  test("streams many blocks, and one stream after another", async ({ folder, skip }) => {
    needPrograms(skip, name);
    const result = await folder.shell(`set -e
      seq -f %.1f 200000 | ${name} -1 > part; cat part part | roundx -o out${extension}
      ${name} -dc out${extension} | cmp - <(seq 200000; seq 200000)`);
    expect(result).toMatchObject({ exitCode: 0, stderr: "" });
  });

  test("has the same bytes under any --jobs", async ({ folder, skip }) => {
    needPrograms(skip, name);
    const result = await folder.shell(`set -e; seq -f %.1f 20000 > a; roundx a -o any${extension}
      for n in 1 2 3; do roundx a --jobs $n -o $n${extension}; cmp any${extension} $n${extension}; done`);
    expect(result).toMatchObject({ exitCode: 0, stderr: "" });
  });

  test.for([
    ["is cut short", "head -c -9 packed"],
    ["has data after its end", "cat packed a"],
  ])("that %s is an error", async ([, spoil], { folder, skip }) => {
    needPrograms(skip, name);
    folder.write({ a: INPUT, out: "old" });
    const quiet = { env: { BZIP2: "-q", XZ_OPT: "--single-stream" } };
    const result = await folder.shell(`${name} < a > packed; ${spoil} | roundx -o out`, quiet);
    expect(result).toMatchObject({ exitCode: 1, stderr: expect.stringContaining(`${name} data is truncated`) });
    expect([folder.list(), folder.read("out")]).toEqual([["a", "out", "packed"], "old"]);
  });
});

test("zstd's long windows are read", async ({ folder, skip }) => {
  needPrograms(skip, "zstd");
  folder.write({ a: INPUT });
  expect(await folder.shell("cat a | zstd --long=30 | roundx")).toMatchObject({ stdout: OUTPUT, stderr: "" });
});

test("a 32-bit zstd is allowed no window that it would refuse", async ({ folder }) => {
  folder.write({ packed: ZSTD_MAGIC });
  folder.fakeProgram("zstd", 'cat > /dev/null; [ "$2" = --long=30 ] && echo 2.5');
  expect(await folder.shell("roundx packed", preloading("pretend-32-bit"))).toMatchObject({
    stdout: "2\n",
    stderr: "",
  });
});

test.for(["packed", "a -o out.zst"])("a missing program is named: %s", async (flags, { folder }) => {
  folder.write({ a: INPUT, packed: ZSTD_MAGIC });
  const result = await folder.roundx(flags, { env: { PATH: folder.path } });
  expect(result).toMatchObject({ exitCode: 3, stderr: expect.stringContaining("needs the program zstd") });
  expect(folder.list()).toEqual(["a", "packed"]);
});

test.for([
  ["packed -o out.gz", "echo 1.5; exit 1", 1, "exit code 1"],
  ["packed -o out.gz", "echo 1.5", 1, "more data follows"],
  ["packed -o out.gz", "echo 1.5; kill -KILL $$", 3, "ended by SIGKILL"],
  ["a -o out.zst", "cat; echo 'no memory' >&2; exit 1", 3, "no memory"],
  ["a -o out.zst", "head -c 9", 3, "stopped early"],
  ["a -o out.zst", "kill -KILL $$", 3, "ended by SIGKILL"],
])("%s fails with a program that does: %s", async ([flags, script, exitCode, reason], { folder }) => {
  const rows = Buffer.from("123456789.5\n".repeat(300_000));
  folder.write({ a: rows, packed: Buffer.concat([ZSTD_MAGIC, rows]) });
  folder.fakeProgram("zstd", script);
  expect(await folder.shell(`roundx ${flags}`)).toMatchObject({ exitCode, stderr: expect.stringContaining(reason) });
  expect(folder.list()).toEqual(["a", "packed"]);
});

test("a full disk behind the program is an I/O failure", async ({ folder }) => {
  folder.fakeProgram("zstd", "exec cat");
  const result = await folder.shell("yes 2.5 | (ulimit -f 100; roundx -o out.zst)");
  expect(result).toMatchObject({ exitCode: 3, stderr: expect.stringContaining("file too large") });
  expect(folder.list()).toEqual([]);
});

describe.runIf(process.platform === "linux")("no program is left running after", () => {
  test.for([
    ["a bad cell", "--col x packed", "printf 'x\\n2.5\\nbad\\n'"],
    ["a bad cell on the way to a compressor", "--col x bad -o out.zst", ""],
    ["a signal while reading", "packed", "kill $PPID"],
    ["a signal while writing", "good -o out.zst", "kill $PPID"],
    ["a signal while the reader is stalled", "packed 1<> unread", "seq 500000 & sleep .5; kill $PPID"],
  ])("%s", async ([, flags, script], { folder }) => {
    folder.write({ packed: ZSTD_MAGIC, good: INPUT, bad: `x\n${"2.5\n".repeat(1e6)}bad\n` });
    folder.fakeProgram("zstd", `echo $$ > pid; ${script || "cat > /dev/null"}; exec sleep 600`);
    expect((await folder.shell(`mkfifo unread; exec roundx ${flags}`)).failed).toBe(true);
    const status = `/proc/${folder.read("pid").trim()}/status`;
    const hasEnded = async () => !existsSync(status) || (await folder.shell(`grep -q zombie ${status}`)).exitCode === 0;
    await vi.waitUntil(hasEnded, { timeout: 60_000 });
  });
});

test("xz's notice that it uses fewer threads is no failure", async ({ folder, skip }) => {
  needPrograms(skip, "xz");
  folder.fakeProgram("xz", 'PATH=$(echo "$PATH" | cut -d: -f2-); exec xz -T8 --memlimit-compress=400MiB "$@"');
  const result = await folder.shell("echo 2.5 | roundx -o a.xz && roundx a.xz");
  expect(result).toMatchObject({ stdout: "2\n", stderr: "" });
});

describe("xz", () => {
  const REAL_XZ = 'PATH=$(echo "$PATH" | cut -d: -f2-); exec xz "$@"';

  test.for([
    ["5.4.0", "", "-T0\n"],
    ["5.4.0", "--jobs 1", "-T+1\n"],
    ["5.10.0", "--jobs 1", "-T+1\n"],
    ["5.2.5", "--jobs 1", "-T2\n"],
    ["5.2.5", "--jobs 3", "-T3\n"],
  ])("%s is told the threads of '%s'", async ([version, flags, options], { folder }) => {
    folder.fakeProgram(
      "xz",
      `[ $1 = --version ] && exec echo 'xz (XZ Utils) ${version}'; cat > /dev/null; echo $XZ_OPT`,
    );
    await folder.shell(`echo 2.5 | roundx ${flags} -o a.xz`);
    expect(folder.read("a.xz")).toBe(options);
  });

  test("is told the threads for reading too", async ({ folder, skip }) => {
    needPrograms(skip, "xz");
    await folder.shell("echo 2.5 | xz > a");
    folder.fakeProgram("xz", `echo $XZ_OPT > options; ${REAL_XZ}`);
    expect([(await folder.shell("roundx --jobs 3 a")).stdout, folder.read("options")]).toEqual(["2\n", "-T3\n"]);
  });

  test.for([
    { XZ_DEFAULTS: "--memlimit=1MiB" },
    { XZ_DEFAULTS: "-v --memlimit-decompress 1MiB --single-stream" },
    { XZ_DEFAULTS: "-9M1MiB" },
    { XZ_DEFAULTS: "-M 1GiB", XZ_OPT: "-M 1MiB" },
  ])("keeps to the memory limit in %o, which is no fault of the data", async (env, { folder, skip }) => {
    needPrograms(skip, "xz");
    await folder.shell("echo 2.5 | xz > a");
    const stderr = "roundx: a: cannot read: xz failed (Memory usage limit reached)\n";
    expect(await folder.shell("roundx a", { env })).toMatchObject({ exitCode: 3, stderr });
  });

  test("writes within the memory limit, and takes no other option of the user's", async ({ folder, skip }) => {
    needPrograms(skip, "xz");
    const env = { XZ_DEFAULTS: "--format=lzma -v --memlimit-compress=20MiB" };
    const line = "echo 2.5 | roundx -o a.xz && XZ_DEFAULTS= xz -dc --format=xz -M4MiB a.xz";
    expect(await folder.shell(line, { env })).toMatchObject({ stdout: "2\n", stderr: "" });
  });
});

describe.for(["xz", "bzip2"])("BusyBox's %s", (name) => {
  test.for([
    ["reads one stream after another", "cat packed packed", 0],
    ["drops no rows after a stream", "cat packed a", 1],
    ["drops no rows between two streams", "cat packed a packed", 1],
  ])("%s", async ([, input, exitCode], { folder, skip }) => {
    needPrograms(skip, name, "busybox");
    await folder.shell(`echo 2.5 > a; ${name} < a > packed`);
    folder.fakeProgram(name, `exec busybox ${name} "$@"`);
    const result = await folder.shell(`${input} | roundx`);
    expect(result).toMatchObject({ exitCode, stdout: exitCode === 0 ? "2\n2\n" : "2\n" });
  });
});

test.for(["xz", "bzip2"])("%s keeps a last byte like that of the added stream", async (name, { folder, skip }) => {
  needPrograms(skip, name);
  const { stdout } = await folder.shell(`printf 'x,y\\n2.5,\\370' | ${name} | roundx --col x`);
  expect(stdout).toBe("x,y\n2,\xf8");
});

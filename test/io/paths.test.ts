import { describe, expect } from "vitest";
import { preloading, test } from "../helpers/command.js";

const INPUT = "x\n2.5\n";
const OUTPUT = "x\n2\n";

test.for([
  "ln -s /dev/stdout link; roundx a -o link >> log",
  "ln -s /dev/fd fds; ln -s fds/1 link; roundx a -o link >> log",
  "roundx a -o /dev//stdout >> log",
  "ln -s /dev/fd/5 link; roundx a -o link 5>> log",
])("%s appends", async (line, { folder }) => {
  folder.write({ a: INPUT, log: "old\n" });
  expect((await folder.shell(line)).exitCode).toBe(0);
  expect(folder.read("log")).toBe(`old\n${OUTPUT}`);
});

test.for(["ln -s /dev/stdout link; roundx a -o link >> a", "roundx -i /dev/stdin < a"])(
  "%s is wrong usage",
  async (line, { folder }) => {
    folder.write({ a: INPUT });
    expect([(await folder.shell(line)).exitCode, folder.read("a")]).toEqual([2, INPUT]);
  },
);

test("two outputs that differ in case are refused where they would be one file", async ({ folder }) => {
  const flags = "-o out.csv --rejects OUT.csv";
  const result = await folder.roundx(flags, { input: INPUT, ...preloading("ignore-case") });
  expect([result.exitCode, folder.list()]).toEqual([2, []]);
  if (process.platform !== "linux") return;
  await folder.roundx(flags, { input: INPUT });
  expect(folder.list()).toEqual(["OUT.csv", "out.csv"]);
});

describe.runIf(process.platform === "linux")("a name that is not UTF-8", () => {
  const NAME = "$'caf\\xe9'";

  test.for([
    `cp a ${NAME}; roundx ${NAME}`,
    `cp a $'caf\\xef\\xbf\\xbd'; cp a ${NAME}; roundx -i ${NAME}`,
    `roundx a -o ${NAME}`,
    `cp a ${NAME}; ln -s ${NAME} link; roundx -i link`,
  ])("is refused as such: %s", async (line, { folder }) => {
    folder.write({ a: INPUT });
    const result = await folder.shell(`${line}; status=$?; rm -f ${NAME}; exit $status`);
    expect(result).toMatchObject({ exitCode: 3, stderr: expect.stringContaining("is not UTF-8") });
  });

  test("does no harm as the working folder's", async ({ folder }) => {
    folder.write({ a: INPUT });
    const result = await folder.shell(`mkdir ${NAME}; mv a ${NAME}; (cd ${NAME}; roundx -i a; cat a); rm -r ${NAME}`);
    expect(result).toMatchObject({ stdout: OUTPUT, stderr: "" });
  });
});

test("inode numbers that are one double are two files", async ({ folder }) => {
  folder.write({ a: INPUT, b: "old" });
  const result = await folder.roundx("a -o /dev/null --audit b", preloading("huge-inodes"));
  expect(result).toMatchObject({ exitCode: 0, stderr: "" });
});

test.for(["roundx fifo", "roundx < fifo"])(
  "on macOS, %s reads a named FIFO with no socket",
  async (line, { folder }) => {
    const result = await folder.shell(`mkfifo fifo; echo 2.5 > fifo & ${line}`, preloading("pretend-macos"));
    expect(result).toMatchObject({ stdout: "2\n", stderr: "" });
  },
);

test("a folder is refused as standard input before anything is written", async ({ folder }) => {
  const result = await folder.shell("mkdir data; printf 'x\\n1.5\\n' > a; roundx --col x a - < data");
  expect(result).toMatchObject({ exitCode: 3, stdout: "" });
  expect(result.stderr).toMatch("roundx: stdin: cannot read: it is a directory\n");
});

test.for(["/dev/null", "< /dev/null"])("a device is read as %s", async (input, { folder }) => {
  expect(await folder.shell(`roundx --scale 2 ${input}`)).toMatchObject({ exitCode: 0, stdout: "" });
});

test("a pipe is read by a path that is not stdin's", async ({ folder }) => {
  const result = await folder.shell("roundx --col x <(printf 'x\\n2.5\\n')");
  expect(result).toMatchObject({ exitCode: 0, stdout: "x\n2\n", stderr: "" });
});

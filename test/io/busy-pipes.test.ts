import { execFileSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { afterEach, beforeEach, describe, expect, vi } from "vitest";
import { widenWhenBusy } from "../../src/io/busy-pipes.js";
import { needPrograms, preloading, test } from "../helpers/command.js";

const MEBIBYTE = 2 ** 20;
const PRINT_SIZE = "print fcntl(STDIN, 1032, 0)";
const ROWS = `k,x\n${`${"-".repeat(1000)},2.675\n`.repeat(20_000)}`;

describe.runIf(process.platform === "linux")("a pipe", () => {
  beforeEach(({ skip }) => needPrograms(skip, "perl"));
  afterEach(() => void vi.useRealTimers());

  /** Tells of each length in turn, and returns a function that gives the pipe's size. */
  function pipeAfter(folder, lengths, milliseconds, onTestFinished) {
    execFileSync("mkfifo", [folder.at("pipe")]);
    const descriptor = openSync(folder.at("pipe"), "r+");
    onTestFinished(() => closeSync(descriptor));
    vi.useFakeTimers({ toFake: ["Date"] });
    const count = widenWhenBusy(descriptor);
    for (const length of lengths) {
      count(length);
      vi.advanceTimersByTime(milliseconds);
    }
    return () => Number(execFileSync("perl", ["-e", PRINT_SIZE], { stdio: [descriptor, "pipe"] }));
  }

  test("is widened once it has proved busy", async ({ folder, onTestFinished }) => {
    const size = pipeAfter(folder, Array(8).fill(MEBIBYTE), 1, onTestFinished);
    await expect.poll(size, { timeout: 20_000 }).toBe(MEBIBYTE);
  });

  test.for([
    ["small", 7, 1],
    ["slow", 50, 100],
  ])("that is %s is left alone", async ([, mebibytes, milliseconds], { folder, onTestFinished }) => {
    const size = pipeAfter(folder, Array(mebibytes).fill(MEBIBYTE), milliseconds, onTestFinished);
    await setTimeout(200);
    expect(size()).toBeLessThan(MEBIBYTE);
  });

  test.for([
    ["perl", "perl"],
    ["python3, where there is no perl", "python3"],
  ])("is widened on each side of the command by %s", async ([, program], { folder, skip }) => {
    needPrograms(skip, program);
    folder.write({ input: ROWS });
    const path = program === "perl" ? "$(command -v perl)" : "$(python3 -c 'import sys; print(sys.executable)')";
    // These read a pipe's size until it is wide, since nothing waits for the child.
    const waitFor = (pipe) =>
      `perl -e 'select(undef, undef, undef, 0.01) until fcntl(${pipe}, 1032, 0) == ${MEBIBYTE}'`;
    const line = `mkdir bin; ln -s "${path}" bin/${program}; ln -s "${process.execPath}" bin/node; roundx=$(command -v roundx)
      { cat input; ${waitFor("STDOUT")}; } | PATH=bin $roundx --col x --scale 2 | { cat >output; ${waitFor("STDIN")}; }`;
    expect(await folder.shell(line, preloading("stop-clock"))).toMatchObject({ exitCode: 0, stderr: "" });
    expect(folder.read("output") === ROWS.replaceAll("2.675", "2.68")).toBe(true);
  });

  test.for([
    ["is not installed", "true"],
    ["fails", String.raw`printf '#!/bin/sh\necho no; echo no >&2; exit 9' >bin/perl; chmod +x bin/perl`],
  ])("still works, in silence, where the program %s", async ([, setUp], { folder }) => {
    folder.write({ input: ROWS });
    const line = `mkdir bin; ${setUp}; ln -s "${process.execPath}" bin/node; roundx=$(command -v roundx)
      set -o pipefail; cat input | PATH=bin $roundx --col x --scale 2 | cat >output`;
    expect(await folder.shell(line, preloading("stop-clock"))).toMatchObject({ exitCode: 0, stderr: "" });
    expect(folder.read("output") === ROWS.replaceAll("2.675", "2.68")).toBe(true);
  });
});

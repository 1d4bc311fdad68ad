// Each shell runs on a terminal of its own, loads the script as the docs say, and is sent a Tab.

import { describe, expect } from "vitest";
import { needPrograms, test } from "../helpers/command.js";

/** Each starts with none of the user's settings, so zsh has not run compinit. */
const SHELLS = {
  bash: ["bash --norc -i", "source <(roundx --completion bash)"],
  zsh: ["zsh -f -i", "bindkey -e; source <(roundx --completion zsh)"],
  fish: ["fish --no-config -i", "roundx --completion fish | source"],
};

const COMPLETIONS = {
  "--max-err": "--max-errors",
  "--mode half-u": "--mode half-up",
  "--mode=half-u": "--mode=half-up",
  "-d w": "-d whitespace",
  "-o ord": "-o orders.csv",
  "--scale 2 ord": "--scale 2 orders.csv",
  "--scale ord": "--scale ord",
};

/** Ctrl-A goes to the start of the line, to put a command before it that saves what the Tab made of it. */
const saveCompleted = (typed) => `roundx ${typed}\t\x01echo >>lines \r`;

describe.each(Object.entries(SHELLS))("%s", (shell, [start, load]) => {
  test("completes flags, their values and files", async ({ folder, skip }) => {
    needPrograms(skip, "script", shell);
    folder.write({ "orders.csv": "" });
    const keys = [`${load}; echo >ready\r`, ...Object.keys(COMPLETIONS).map(saveCompleted), "exit\r"];
    // A shell drops keys that come while it sets up the terminal, so the rest waits for the first line.
    const terminal = folder.shell(`script -qec '${start}' /dev/null`, {
      stdin: "pipe",
      env: { HOME: folder.path, TERM: "vt100" },
    });
    terminal.stdin.write(keys[0]);
    await expect.poll(() => folder.list(), { timeout: 20_000 }).toContain("ready");
    terminal.stdin.write(keys.slice(1).join(""));
    await terminal;

    const lines = folder.read("lines").trimEnd().split("\n");
    expect(lines.map((line) => line.replace(/=$/, ""))).toEqual(
      Object.values(COMPLETIONS).map((line) => `roundx ${line}`),
    );
  });
});

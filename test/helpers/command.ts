// Black-box tests run the built command, each in a folder of its own.

import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { execa } from "execa";
import { test as baseTest } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const LAUNCHER = join(ROOT, "bin/roundx.js");

/** Output is compared byte for byte, so it is read with one character for each byte. */
const RAW = { reject: false, stripFinalNewline: false, encoding: "latin1", maxBuffer: 2 ** 30 };

/** `test`, with an empty `folder` that is removed afterwards. */
export const test = baseTest.extend({
  // biome-ignore lint/correctness/noEmptyPattern: vitest reads a fixture's dependencies from this pattern
  folder: async ({}, use) => {
    const folder = new Folder();
    await use(folder);
    folder.remove();
  },
});

/** Skips a test whose programs are not installed, and says so. In CI it goes on, to fail. */
export function needPrograms(skip, ...programs) {
  const folders = process.env.PATH.split(delimiter);
  const missing = programs.filter((program) => !folders.some((folder) => existsSync(join(folder, program))));
  skip(missing.length > 0 && !process.env.CI, `needs ${missing.join(" and ")}`);
}

/** The options for a run of the command with one of this folder's .cjs files preloaded. */
export function preloading(name, env = {}) {
  return { env: { ...env, NODE_OPTIONS: `--require "${ROOT}/test/helpers/${name}.cjs"` } };
}

class Folder {
  path = realpathSync(mkdtempSync(join(tmpdir(), "roundx-test-")));
  #bin = mkdtempSync(join(tmpdir(), "roundx-bin-"));

  constructor() {
    symlinkSync(LAUNCHER, join(this.#bin, "roundx"));
  }

  at(name) {
    return join(this.path, name);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) writeFileSync(this.at(name), content);
  }

  read(name, encoding = "latin1") {
    return readFileSync(this.at(name), encoding);
  }

  list() {
    return readdirSync(this.path).sort();
  }

  /** Puts a shell script before the system's program of that name, for `shell`. */
  fakeProgram(name, script) {
    writeFileSync(join(this.#bin, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }

  /** Starts the command. `flags` are a list, or text to split at spaces. */
  roundx(flags, options = {}) {
    const args = Array.isArray(flags) ? flags : flags.split(" ").filter(Boolean);
    return execa(process.execPath, [LAUNCHER, ...args], {
      ...RAW,
      cwd: this.path,
      ...options,
    });
  }

  /** Starts a bash line in which `roundx` is the command. */
  shell(line, options = {}) {
    const env = { PATH: `${this.#bin}${delimiter}${process.env.PATH}`, ...options.env };
    return execa("bash", ["-c", line], { ...RAW, cwd: this.path, stdin: "ignore", ...options, env });
  }

  /** The same on a terminal of 80 columns. All that shows there comes as `stdout`. */
  async onTerminal(line) {
    const result = await this.shell('script -qec "stty cols 80; $LINE" /dev/null', {
      encoding: "utf8",
      env: { LINE: line, NO_COLOR: "1", SHELL: "/bin/bash" },
    });
    return { ...result, stdout: result.stdout.replaceAll("\r\n", "\n") };
  }

  remove() {
    for (const path of [this.path, this.#bin]) rmSync(path, { recursive: true, force: true });
  }
}

/** Settles once the stream has given this text. */
export function untilOutput(stream, text) {
  let seen = "";
  return new Promise((resolve) => {
    stream.on("data", (chunk) => {
      seen += chunk;
      if (seen.includes(text)) resolve(seen);
    });
  });
}

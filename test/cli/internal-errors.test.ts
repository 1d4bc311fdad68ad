import { expect } from "vitest";
import { test } from "../helpers/command.js";

test("a bug is told as one, with a way around it", async ({ folder }) => {
  folder.write({
    "bug.cjs": `WebAssembly.Instance = class extends WebAssembly.Instance {
      get exports() { return { ...super.exports, scan() { throw new TypeError("broken"); } }; }
    };`,
  });
  const env = { NODE_OPTIONS: "--require ./bug.cjs" };
  const result = await folder.roundx("--col x --jobs 1", { input: `x\n${"1.5\n".repeat(100)}`, env });
  expect(result).toMatchObject({
    exitCode: 3,
    stderr: expect.stringMatching(/internal error: broken\n.*--no-fast-path/),
  });
});

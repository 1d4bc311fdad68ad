import { expect } from "vitest";
import { ROOT, test } from "./helpers/command.js";

test("a checkout that was never built says how to build it", async ({ folder }) => {
  const result = await folder.shell(`cp -r "${ROOT}/bin" .; node bin/roundx.js --version`);
  expect(result).toMatchObject({ exitCode: 3, stderr: expect.stringMatching(/^roundx: .*\n.*npm run build.*\n$/) });
});

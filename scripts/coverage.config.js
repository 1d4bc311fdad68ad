// Vitest's settings for `npm run coverage`.

import { mergeConfig } from "vitest/config";
import base from "../vitest.config.js";
import { CommandCoverage } from "./command-coverage.js";

const command = new CommandCoverage();

export default mergeConfig(base, {
  test: {
    // Counting makes everything slower.
    testTimeout: 5 * base.test.testTimeout,
    env: { NODE_V8_COVERAGE: command.folder },
    reporters: ["default", command],
    coverage: {
      enabled: true,
      provider: "v8",
      include: ["src/**/*.ts"],
      exclude: ["src/simd/assembly/**", "**/*.d.ts"],
      reporter: [["text", { skipFull: true }], "html", "json"],
      reportOnFailure: true,
    },
  },
});

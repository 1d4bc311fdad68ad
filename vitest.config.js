import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** These mock a module, so they must load the source afresh. */
const MOCKING = ["test/simd/json-coverage.test.ts"];

// Node reads these certificates as it starts, which doubles the cost of a short run. No test uses the network.
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig({
  test: {
    // No test is about speed, so the time limit only has to catch a hang.
    testTimeout: 120_000 * Math.max(1, Number(process.env.FUZZ_FACTOR ?? 1)),
    // Vitest would leave a core idle, which is half of a small machine.
    maxWorkers: availableParallelism(),
    projects: [
      // A worker loads and optimises the source once for all its files, so a test must undo what it does to a global.
      { extends: true, test: { name: "shared", include: ["test/**/*.test.ts"], exclude: MOCKING, isolate: false } },
      { extends: true, test: { name: "isolated", include: MOCKING } },
    ],
  },
});

import { defineConfig } from "vitest/config";

// No test is about speed, so the time limit only has to catch a hang.
export default defineConfig({ test: { testTimeout: 120_000 * Number(process.env.FUZZ_FACTOR ?? 1) } });

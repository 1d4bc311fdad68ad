import fc from "fast-check";

// Seeded, so that a run can be repeated. For a longer hunt: FUZZ_SEED=7 FUZZ_FACTOR=100 npm test
const seed = Number(process.env.FUZZ_SEED ?? 1);
// `npm test` does the first half of each property's runs, and .ci/run does them all.
const factor = Number(process.env.FUZZ_FACTOR ?? 0.5);

/** Returns the number of runs that it did. */
export async function forAll(arbitraries, runs, check) {
  const numRuns = Math.ceil(runs * factor);
  const property = fc.asyncProperty(fc.record(arbitraries), async (values) => void (await check(values)));
  await fc.assert(property, { seed, numRuns });
  return numRuns;
}

/** `[weight, arbitrary]` pairs. */
export function weighted(...choices) {
  return fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
}

/** Undefined but for one time in `odds`. */
export function rarely(odds, arbitrary) {
  return weighted([odds - 1, fc.constant(undefined)], [1, arbitrary]);
}

/** fast-check's own arrays are often nearly empty. */
export function listOf(arbitrary, minLength, maxLength) {
  return fc.array(arbitrary, { minLength, maxLength, size: "max" });
}

export function joined(...parts) {
  return fc.tuple(...parts).map((texts) => texts.join(""));
}

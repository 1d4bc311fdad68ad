// `--check` exits 0 where a run counts no change. That must be exactly where the output equals the input.

import { expect, test } from "vitest";
import { dirtyCsvJob, oneColumnJob } from "../helpers/arbitrary-dirty-csv.js";
import { floatsJob } from "../helpers/arbitrary-floats.js";
import { csvJob, documentJob, mutated, ndjsonJob, randomBytesJob } from "../helpers/arbitrary-inputs.js";
import { forAll } from "../helpers/property.js";
import { roundBytes } from "../helpers/round-bytes.js";

test.for([
  ["CSV dialects", csvJob],
  ["dirty rows", dirtyCsvJob],
  ["a single column", oneColumnJob],
  ["floats", floatsJob],
  ["NDJSON", ndjsonJob],
  ["JSON documents", documentJob],
  ["mutated CSV", mutated(csvJob)],
  ["mutated NDJSON", mutated(ndjsonJob)],
  ["random bytes", randomBytesJob],
])("on %s, a change is counted exactly when a byte changes", async ([, jobs]) => {
  const verdicts = new Set();
  await forAll({ job: jobs }, 100, async ({ job }) => {
    // The command refuses --check with --no-output-header.
    const options = { ...job.options, outputHeader: true };
    let input = Buffer.from(job.input);
    // The second time round, most inputs have nothing left to change.
    for (let round = 0; round < 2; round++) {
      const { output, totals } = (await roundBytes(input, options, { watch: ["changes"] })).observed;
      if (!totals) return;
      const isSame = output === input.toString("latin1");
      expect(totals.changes === 0).toBe(isSame);
      verdicts.add(isSame);
      input = Buffer.from(output, "latin1");
    }
  });
  expect(verdicts.size).toBe(2);
});

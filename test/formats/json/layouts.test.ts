import fc from "fast-check";
import { expect, test } from "vitest";
import { chunkSizes } from "../../helpers/arbitrary-inputs.js";
import { gapList, jsonRecords, layOut, siblingOptions } from "../../helpers/arbitrary-json.js";
import { forAll } from "../../helpers/property.js";
import { roundBytes } from "../../helpers/round-bytes.js";

test("any layout, in any chunks, on either form, gives the values that one line for each record gives", async () => {
  let changedJobs = 0;
  const jobs = { records: jsonRecords, gaps: gapList, options: siblingOptions, chunkSizes };
  const runs = await forAll(jobs, 300, async (job) => {
    const lines = job.records.map((record) => `${record}\n`).join("");
    const watch = ["tallies"];
    const wanted = (await roundBytes(lines, { ...job.options, format: "ndjson", fastPath: false }, { watch })).observed;
    fc.pre(wanted.totals?.badRecords === 0);
    changedJobs += Number(wanted.output !== Buffer.from(lines).toString("latin1"));

    const document = layOut(job.records, job.gaps);
    for (const fastPath of [true, false]) {
      const options = { ...job.options, format: "json", fastPath };
      const { output, totals } = (await roundBytes(document, options, { watch, chunkSizes: job.chunkSizes })).observed;
      // Rounding in place keeps the number of tokens, so the same gaps must give the same bytes.
      const records = Buffer.from(wanted.output, "latin1").toString().split("\n").slice(0, -1);
      expect(Buffer.from(output, "latin1").toString()).toBe(layOut(records, job.gaps));
      // For --max-errors, each bad cell of a document counts, since all of it may be one record.
      expect(totals).toEqual({ ...wanted.totals, recordsWithBadCells: wanted.totals.badCells });
    }
  });
  expect(changedJobs).toBeGreaterThan(runs / 2);
});

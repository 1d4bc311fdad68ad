// A contract runs on the fast form, which must refuse just the rows and cells that the general form does.

import fc from "fast-check";
import { expect, test } from "vitest";
import { dirtyCsvJob, oneColumnJob } from "../helpers/arbitrary-dirty-csv.js";
import { chunkSizes, csvJob, mutated, ndjsonJob, watchList } from "../helpers/arbitrary-inputs.js";
import { numberSoup, numericCell, oddNumber } from "../helpers/arbitrary-numbers.js";
import { isUsable, ruleFor } from "../helpers/arbitrary-rules.js";
import { insideCsvJob, insideJsonJob } from "../helpers/arbitrary-texts.js";
import { forAll, listOf, rarely } from "../helpers/property.js";
import { roundBytes } from "../helpers/round-bytes.js";

const nulls = fc.constantFrom("", " ", "NA", "null", "-", "NaN", "\\N", "-999");
const cells = listOf(fc.oneof(numericCell("."), numericCell(","), numberSoup, oddNumber, nulls), 40, 80);
const cellsJob = (write) =>
  fc.record({
    input: cells.map(write),
    options: fc.record({
      rules: ruleFor(fc.constantFrom(["p"], ["p"], undefined)).map((rule) => [rule]),
      onError: fc.constantFrom("keep", "null"),
      null: rarely(3, fc.constantFrom(["NA"], ["-999"])),
    }),
  });
const quotedCells = cellsJob((all) => `p,d,cur,g\n${all.map((cell) => `"${cell}",1,USD,a\n`).join("")}`);
const bareCells = cellsJob((all) => `p\n${all.join("\n")}\n`);
const jsonCells = cellsJob((all) => all.map((cell) => `{"p":${cell}}\n{"p":"${cell}"}\n{"p":["${cell}"]}\n`).join(""));

const contract = fc.constantFrom({ detect: false }, { plainNumbers: true }, { detect: false, plainNumbers: true });

test.for(
  Object.entries({
    "quoted cells": quotedCells,
    "a single column of cells": bareCells,
    "cells of JSON": jsonCells,
    CSV: fc.oneof(csvJob, mutated(csvJob)),
    "dirty rows": fc.oneof(dirtyCsvJob, oneColumnJob),
    NDJSON: ndjsonJob,
    "text inside cells": fc.oneof(insideCsvJob, insideJsonJob),
  }),
)("both forms agree under a contract: %s", async ([, jobs]) => {
  let fastRecords = 0;
  const usable = fc
    .tuple(jobs, contract)
    .map(([{ input, options }, more]) => ({ input, options: { ...options, ...more } }))
    .filter(({ options }) => isUsable(options));
  const runs = await forAll({ job: usable, watch: watchList, chunkSizes }, 100, async ({ job, ...how }) => {
    const general = await roundBytes(job.input, { ...job.options, fastPath: false }, { watch: how.watch });
    const fast = await roundBytes(job.input, job.options, { watch: how.watch });
    expect(fast.observed).toEqual(general.observed);
    expect((await roundBytes(job.input, job.options, how)).observed).toEqual(general.observed);
    fastRecords += fast.fastRecords;
  });
  expect(fastRecords).toBeGreaterThan(runs / 2);
});

test("a pinned table is all done by the fast form, its rows of another width too", async () => {
  const input = `k,p\n${"a,1.255\nb\nc,2.5,\n".repeat(30)}`;
  const { fastRecords, observed } = await roundBytes(input, "--col p --no-detect --plain-numbers --on-error keep");
  expect([fastRecords, observed.totals.badRecords]).toEqual([90, 60]);
});

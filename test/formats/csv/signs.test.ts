// A sign stays only if some input is read wrongly without it.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { DELAYS, SIGNS } from "../../../src/formats/csv/sniff/signs.js";
import { ROOT } from "../../helpers/command.js";
import { roundBytes } from "../../helpers/round-bytes.js";

const CASE_OF_SIGN = {
  "names-found": "layout/header-marked-by-a-bang",
  "name-in-a-row": "doubts/label-that-equals-the-name",
  "name-in-prose": "doubts/name-only-in-a-title",
  "names-unconfirmed": "layout/title-that-holds-the-name",
  "names-between-spaces": "layout/number-as-a-name-among-names-with-spaces",
  "width-of-names": "layout/names-count-the-cells",
  "words-in-cells": "layout/title-of-two-words-above-two-columns",
  "number-of-two-cells": "layout/title-over-ids-and-prices",
  "shorter-streak": "doubts/decimal-commas-after-spaced-dates",
  missplit: "layout/lists-under-a-comment",
  "fewer-numbers": "layout/grouped-by-spaces-is-one-column",
  "numbers-to-round": "layout/table-of-settings-above-the-table",
  annotations: "layout/preamble-with-another-delimiter",
  "single-line": "layout/line-of-numbers-in-the-preamble",
  "labels-and-values": "layout/preamble-of-labels-and-values",
  "lines-of-text": "doubts/text-with-decimals-under-labels",
  "words-and-numbers": "layout/label-that-reads-as-a-null",
  title: "layout/ragged-numbers-under-a-title",
  "position-missing": "layout/position-beyond-the-first-line",
  "header-fits": "layout/number-as-the-only-name-under-a-comment",
  "rows-above": "doubts/position-that-later-rows-have",
  "numbers-first": "layout/last-comma-is-no-decimal-comma",
  "first-like-the-rest": "layout/columns-that-run-together",
  "marker-misread": "no-doubts/row-numbers-above-short-rows",
  "remote-text": "layout/nearest-comment-is-the-header",
  "names-missing": "layout/settings-with-decimals-above-the-names",
  "close-rival": "layout/title-over-ids-and-prices",
  "nothing-to-round": "layout/integers-in-the-preamble",
  "long-list": "layout/long-list-of-notes",
  "settings-line": "layout/line-of-numbers-in-the-preamble",
  "decimal-in-header": "layout/ragged-numbers-under-a-title",
  "marker-or-short-rows": "layout/hash-above-short-rows",
};

/** Whether the case gives its output and its messages. */
async function isReadRightly(name) {
  const folder = join(ROOT, "test/fixtures/cases", name);
  const read = (file) => (readdirSync(folder).includes(file) ? readFileSync(join(folder, file), "latin1") : "");
  const [, flags, source] = /^roundx (.*) (\S+)$/.exec(read("command").trim());
  const { observed } = await roundBytes(readFileSync(join(folder, source)), flags, { source });
  const hints = [...read("stderr").matchAll(/hint: (.*)/g)].map(([, hint]) => hint);
  return observed.output === read("stdout") && observed.hints.join() === hints.join();
}

test.for([...SIGNS, ...DELAYS])("without the sign $name, its case is read wrongly", async (sign) => {
  expect(await isReadRightly(CASE_OF_SIGN[sign.name])).toBe(true);
  const { holds } = sign;
  onTestFinished(() => Object.assign(sign, { holds }));
  sign.holds = () => false;
  expect(await isReadRightly(CASE_OF_SIGN[sign.name])).toBe(false);
});

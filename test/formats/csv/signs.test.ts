import { expect, test } from "vitest";
import { parseFlags } from "../../../src/cli/flags.js";
import { dialectsFor, USUAL_DELIMITERS } from "../../../src/formats/csv/delimiters.js";
import { SampleRecord } from "../../../src/formats/csv/sniff/sample.js";
import { Selection } from "../../../src/formats/csv/sniff/selection.js";
import { SIGNS } from "../../../src/formats/csv/sniff/signs.js";
import { rank } from "../../../src/formats/csv/sniff/sniff.js";
import { makePlan } from "../../../src/options/plan.js";

function signsIn(input, flags = "") {
  const plan = makePlan(parseFlags(flags.split(" ").filter(Boolean)).values);
  const records = input.split("\n").flatMap((text, index) => {
    const raw = { bytes: Buffer.from(text), end: text.length, line: index + 1, lines: 1, isComment: false };
    return text === "" ? [] : [new SampleRecord(raw, plan)];
  });
  const options = {
    plan,
    selection: new Selection(plan),
    dialects: dialectsFor(USUAL_DELIMITERS, plan),
    isGuessing: true,
  };
  return rank(records, options).map(({ signs }) => signs);
}

test.for(SIGNS)("some reading of its example shows the sign $name", (sign) => {
  expect(signsIn(...sign.example).flat()).toContain(sign);
});

test.for([[""], ["--col price"], ["--col 2"]])(
  "a plain table shows no sign that holds its rows back: %s",
  ([flags]) => {
    const [winner] = signsIn("k,price\na,2.5", flags);
    expect(winner.filter(({ needsRows }) => needsRows).map(({ name }) => name)).toEqual([]);
  },
);

import { expect, test } from "vitest";
import { parseFlags } from "../../../src/cli/flags.js";
import { dialectsFor, USUAL_DELIMITERS } from "../../../src/formats/csv/delimiters.js";
import { rank } from "../../../src/formats/csv/sniff/contest.js";
import { SampleRecord } from "../../../src/formats/csv/sniff/sample.js";
import { Selection } from "../../../src/formats/csv/sniff/selection.js";
import { SIGNS } from "../../../src/formats/csv/sniff/signs.js";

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

const PLAIN_TABLES = [
  "k,price\na,2.5",
  "city,PM10\nLyon,1.125",
  "id,2024\n7,1.125",
  "day;price\n2025-01-31;2,5",
  "item name\tunit price\tnote\ngreen tea\t2.5\tloose leaf",
  "k|price|n\na|-2.5|",
  "1.5,2.5",
  "1.5 2.5",
];

test.for(PLAIN_TABLES)("a plain table shows no sign that holds its rows back: %j", (table) => {
  const [, name] = table.includes("\n") && !table.includes("unit price") ? table.split(/[,;|\n]/) : [];
  for (const flags of ["", "--col 2", ...(name ? [`--col ${name}`] : [])]) {
    const [winner] = signsIn(table, flags);
    expect(
      winner.filter(({ needsRows }) => needsRows).map((sign) => sign.name),
      flags,
    ).toEqual([]);
  }
});

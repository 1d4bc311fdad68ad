// The law of regular tables: a named column is rounded rightly and quietly, and nothing is ever misread in silence.

import { expect, test } from "vitest";
import { parseFlags } from "../../../src/cli/arguments/flags.js";
import { regularJob } from "../../helpers/arbitrary-regular-tables.js";
import { forAll } from "../../helpers/property.js";
import { roundBytes } from "../../helpers/round-bytes.js";

/** `1.234` in a semicolon file may be a thousand, whatever the layout. */
const GUESSED_POINT = /taking the point in/;

test("a regular table is read right, or there is a message; by name, it is always read right", () =>
  forAll({ job: regularJob }, 3000, async ({ job: { select, flags, input, expected } }) => {
    const { output, error, warnings } = (await roundBytes(input, parseFlags(flags).values)).observed;
    const messages = [error ?? [], warnings].flat().filter((message) => !GUESSED_POINT.test(message));
    if (select === "name") expect(messages).toEqual([]);
    if (messages.length === 0) expect(Buffer.from(output, "latin1").toString()).toBe(expected);
  }));

async function round(input, ...flags) {
  return (await roundBytes(input, parseFlags(["--scale", "2", ...flags]).values)).observed;
}

test.each([
  ["a word above dates", "id,400.5,price\n3/4/24,1.255,price\n"],
  ["a colour above colours", "#ff0000,1.255\n#00ff00,2.555\n"],
  ["a colour above words", "#ff0000,1.255\nred,2.555\n"],
])("a first row with a decimal and %s is taken for a header, with a warning", async (_title, input) => {
  const { output, warnings } = await round(input);
  expect(output.split("\n")[0]).toBe(input.split("\n")[0]);
  expect(warnings.join()).toContain("taking this line as the header");
});

test.each([
  "2000,Oslo,1.255\n300,Oslo,2.5\n",
  "1001,web,1.255\nA12,web,2.5\n",
  "#ff0000,2000,1.255,x\n#00ff00,30,2.5,x\n",
])("a first row that is like the next is data: %j", async (input) => {
  const output = input.replace("1.255", "1.26").replace("2.5", "2.50");
  expect(await round(input)).toMatchObject({ output, warnings: [] });
});

test.each([
  ["lists in brackets", "NA|#1|[1.5,2.555,3.5]\n1.255|#2|[1.5,2.5]\n", "--no-header", "1.255|"],
  ["JSON beside an empty cell", "//\tp\n[1.5,2.5]\t\n[3.5]\t1.255\n", "--col=p", "\t1.255"],
  ["quoted lines and delimiters", 'p|a|c|d\n1.255|"x|y"|"t\n2.5|u"|"v|w"\n', "--col=p", "1.255|"],
])("cells with %s do not hide the table", async (_title, input, flag, cell) => {
  const { output, warnings, error } = await round(input, flag);
  expect({ output, warnings, error }).toEqual({
    output: input.replace(cell, cell.replace("1.255", "1.26")),
    warnings: [],
    error: undefined,
  });
});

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

import { expect } from "vitest";
import { BUILT_IN_ENCODINGS } from "../../src/bytes/built-in-encodings.js";
import { TextCodec } from "../../src/bytes/text-encoding.js";
import { needPrograms, preloading, test } from "../helpers/command.js";

test.for(BUILT_IN_ENCODINGS)("$name is read and written as iconv has it", async ({ name }, { folder, skip }) => {
  needPrograms(skip, "iconv");
  const unassigned = name === "windows-1252" ? [0x81, 0x8d, 0x8f, 0x90, 0x9d] : [];
  const bytes = Buffer.from(
    Array.from({ length: 256 }, (_, byte) => byte).filter((byte) => !unassigned.includes(byte)),
  );
  folder.write({ bytes });
  const { stdout: text } = await folder.shell(`iconv -f ${name} -t UTF-8 bytes`, { encoding: "utf8" });
  const codec = new TextCodec(name);
  expect([codec.decode(bytes.toString("latin1")), codec.encodeLegacy(text)]).toEqual([text, bytes.toString("latin1")]);
});

test.for([
  ["--col prix_€", "prix_\x80"],
  ["--col été --encoding latin-1", "\xe9t\xe9"],
  ["--col preț --encoding ISO-8859-16", "pre\xfe"],
])("with small ICU, %s finds its column", async ([flags, name], { folder }) => {
  const input = Buffer.from(`k,${name}\na,2.5\n`, "latin1");
  const result = await folder.roundx(flags, { input, ...preloading("small-icu") });
  expect(result).toMatchObject({ stdout: `k,${name}\na,2\n`, stderr: "" });
});

test("a name is written in an encoding of two bytes to a character", () => {
  expect(new TextCodec("shift_jis").encodeLegacy("価格")).toBe("\x89\xbf\x8a\x69");
});

import { describe, expect } from "vitest";
import { test } from "../helpers/command.js";
import { roundBytes, roundText } from "../helpers/round-bytes.js";

const errorOf = async (input, flags) => (await roundBytes(input, flags)).observed.error;

describe("--no-detect", () => {
  test.for([
    ["takes line 1 for the header", "", "0.25,0.75\n1.25,2.75\n", "0.25,0.75\n1.2,2.8\n"],
    ["passes empty lines", "--col p", "\nk,p\n\na,1.25\n", "\nk,p\n\na,1.2\n"],
    ["takes a tab in TSV", "--format tsv", "k,n\tp\na,1.25\t1.25\n", "k,n\tp\na,1.25\t1.2\n"],
    ["takes a point under any delimiter", "-d ; --col p", "k;p\na;1.255\n", "k;p\na;1.3\n"],
    ["passes comments with --comment", "--comment # --col p", "# a\nk,p\n# b\na,1.25\n", "# a\nk,p\n# b\na,1.2\n"],
    ["allows other widths with --ragged", "--ragged --col 1", "p,n\n1.25\n1.25,1,2\n", "p,n\n1.2\n1.2,1,2\n"],
    ["has no doubts", "", "k,p\na,POINT (1.255 2)\n", "k,p\na,POINT (1.255 2)\n"],
    ["allows a header alone", "--col p", "k,p\n", "k,p\n"],
    ["allows an empty input with --ignore-missing", "--col p --ignore-missing", "", ""],
  ])("%s", async ([, flags, input, output]) => {
    expect(await roundText(input, `--no-detect --strict --scale 1 ${flags}`)).toBe(output);
  });

  test.for([
    ["", "k,p\na,1.5\n# note\n", /line 3: this row has 1 cell where the header has 2/],
    ["--no-header", "1,1.5\n2,2.5,\n", /line 2: this row has 3 cells where the first row has 2/],
    ["--col p", "sep=;\nk;p\n", /there is no column "p"/],
    ["--col p", '{"p":1.5}\n', /there is no column "p"/],
    ["", "\n\n", /the input is empty/],
    ["--format ndjson --col p", "\n", /the input is empty/],
    ["--col p --allocate", "", /the input is empty/],
  ])("%s refuses %j", async ([flags, input, reason]) => {
    expect(await errorOf(input, `--no-detect ${flags}`)).toMatch(reason);
  });

  test("refuses one empty file among several", async ({ folder }) => {
    folder.write({ "a.ndjson": '{"p":1.5}\n', "b.ndjson": "" });
    const result = await folder.roundx("--no-detect --col p -o out a.ndjson b.ndjson");
    expect(result).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("b.ndjson: the input is empty") });
    expect(folder.list()).not.toContain("out");
  });
});

describe("--expect-header", () => {
  test.for([
    ["k,fee,p", '"fee" is new'],
    ["k", '"p" is missing'],
    ["p,k", '"p", "k" are moved'],
    ["k,P", '"p" is missing; "P" is new'],
    ["k,p,p", '"p" is new'],
    ["k,p,a,b,c,d,e,f,g", '"a", "b", "c", "d", "e" and 2 more are new'],
  ])("says of %s that %s, and writes nothing", async ([header, difference]) => {
    const input = `title\n${header}\n1,2\n3,4\n`;
    const { observed } = await roundBytes(input, "--skip 1 --expect-header k,p", { chunkSizes: [1] });
    expect(observed).toMatchObject({
      output: "",
      error: `bad-input: line 2: this is not the expected header: ${difference}`,
    });
  });

  test("passes the skipped lines once the header fits, even one of numbers", async () => {
    expect(await roundText("title\n2023,2024\n1.5,2.5\n", "--skip 1 --expect-header 2023,2024")).toBe(
      "title\n2023,2024\n2,2\n",
    );
  });

  test("writes nothing of a later file whose header differs", async ({ folder }) => {
    folder.write({ a: "one\nk,p\na,1.5\n", b: "two\nk,q\nb,1.5\n" });
    const result = await folder.roundx("--skip 1 --expect-header k,p a b");
    expect(result).toMatchObject({ exitCode: 1, stdout: "one\nk,p\na,2\n" });
  });

  test.for(["--no-header", "--names a", "--format ndjson"])("cannot go with %s", async (flags, { folder }) => {
    expect(await folder.roundx(`--expect-header a ${flags}`, { input: "a\n" })).toMatchObject({ exitCode: 2 });
  });
});

describe("--plain-numbers", () => {
  const flags = "--plain-numbers --col p --scale 1 --on-error null";

  test.for([
    "1,234",
    "1 234.5",
    "$5",
    "5%",
    "(5)",
    "5-",
    "+5",
    " 5",
    "5.",
    "1.5D+03",
    "5 kg",
    "N/A",
    "NaN",
    "-",
    " ",
    "\\N",
  ])("empties %j", async (cell) =>
    expect(await roundText(`k,p\na,1.25\nb,"${cell}"\n`, flags)).toBe('k,p\na,1.2\nb,""\n'),
  );

  test.for([
    ["", "k,p\na,-1234.55\nb,1e-05\nc,.55\nd,\n", "k,p\na,-1234.6\nb,0.0\nc,0.6\nd,\n"],
    ["--null NA", "k;p\na;1,55\nb;NA\n", "k;p\na;1,6\nb;NA\n"],
    ["--format escaped-tsv", "k\tp\na\t\\N\n", "k\tp\na\t\\N\n"],
    ["", '{"p":null}\n{"p":"1.55"}\n{"p":NaN}\n{"p":"null"}\n', '{"p":null}\n{"p":"1.6"}\n{"p":null}\n{"p":null}\n'],
  ])("%s on %j", async ([more, input, output]) => expect(await roundText(input, `${flags} ${more}`)).toBe(output));

  test("lets no formatted number settle a decimal mark", async () => {
    expect(await roundText("k;p\na;1.234,5\nb;2.55\n", flags)).toBe("k;p\na;\nb;2.6\n");
  });

  test("with no --col, refuses only the numbers that it would round", async () => {
    expect(await errorOf('k,p\nNA,"1,234"\nb,$1.55\n', "--plain-numbers")).toMatch(
      /line 3: .*"\$1.55" is not a plain number/,
    );
  });

  test("names the --null that passes a missing value", async () => {
    expect((await roundBytes("p\nN/A\n", "--col p --plain-numbers")).observed.hints[0]).toMatch(
      /^--null=N\/A passes it/,
    );
  });
});

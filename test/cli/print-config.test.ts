import fc from "fast-check";
import { expect } from "vitest";
import { checkConfig } from "../../src/cli/arguments/config.js";
import { parseFlags } from "../../src/cli/arguments/flags.js";
import { findConfig } from "../../src/cli/reports/print-config.js";
import { RoundxError } from "../../src/errors.js";
import { findInput } from "../../src/io/input.js";
import { csvJob, documentJob, ndjsonJob } from "../helpers/arbitrary-inputs.js";
import { layoutJob } from "../helpers/arbitrary-layouts.js";
import { regularJob } from "../helpers/arbitrary-regular-tables.js";
import { test } from "../helpers/command.js";
import { forAll, listOf } from "../helpers/property.js";
import { roundBytes } from "../helpers/round-bytes.js";

/** Undefined if it refuses. */
async function configFor(input, options, folder) {
  folder.write({ input });
  const text = await findConfig([findInput(folder.at("input"))], options).catch((error) =>
    error instanceof RoundxError ? undefined : Promise.reject(error),
  );
  return text && checkConfig(JSON.parse(text));
}

const withOptions = ({ input, flags }) => ({
  input,
  options: parseFlags(Array.isArray(flags) ? flags : flags.split(" ").filter(Boolean)).values,
});

test.for([
  { name: "regular tables", jobs: regularJob.map(withOptions), leastShare: 0.9 },
  { name: "tables as people write them", jobs: layoutJob.map(withOptions), leastShare: 0.9 },
  { name: "dirty CSV and JSON", jobs: fc.oneof(csvJob, ndjsonJob, documentJob), leastShare: 0.6 },
])("the printed config gives the same bytes with no warning, or there is none: $name", async (kind, { folder }) => {
  const runs = { quiet: 0, pinned: 0 };
  await forAll({ job: kind.jobs }, 200, async ({ job: { input, options } }) => {
    const { output, error, warnings } = (await roundBytes(input, options)).observed;
    const config = await configFor(input, options, folder);
    const isQuiet = !error && warnings.length === 0;
    runs.quiet += Number(isQuiet);
    if (!config) return;
    runs.pinned += Number(isQuiet);
    expect(config.detect).toBe(false);
    expect((await roundBytes(input, config)).observed).toMatchObject({ output, error: undefined, warnings: [] });
  });
  expect(runs.pinned / runs.quiet, "the share of the quiet runs that can be pinned").toBeGreaterThan(kind.leastShare);
});

const price = fc.tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: 1001, max: 9999 }));
const sampleTable = fc.record({
  prices: listOf(price, 2, 30),
  repeats: fc.constantFrom(1, 1, 200),
  delimiter: fc.constantFrom(",", ";", "\t", "|"),
  hasCommas: fc.boolean(),
  preamble: fc.constantFrom([], [], ["Export", ""]),
  hasHeader: fc.constantFrom(true, true, false),
  lineEnd: fc.constantFrom("\n", "\r\n"),
});

/** Each takes a table's rows, the header too, and the place of the fault. */
const DRIFTS = {
  "a short row": (rows, at) => rows.with(at, rows[at].slice(0, 1)),
  "a number that was not quoted": (rows, at) => rows.with(at, ["1", "1", "999.96", ""]),
  "a line of another program": (rows, at) => rows.toSpliced(at, 0, ["ERROR timeout"]),
  "a new column": (rows) => rows.map((row) => [...row, "new"]),
  "a thousands separator": (rows, at, mark) => rows.with(at, ["1", mark === "." ? '"1,234"' : "1.234", "x"]),
  "no bytes": () => undefined,
};

test.for(Object.entries(DRIFTS))("under a printed config, %s fails the run anywhere", async ([, drift], { folder }) => {
  await forAll({ table: sampleTable, place: fc.noBias(fc.nat()) }, 30, async ({ table, place }) => {
    const { prices, repeats, delimiter, preamble, hasHeader, lineEnd } = table;
    const mark = table.hasCommas && delimiter === ";" ? "," : ".";
    const data = Array(repeats)
      .fill(prices)
      .flat()
      .map((parts, id) => [`${id}`, parts.join(mark), "x"]);
    const rows = hasHeader ? [["id", "a", "note"], ...data] : data;
    const write = (lines) => (lines ? [...preamble, ...lines.map((row) => row.join(delimiter)), ""].join(lineEnd) : "");
    const config = await configFor(write(rows), { col: [hasHeader ? "a" : "2"], scale: 2, header: hasHeader }, folder);
    expect((await roundBytes(write(rows), config)).observed.error).toBeUndefined();
    expect((await roundBytes(write(drift(rows, place % rows.length, mark)), config)).observed.error).toBeDefined();
  });
});

test.for([
  [
    "a preamble and decimal commas",
    "--col p",
    "Konto 12\n\nTag;p\n1.2.;0,125\n",
    { skip: 2, delimiter: ";", decimalMark: "," },
  ],
  [
    "the nulls that it saw",
    "--col p --null=-999",
    "k,p\na,1.5\nb,NA\nc,\n",
    { plainNumbers: true, null: ["-999", "NA"] },
  ],
  [
    "a line that names the delimiter",
    "--col p",
    "sep=|\nk|p\na|1.5\n",
    { skip: 1, delimiter: "|", expectHeader: ["k", "p"] },
  ],
  ["a header that is a comment", "--col y", "# x y\n1 2.5\n", { expectHeader: ["x", "y"], delimiter: "whitespace" }],
  ["rows of several widths, if asked to", "--col p --ragged", "p,note\n1.5,a\n2.5\n", { ragged: true }],
  ["comments, if asked to", "--col p --comment #", "k,p\n# checked\na,1.5\n", { comment: "#", plainNumbers: true }],
  ["a separator line", "--col p", "k|p\n---|---\na|1.5\n", { headerRows: 2 }],
  ["a document", "--col p", '{\n"p": 1.5\n}\n', { format: "json" }],
  [
    "the outputs that were given",
    "--col p -o out.csv --rejects bad.csv",
    "p\n1.5\n",
    { output: "out.csv", rejects: "bad.csv" },
  ],
])("it pins %s", async ([, flags, input, pinned], { folder }) => {
  const { stdout, stderr } = await folder.roundx(`${flags} --print-config`, { input, env: { TMPDIR: folder.path } });
  expect([JSON.parse(stdout), stderr, folder.list()]).toEqual([
    expect.objectContaining({ ...pinned, detect: false }),
    "",
    [],
  ]);
});

test.for([
  ["formatted numbers", "k,p\na,$1.50\n"],
  ["a new null far down", `k,p\n${"a,1.5\n".repeat(2000)}b,N/A\n`],
])("it asks for no plain numbers of a sample with %s", async ([, input], { folder }) => {
  expect(await configFor(input, { col: ["p"] }, folder)).not.toHaveProperty("plainNumbers");
});

test.for([
  ["a doubt", "--col p", "k;p\na;1.234\n", /taking the point in "1.234"/],
  ["two decimal marks", "--col a,b", "a;b\n1.5;2,5\n", /some columns have a decimal point, and some a comma/],
  ["rows of several widths", "--col p", "p,note\n1.5,a\n2.5\n", /1 cell where.*\n.*--ragged pins this too/],
  ["comments", "--col p", "k,p\n# checked\na,1.5\n", /--comment '#' pins this too/],
  ["semicolons and padded integers", "--col p --scale 2", "k;p\na;12\n", /--decimal-mark says which/],
  ["semicolons and text", "--col p --inside", "k;p\na;12 kg\n", /--decimal-mark says which/],
  ["semicolons and no decimal mark", "--col p", "k;p\na;12\n", /--decimal-mark says which/],
  ["no table", "--col p", "", /there is no table/],
  ["a bad cell", "--col p", "p\nsoon\n", /"soon" is not a number/],
])("it refuses a sample with %s", async ([, flags, input, reason], { folder }) => {
  const result = await folder.roundx(`${flags} --print-config`, { input });
  expect(result).toMatchObject({ exitCode: 1, stdout: "", stderr: expect.stringMatching(reason) });
});

test("it refuses samples that one config cannot read", async ({ folder }) => {
  folder.write({ a: "k,p\na,1.5\n", b: "k;p\nb;2.5\n" });
  const result = await folder.roundx("--col p --print-config a b");
  expect(result).toMatchObject({
    exitCode: 1,
    stdout: "",
    stderr: expect.stringMatching(/no config can repeat this run: b:/),
  });
});

const MANY_ROWS = "1,2,1.255\n".repeat(300);

test.for([
  ["a second header that moves the column", `id,qty,price\n${MANY_ROWS}`, "id,price,qty\n9,2.555,7\n"],
  ["a second header that lacks it", `id,qty,price\n${MANY_ROWS}`, "id,qty,cost\n9,7,2.555\n"],
])("under a printed config, %s stops a run that keeps bad records", async ([, sample, more], { folder }) => {
  const config = await configFor(sample, { col: ["price"], scale: 2, onError: "keep" }, folder);
  for (const fastPath of [true, false]) {
    const { error } = (await roundBytes(sample + more, { ...config, fastPath })).observed;
    expect(error).toMatch(/line 302: a second table starts here/);
  }
});

test.for(["# y x\n1.25 2.25\n", "1.25 2.25\n3.25 4.25\n"])(
  "a header that is a comment is checked: %j",
  async (drifted, { folder }) => {
    const config = await configFor("# x y\n1.25 2.25\n", { col: ["y"] }, folder);
    expect((await roundBytes(drifted, config)).observed.error).toMatch(/not the expected header/);
  },
);

test.for([
  ["d.json", '[{"p":1.5}]\n', '[\n{"p":2.5}\n]\n'],
  ["d.csv", Buffer.from("\ufeffk,p\na,1.5\n", "utf16le"), "k,p\na,2.5\n"],
])("the config for %s takes the same data in another spelling", async ([name, sample, input], { folder }) => {
  folder.write({ [name]: sample });
  await folder.shell(`roundx --col p --print-config ${name} > config`);
  expect(await folder.roundx("--config config", { input })).toMatchObject({
    stdout: input.replace("2.5", "2"),
    stderr: "",
  });
});

test("under a printed config, each NDJSON file must have the key", async ({ folder }) => {
  folder.write({ "a.ndjson": '{"price":1.5}\n'.repeat(200), "b.ndjson": '{"Price":1.5}\n'.repeat(200) });
  await folder.shell("roundx --col price --print-config a.ndjson > config");
  expect(await folder.roundx("--config config a.ndjson a.ndjson")).toMatchObject({ exitCode: 0, stderr: "" });
  const result = await folder.roundx("--config config a.ndjson b.ndjson");
  expect(result).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(/^roundx: b.ndjson: .*"price"/) });
});

test.for([
  [["a.csv", "a.csv.bak", "b.csv.part"], "", 1],
  [["a.csv", "a.csv.bak", "b.csv.part"], "--format csv", 3],
  [["part-0", "part-1"], "--format csv", 2],
])("of a folder with %s, a printed config and %j take %i", async ([names, flags, count], { folder }) => {
  await folder.shell(
    `mkdir raw; cd raw; printf 'p\\n1.5\\n' | tee ${names.join(" ")} | roundx --col p --print-config > ../config`,
  );
  expect((await folder.roundx(`--config config raw ${flags}`)).stdout).toBe(`p\n${"2\n".repeat(count)}`);
});

test("under --no-detect, a sum's unit is checked through all the NDJSON files", async ({ folder }) => {
  folder.write({ "a.ndjson": '{"p":"$1.5"}\n'.repeat(200), "b.ndjson": '{"p":"€1.5"}\n'.repeat(200) });
  const { stderr } = await folder.roundx("--no-detect --col p --report r a.ndjson b.ndjson");
  expect(stderr).toMatch(/b.ndjson:1: .*different units/);
});

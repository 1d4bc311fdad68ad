import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { FLAGS } from "../../src/cli/arguments/flags.js";
import { needPrograms, ROOT, test } from "../helpers/command.js";

test.for([
  ["--colum price", /unknown option '--colum'/],
  ["--col price --scale", /--scale.*argument missing/],
  ["--col --scale 2", /--col needs a value, but --scale follows it/],
  ["--col price --scale 1.5", /--scale must be a whole number from -1000 to 1000, not "1.5"/],
  ["--col price --scale 1001", /--scale must be a whole number/],
  ["--col price --mode up", /ambiguous\n.*ceil.*away.*half-up/],
  ["--col price --mode nearest", /"nearest" is not a mode\n.*bankers/],
  ["--col price --type int7", /"int7" is not a type/],
  ["--col a --scale 2 --col b", /the last --col has no options/],
  ["--col a --scale 2 --scale 3", /--scale is given twice/],
  ["--col a --scale 2 --sig 3", /--scale and --sig cannot go together/],
  ["--col a --mode age --scale 2", /--mode age .* --scale/],
  ["--col a --bounds 1,2", /--bounds goes with --mode round-down, not with --mode bankers/],
  ["--col a --mode round-down", /needs --bounds/],
  ["--col a --step 0", /--step must be above 0/],
  ["--col a --step 0.05 --type float64", /--step cannot go with --type float64/],
  ["--col a --keep-sum --mode floor", /--keep-sum cannot go with --mode floor/],
  ["--col a --currency XAU", /"XAU" has no minor unit/],
  ["--scale -2", /a negative --scale needs --col/],
  ["--step 5", /--step needs --col/],
  ["--format ndjson -d ;", /--delimiter cannot go with --format ndjson/],
  ["--names a --header", /--names .* --header/],
  ["--header-rows 2 --no-header", /--header-rows cannot go with --no-header/],
  ["--row-names --no-header", /--row-names needs a header or --names/],
  ["--skip -1", /--skip must be a whole number/],
  ["-d \\x0a", /--delimiter must be text with no line end/],
  ["--format escaped-tsv --quote '", /--quote cannot go with --format escaped-tsv/],
  ["--format escaped-tsv -d whitespace", /--delimiter cannot go with --format escaped-tsv/],
  ["--max-errors 1", /--max-errors needs --on-error keep/],
  ["--max-errors 101% --on-error keep", /--max-errors must be a count/],
  ["--columns --preview", /--columns cannot go with --preview/],
  ["--check --col a --shift 2", /--check cannot go with --shift/],
  ["--check --no-output-header", /--check cannot go with --no-output-header/],
  ["- -", /standard input can be read only once/],
  ["--compare --col a --mode age", /--compare cannot go with --mode age/],
  ["--compare --col a --keep-sum", /--compare cannot go with --keep-sum/],
  ["--compare --col a --allocate", /--compare cannot go with allocation/],
  ["-d ; --quote ;", /--delimiter cannot hold the --quote character/],
  ["-d ; --comment ;", /--comment must differ from --quote and --delimiter/],
  ["--col a --mode age --zeros pad", /--mode age .* cannot go with --zeros pad/],
  ["--format jsonl", /hint: --format ndjson/],
  ["--on-error ignore", /hint: --on-error keep/],
  ["--on-error coerce", /hint: --on-error null/],
  ["-d 1.25", /hint: --scale 2/],
  ["-i", /--in-place needs files/],
  ["-i -o out.csv in.csv", /--output cannot go with --in-place/],
  ["--rejects bad.csv --on-error keep", /--rejects cannot go with --on-error/],
  ["--report in.csv in.csv", /--report would overwrite the input in.csv/],
  ["--audit out.csv -o ./out.csv in.csv", /--audit would overwrite the output/],
  ["--audit side --report side in.csv", /--report would overwrite the file of --audit/],
])("%s is wrong usage", async ([flags, message], { folder }) => {
  folder.write({ "in.csv": "a\n1.5\n" });
  const result = await folder.roundx(flags, { input: "a\n1.5\n" });
  expect(result).toMatchObject({ exitCode: 2, stdout: "", stderr: expect.stringMatching(message) });
  expect(folder.list()).toEqual(["in.csv"]);
});

test.for([">> in.csv", "-o /dev/fd/3 3>> in.csv"])("%s onto the input is wrong usage", async (output, { folder }) => {
  folder.write({ "in.csv": "a\n1.5\n" });
  expect(await folder.shell(`roundx in.csv ${output}`)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("use -i"),
  });
  expect(folder.read("in.csv")).toBe("a\n1.5\n");
});

test("--help leads with examples, and lists every flag within 80 columns", async ({ folder }) => {
  const { stdout, exitCode } = await folder.roundx("--help", { encoding: "utf8" });
  expect(exitCode).toBe(0);
  expect(stdout.indexOf("Examples:")).toBeLessThan(stdout.indexOf("Usage:"));
  for (const { long } of FLAGS) expect(stdout).toContain(` ${long} `);
  expect(stdout.split("\n").filter((line) => line.length > 80)).toEqual([]);
});

test("-h fits one screen, and names only flags that exist", async ({ folder }) => {
  const { stdout, exitCode } = await folder.roundx("-h");
  expect(exitCode).toBe(0);
  expect(stdout.split("\n").length).toBeLessThanOrEqual(24);
  expect(stdout.split("\n").filter((line) => line.length > 80)).toEqual([]);
  const known = [...FLAGS.flatMap(({ short, long }) => [long, `${short}, ${long}`]), "--help"];
  expect(known).toEqual(expect.arrayContaining(stdout.match(/(?:-\w, )?--[\w-]+/g)));
});

test("--version prints the package's version", async ({ folder }) => {
  const { version } = JSON.parse(readFileSync(`${ROOT}/package.json`, "utf8"));
  expect((await folder.roundx("--version")).stdout).toBe(`${version}\n`);
});

test.for([
  [{ col: "a", rules: [{ col: "b" }] }, '"col" cannot stand beside "rules"'],
  [{ rules: [{ col: "a" }, { scale: 1 }] }, 'each needs its "col"'],
  [{ columns: ["a"] }, '"col" selects columns'],
])("the config file %j is wrong usage", async ([config, message], { folder }) => {
  folder.write({ "c.json": JSON.stringify(config) });
  const result = await folder.roundx("--config c.json", { input: "a,b\n1.5,2.5\n" });
  expect(result).toMatchObject({ exitCode: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("with no arguments on a terminal, it shows the short help instead of waiting", async ({ folder, skip }) => {
  needPrograms(skip, "script");
  const { stdout } = await folder.roundx("-h", { encoding: "utf8" });
  expect(await folder.onTerminal("roundx")).toMatchObject({ exitCode: 0, stdout });
});

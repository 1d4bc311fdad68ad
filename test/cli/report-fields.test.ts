import { once } from "node:events";
import { describe, expect } from "vitest";
import { createRoundStream } from "../../src/index.js";
import { test } from "../helpers/command.js";

const FORMS = ["--no-fast-path", "--jobs 1", "--jobs 3"];
const MONEY = "--col p --currency-col c --mode half-up";
/** Enough for several blocks, so that threads take part. The general form is slow, and gets fewer. */
const timesFor = (form) => (form === "--jobs 3" ? 60_000 : 500);
const reportIn = (folder) => JSON.parse(folder.read("r"));
const asCsv = (rows, times) =>
  `p,c\n${rows
    .map((row) => `${row}\n`)
    .join("")
    .repeat(times)}`;
const asJson = (rows, times) =>
  rows
    .map(([p, c]) => `${JSON.stringify({ p, c })}\n`)
    .join("")
    .repeat(times);

test.for([
  "--col a --scale 1 --col b --step 0.50 --mode ceil -d tab --null x",
  "--scale 1 --except b --on-error keep",
  "--col a,b --rejects bad --max-errors 50%",
])("the options repeat a run with %s, and leave its report alone", async (flags, { folder }) => {
  const input = "a\tb\n1.25\t1.25\nx\t2.75\n";
  const first = await folder.roundx(`${flags} --report r`, { input });
  const { version, options } = reportIn(folder);
  expect((await folder.roundx("--version")).stdout).toContain(version);
  folder.write({ config: JSON.stringify(options), r: "kept" });
  expect(await folder.roundx("--config config", { input })).toMatchObject({ exitCode: 0, stdout: first.stdout });
  expect(folder.read("r")).toBe("kept");
});

test("a stream's report has its options, and one file with no name", async () => {
  const stream = createRoundStream({ col: "p", currencyCol: "c", stats: true }).resume();
  await once(stream.end("p,c\n1.005,usd\n"), "end");
  expect(stream.report()).toMatchObject({
    options: { col: ["p"], currencyCol: "c" },
    files: [{ name: null, records: 1, badRecords: 0, badCells: 0 }],
    columns: [{ byCurrency: { USD: { cells: 1, sumBefore: "1.005", sumAfter: "1", drift: "-0.005" } } }],
  });
});

describe.each(FORMS)("with %s", (form) => {
  const times = timesFor(form);

  test.for(["-o out", "-i", "--allocate -o out", "--allocate -i"])(
    "each file has its counts: %s",
    async (flags, { folder }) => {
      const rows = "a,1.25\n".repeat(4 * times);
      folder.write({ a: `k,p\n${rows}b,x\n${rows}`, empty: "", b: `k,p\n${rows}c,1.5,d\nb,x\nb,y\n` });
      await folder.roundx(`--col p --on-error keep ${form} ${flags} --report r a empty b`);
      expect(reportIn(folder).files).toEqual([
        { name: "a", records: 8 * times + 1, badRecords: 0, badCells: 1 },
        { name: "empty", records: 0, badRecords: 0, badCells: 0 },
        { name: "b", records: 4 * times + 3, badRecords: 1, badCells: 2 },
      ]);
    },
  );

  test.for([
    ["CSV", asCsv],
    ["NDJSON", asJson],
  ])("each currency has its sums, in order: %s", async ([, format], { folder }) => {
    const rows = [
      [10.555, "USD"],
      [1000.5, "JPY"],
      [0.445, " usd"],
      ["", "EUR"],
      ["x", "JPY"],
      [1.5, "ZZZ"],
    ];
    folder.write({ in: format(rows, times) });
    await folder.roundx(`${MONEY} --on-error keep ${form} --report r -o out in`);
    const [column] = reportIn(folder).columns;
    const sums = (cells, ...cents) => {
      const [sumBefore, sumAfter, drift] = cents.map((amount) => String((amount * times) / 100));
      return { cells: cells * times, sumBefore, sumAfter, drift };
    };
    expect(column).toMatchObject(sums(6, 101_150, 101_201, 51));
    expect(Object.entries(column.byCurrency)).toEqual([
      ["EUR", sums(1, 0, 0, 0)],
      ["JPY", sums(2, 100_050, 100_100, 50)],
      ["USD", sums(2, 1100, 1101, 1)],
    ]);
  });

  test("a symbol is warned of only where a sum that is shown adds it to another", async ({ folder }) => {
    const input = asCsv(
      [
        ["$1.005", "USD"],
        ["¥1.5", "JPY"],
      ],
      2 * times,
    );
    folder.write({ in: input, mixed: `${input}¥1.5,usd\n` });
    const stderrOf = async (flags) => (await folder.roundx(`${MONEY} ${form} -o out ${flags}`)).stderr;
    expect(await stderrOf("--stats --strict in")).not.toContain("units");
    expect(await stderrOf("--stats mixed")).toContain(
      `mixed:${4 * times + 2}: column "p": its sum adds different units`,
    );
    expect(await stderrOf("--report r in")).toContain('in:3: column "p": its sum adds different units');
  });
});

test.for([
  ["CSV", asCsv],
  ["NDJSON", asJson],
])("--stats sums each currency on the fast form: %s", async ([, format], { folder }) => {
  folder.write({
    in: format(
      [
        ["$1.005", "USD"],
        ["¥1.5", "JPY"],
      ],
      500,
    ),
  });
  const { stderr } = await folder.shell(`NODE_DEBUG=roundx roundx ${MONEY} --stats -o out in`);
  expect(stderr).toMatch(/the fast form has done 99\d of 1000 records/);
  expect(stderr).toMatch(/drift\np JPY +750 +1000 +\+250\np USD +502\.5 +505 +\+2\.5\n$/);
});

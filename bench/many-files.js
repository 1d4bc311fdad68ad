import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { roundx } from "./commands.js";
import { generate } from "./datasets.js";
import { measureSideBySide } from "./measure.js";
import { resultPrinter } from "./print-table.js";
import { HEADLINE } from "./workloads.js";

const ROWS_IN_EACH = 10;
const FILES_IN_A_PARTITION = 100;

export async function compareManyFiles(settings) {
  const command = roundx(HEADLINE.flags);
  if (settings.wants("small files, -i and --output-dir")) {
    const inFolder = `cd "$IN"; ${command} *.csv`;
    await compareOnFiles(settings, "files", 2000, (index) => `${index}.csv`, [
      { name: "to standard output", line: `${inFolder} >"$OUT"` },
      { name: "`-i`", line: `${inFolder} -i`, results: "IN" },
      { name: "`--output-dir`", line: `${inFolder} --output-dir "$OUT"`, results: "OUT" },
    ]);
  }
  if (settings.wants("a tree of files")) {
    const pathOf = (index) => `day=${Math.floor(index / FILES_IN_A_PARTITION)}/part-${index}.csv`;
    const toFolder = `${command} "$IN" --output-dir "$OUT"`;
    await compareOnFiles({ ...settings, rounds: 1 }, "files in a tree", 20_000, pathOf, [
      { name: "to standard output", line: `${command} "$IN" >"$OUT"` },
      { name: "`--output-dir`", line: toFolder, results: "OUT" },
      { name: "the same with `--errors`", line: `${toFolder} --errors "$SIDE"`, results: "OUT" },
    ]);
  }
}

/** These files are in the system's temporary folder, since a sync costs nothing in memory. */
async function compareOnFiles(settings, title, mostFiles, pathOf, jobs) {
  const names = Array.from({ length: Math.min(mostFiles, Math.ceil(settings.rows / 75)) }, (_, index) => pathOf(index));
  const folder = mkdtempSync(join(tmpdir(), "roundx-bench-"));
  const paths = { IN: join(folder, "in"), OUT: join(folder, "out"), SIDE: join(folder, "side") };
  const [input, expected] = [HEADLINE.data, HEADLINE.expected].map((data) =>
    [...generate(data, ROWS_IN_EACH)].join(""),
  );
  const setUp = () => {
    for (const path of names.map((name) => join(paths.IN, name))) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, input);
    }
  };
  const checkIn = (results) => () => {
    for (const name of results ? names : [])
      if (readFileSync(join(paths[results], name), "utf8") !== expected) throw new Error(`${name} is wrong`);
  };
  const rows = jobs.map(({ results, ...job }) => ({ ...job, setUp, check: checkIn(results) }));
  try {
    const results = await measureSideBySide(rows, paths, settings);
    const print = resultPrinter(
      settings,
      `${names.length} ${title}, of ${ROWS_IN_EACH} rows`,
      "× the first row's time",
    );
    for (const result of results) print(result, (result.seconds / results[0].seconds).toFixed(1));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

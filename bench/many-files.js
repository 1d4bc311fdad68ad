import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { roundx } from "./commands.js";
import { generate } from "./datasets.js";
import { measureSideBySide } from "./measure.js";
import { resultPrinter } from "./print-table.js";
import { HEADLINE } from "./workloads.js";

const MOST_FILES = 2000;
const ROWS_IN_EACH = 10;

/** These files are in the system's temporary folder, since a sync costs nothing in memory. */
export async function compareManyFiles(settings) {
  if (!settings.wants("small files, -i and --output-dir")) return;
  const count = Math.min(MOST_FILES, Math.ceil(settings.rows / 100));
  const folder = mkdtempSync(join(tmpdir(), "roundx-bench-"));
  const paths = { IN: join(folder, "in"), OUT: join(folder, "out"), SIDE: join(folder, "side") };
  const [input, expected] = [HEADLINE.data, HEADLINE.expected].map((data) =>
    [...generate(data, ROWS_IN_EACH)].join(""),
  );
  const setUp = () => {
    mkdirSync(paths.IN, { recursive: true });
    for (let index = 0; index < count; index++) writeFileSync(join(paths.IN, `${index}.csv`), input);
  };
  const checkIn = (results) => () => {
    for (let index = 0; index < count; index++)
      if (readFileSync(join(results, `${index}.csv`), "utf8") !== expected) throw new Error(`${index}.csv is wrong`);
  };
  const command = `cd "$IN"; ${roundx(HEADLINE.flags)} *.csv`;
  const rows = [
    { name: "to standard output", line: `${command} >"$OUT"`, setUp },
    { name: "`-i`", line: `${command} -i`, setUp, check: checkIn(paths.IN) },
    { name: "`--output-dir`", line: `${command} --output-dir "$OUT"`, setUp, check: checkIn(paths.OUT) },
  ];
  try {
    const results = await measureSideBySide(rows, paths, settings);
    const print = resultPrinter(settings, `${count} files of ${ROWS_IN_EACH} rows`, "× the first row's time");
    for (const result of results) print(result, (result.seconds / results[0].seconds).toFixed(1));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

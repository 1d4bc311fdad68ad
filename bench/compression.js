import { execSync } from "node:child_process";
import { rmSync } from "node:fs";
import { checkOutput } from "./check-output.js";
import { hasProgram, roundx } from "./commands.js";
import { environmentOf, measureSideBySide } from "./measure.js";
import { resultPrinter } from "./print-table.js";
import { megabytesOf } from "./scratch.js";
import { HEADLINE } from "./workloads.js";

/** At a third of the rows. pigz's size is for roundx's own output, so that both compress the same bytes. */
export async function compareGzip(settings) {
  if (!hasProgram("pigz") || !settings.wants("gzip")) return;
  const rows = Math.ceil(settings.rows / 3);
  const paths = settings.scratch.prepare(HEADLINE.data, rows);
  const shell = (line) => execSync(line, { env: environmentOf(paths) });
  const check = () => {
    shell('pigz -dc "$OUT.gz" >"$OUT"');
    return checkOutput(HEADLINE, rows, paths);
  };
  shell('pigz -kf "$IN"');
  const tools = [
    { name: "`pigz -dc | pigz`", line: 'pigz -dc "$IN.gz" | pigz >"$OUT"' },
    { name: "roundx", line: `${roundx(HEADLINE.flags)} "$IN.gz" -o "$OUT.gz"`, check },
  ];
  const results = await measureSideBySide(tools, paths, settings);
  shell('pigz -dc "$OUT.gz" | pigz >"$SIDE"');

  const title = `gzip to gzip, ${megabytesOf(paths.IN).toFixed(0)} MB unpacked`;
  const print = resultPrinter(settings, title, "× pigz's time", "MB out");
  for (const [index, output] of [paths.SIDE, `${paths.OUT}.gz`].entries())
    print(results[index], (results[index].seconds / results[0].seconds).toFixed(2), megabytesOf(output).toFixed(2));
  for (const path of [paths.IN, paths.OUT]) rmSync(`${path}.gz`);
}

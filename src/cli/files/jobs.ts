// Which file each input is rounded to, under `-i` and `--output-dir`.

import { basename, sep } from "node:path";
import { attempt } from "../../io/failures.js";
import type { InputFile } from "../../io/input.js";
import { entryOf } from "../../io/paths.js";

export interface Job {
  file: InputFile;
  target: string;
}

/** Two globs, a link and its target, or `a.csv` and `A.CSV` may name one file twice. It is rounded once. */
export function listJobs(files: InputFile[], outputDir: string | undefined): Job[] {
  const folder = outputDir?.endsWith(sep) ? outputDir : `${outputDir}${sep}`;
  const jobs = new Map<string, Job>();
  for (const file of files) {
    const entry = attempt("read", file.source, () => entryOf(file.path));
    // Not `join`, which would drop "link/.." from the folder.
    const target = outputDir === undefined ? file.path : folder + basename(file.path);
    const key = outputDir === undefined ? entry : `${entry}\0${target}`;
    if (!jobs.has(key)) jobs.set(key, { file, target });
  }
  return [...jobs.values()];
}

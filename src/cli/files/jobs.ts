// Which file each input is rounded to, under `-i` and `--output-dir`.

import { type Stats, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { attempt } from "../../io/failures.js";
import { makeFolder } from "../../io/folders.js";
import type { InputFile } from "../../io/input.js";
import { entryOf, pathIn } from "../../io/paths.js";

export interface Job {
  file: InputFile;
  target: string;
}

/** Two globs, a link and its target, or `a.csv` and `A.CSV` may name one file twice. It is rounded once. */
export function listJobs(files: InputFile[], outputDir: string | undefined): Job[] {
  const jobs = new Map<string, Job>();
  for (const file of files) {
    const entry = attempt("read", file.source, () => entryOf(file.path));
    const target = outputDir === undefined ? file.path : pathIn(outputDir, file.within?.name ?? basename(file.path));
    const key = outputDir === undefined ? entry : `${entry}\0${target}`;
    if (!jobs.has(key)) jobs.set(key, { file, target });
  }
  return [...jobs.values()];
}

/** Makes the folder of `--output-dir` and those within it, each no more open than the input folders that it mirrors. */
export function makeOutputFolders(files: InputFile[], outputDir: string): void {
  const mirrored = new Map([[".", new Map<string, Stats>()]]);
  for (const { folder, name } of files.flatMap(({ within }) => within ?? [])) {
    for (let inner = name; inner !== "."; ) {
      inner = dirname(inner);
      const sources = mirrored.get(inner) ?? new Map<string, Stats>();
      if (sources.has(folder)) break;
      const source = pathIn(folder, inner);
      const stats = attempt("read", source, () => statSync(source));
      mirrored.set(inner, sources.set(folder, stats));
    }
  }
  // Parents first.
  for (const [inner, sources] of [...mirrored].sort(([one], [other]) => one.length - other.length))
    makeFolder(inner === "." ? outputDir : pathIn(outputDir, inner), [...sources.values()]);
}

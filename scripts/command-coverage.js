// Vitest measures only its own workers. This reporter adds what the built command ran in child processes.

import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { mergeScriptCovs } from "@bcoe/v8-coverage";
import toIstanbul from "ast-v8-to-istanbul";
import { parseAstAsync } from "vitest/node";

const BUNDLE = resolve("dist/roundx.cjs");
const BUNDLE_URL = pathToFileURL(BUNDLE).href;

export class CommandCoverage {
  /** For NODE_V8_COVERAGE. Vitest loads its settings once for each project, and all must name the same folder. */
  folder = join(tmpdir(), `roundx-coverage-${process.pid}`);

  onInit() {
    mkdirSync(this.folder);
    // Some tests run the command as another user.
    chmodSync(this.folder, 0o1777);
    process.on("exit", () => rmSync(this.folder, { recursive: true, force: true }));
  }

  async onCoverage(coverageMap) {
    const coverage = this.#mergeRuns();
    if (!coverage) return;
    const code = readFileSync(BUNDLE, "utf8");
    const sourceMap = JSON.parse(readFileSync("build/roundx.cjs.map", "utf8"));
    const files = await toIstanbul({ code, sourceMap, coverage, ast: parseAstAsync(code) });
    for (const path of coverageMap.files()) {
      if (files[path]) addCounts(coverageMap.fileCoverageFor(path), files[path]);
    }
  }

  #mergeRuns() {
    let merged;
    for (const name of readdirSync(this.folder)) {
      const run = readRun(join(this.folder, name));
      if (run) merged = mergeScriptCovs(merged ? [merged, run] : [run]);
    }
    return merged;
  }
}

function readRun(path) {
  try {
    return JSON.parse(readFileSync(path, "utf8")).result.find(({ url }) => url === BUNDLE_URL);
  } catch (error) {
    // A test has killed the process as it wrote, or limited the size of its files.
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/**
 * The two were compiled by different tools, whose source maps disagree on columns, so Istanbul's own merge would list
 * things twice. They are paired by their order within a group. Where a group's sizes differ, it gains nothing.
 */
function addCounts(file, other) {
  for (const [counts, places] of Object.entries({ s: "statementMap", f: "fnMap", b: "branchMap" })) {
    const theirs = groupIds(other[places]);
    for (const [group, ids] of groupIds(file[places])) {
      if (theirs.get(group)?.length !== ids.length) continue;
      for (const [at, id] of ids.entries()) {
        const [own, more] = [file[counts][id], other[counts][theirs.get(group)[at]]];
        file[counts][id] = counts === "b" ? own.map((count, arm) => count + more[arm]) : own + more;
      }
    }
  }
}

/** Bundling adds statements and functions, so these go by their line. It adds no branch, but may move an `else if`. */
function groupIds(places) {
  const groups = new Map();
  for (const [id, place] of Object.entries(places)) {
    const group = place.locations ? `${place.type} ${place.locations.length}` : (place.loc ?? place).start.line;
    groups.set(group, [...(groups.get(group) ?? []), id]);
  }
  return groups;
}

import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { THIS_BUILD } from "./commands.js";

const GNU_TIME = ["/usr/bin/time", "-f", "peak %M"];
const hasGnuTime = spawnSync(GNU_TIME[0], [...GNU_TIME.slice(1), "true"]).status === 0;

/** Extra certificates would add to the time of every tool that runs on Node. */
export function environmentOf(variables) {
  return { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ROUNDX: THIS_BUILD, ...variables };
}

/** Runs a shell line once. `megabytes` is the peak of its largest process, and NaN without GNU time. */
export function measureOnce(line, variables) {
  for (const path of [variables.OUT, variables.SIDE]) rmSync(path, { force: true, recursive: true });
  const [command, ...args] = [...(hasGnuTime ? GNU_TIME : []), "sh", "-c", line];
  const options = { env: environmentOf(variables), stdio: ["ignore", "ignore", "pipe"], encoding: "utf8" };
  const started = performance.now();
  const { status, stderr } = spawnSync(command, args, options);
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${line} failed:\n${stderr}`);
  return { seconds, megabytes: (Number(/peak (\d+)\s*$/.exec(stderr)?.[1]) * 1024) / 1e6 };
}

/**
 * Runs the rows' lines in turn, round after round, so that a busy spell hits them all alike. Returns each row with its
 * medians. Under `--beside`, a line of roundx is run by the other build too, and `speedUp` compares the two.
 *
 * A row may have its own number of `rounds`; a `setUp`, which is not timed; and a `check` of its last output.
 */
export async function measureSideBySide(rows, variables, { rounds, beside }) {
  const runs = rows.map((row) => ({ rounds, ...row, own: [], other: [] }));
  for (let round = 1; runs.some((run) => round <= run.rounds); round++) {
    for (const { line, setUp, check, own, other, ...run } of runs.filter((run) => round <= run.rounds)) {
      const measureOwn = async () => {
        setUp?.();
        own.push(measureOnce(line, variables));
        if (round === run.rounds) await check?.();
      };
      const measureOther = () => {
        if (!beside || !line.includes("$ROUNDX")) return;
        setUp?.();
        other.push(secondsOrNaN(line, { ...variables, ROUNDX: beside }));
      };
      // The builds take turns to go first.
      for (const measure of round % 2 ? [measureOther, measureOwn] : [measureOwn, measureOther]) await measure();
    }
  }
  return runs.map(({ own, other, ...row }) => {
    const seconds = median(own.map((run) => run.seconds));
    return { ...row, seconds, megabytes: median(own.map((run) => run.megabytes)), speedUp: median(other) / seconds };
  });
}

/** The other build may lack a flag. */
function secondsOrNaN(line, variables) {
  try {
    return measureOnce(line, variables).seconds;
  } catch {
    return Number.NaN;
  }
}

function median(values) {
  return values.toSorted((left, right) => left - right)[values.length >> 1];
}

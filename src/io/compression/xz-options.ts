import { versionOf } from "../ask-program.js";

/** `-M 1G`, `-6M1G` or `--memlimit-compress=50%`. xz takes any unambiguous start of a long option. */
const MEMORY_LIMIT = /(?<!\S)(?:-[a-z\d]*M\s*(\S+)|--mem[a-z-]*[=\s]\s*\S+)/g;
const BEFORE_XZ_5_4 = /\) (?:4|5\.[0-3])\./;

/** The user's memory limits, and the threads. They go in XZ_OPT, which BusyBox's xz ignores, since it has no such flags. */
export async function xzOptions(threads: number | undefined): Promise<string> {
  const { XZ_DEFAULTS = "", XZ_OPT = "" } = process.env;
  const limits = [...`${XZ_DEFAULTS} ${XZ_OPT}`.matchAll(MEMORY_LIMIT)].map(([option, limit]) =>
    limit ? `-M${limit}` : option,
  );
  if (threads === undefined) return limits.join(" ");
  // -T1 writes other bytes than any other count. -T+1 does not, but older versions refuse it.
  const count = threads !== 1 ? threads : BEFORE_XZ_5_4.test(await versionOf("xz")) ? 2 : "+1";
  return [...limits, `-T${count}`].join(" ");
}

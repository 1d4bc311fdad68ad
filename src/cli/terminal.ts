import { fstatSync, statSync } from "node:fs";

const STREAMS = ["stdin", "stdout", "stderr"] as const;
type StreamName = (typeof STREAMS)[number];

/** Setting up one of Node's streams takes milliseconds, so files, pipes and /dev/null are ruled out first. */
export function isTerminal(name: StreamName): boolean {
  return mayBeTerminal(name) && process[name].isTTY === true;
}

export function mayBeTerminal(name: StreamName): boolean {
  const stats = fstatSync(STREAMS.indexOf(name));
  return stats.isCharacterDevice() && stats.rdev !== statSync("/dev/null", { throwIfNoEntry: false })?.rdev;
}

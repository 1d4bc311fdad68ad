// A Linux pipe holds 64 KiB, so a fast writer and its reader spend half their time waking each other. Node cannot call
// fcntl to make it hold more, but the size belongs to the pipe, so a short-lived child that inherits the pipe can.
// It is only ever an attempt: nothing waits for it, and nothing is said if it fails.

import { fstatSync } from "node:fs";

/** Starting the child costs as much as a narrow pipe loses over about this many bytes. */
const SAMPLE = 2 ** 23;
const BUSY_RATE = 50_000; // bytes per millisecond
/** The most that Linux allows an ordinary user, unless it is set up otherwise. */
const WIDE = 2 ** 20;
const F_SETPIPE_SZ = 1031;
const F_GETPIPE_SZ = 1032;

/** Each widens the pipe on descriptor 3, unless it is wider already. The first that is installed is used. */
const WIDENERS = [
  ["perl", "-e", `open(P, "<&=3"); fcntl(P, ${F_GETPIPE_SZ}, 0) < ${WIDE} and fcntl(P, ${F_SETPIPE_SZ}, ${WIDE})`],
  [
    "python3",
    "-ISc",
    `from fcntl import fcntl; fcntl(3, ${F_GETPIPE_SZ}) < ${WIDE} and fcntl(3, ${F_SETPIPE_SZ}, ${WIDE})`,
  ],
] as const;

/** Returns a function to tell of the bytes that go through a descriptor. If that is a pipe and proves busy, it is widened. */
export function widenWhenBusy(descriptor: number): (length: number) => void {
  let isDone = process.platform !== "linux";
  let bytes = 0;
  let started = 0;
  return (length) => {
    if (isDone) return;
    if (bytes === 0) started = Date.now();
    bytes += length;
    if (bytes < SAMPLE) return;
    isDone = bytes > BUSY_RATE * (Date.now() - started);
    bytes = 0;
    if (isDone) widen(descriptor).catch(() => {});
  };
}

async function widen(descriptor: number): Promise<void> {
  if (!fstatSync(descriptor).isFIFO()) return;
  const { spawn } = await import("node:child_process");
  for (const [program, ...args] of WIDENERS) {
    // As descriptor 0, 1 or 2, the pipe would be made blocking, for this process too.
    const child = spawn(program, args, {
      stdio: ["ignore", "ignore", "ignore", descriptor],
      env: { PATH: process.env.PATH },
    });
    child.on("error", () => {}).unref();
    if (child.pid !== undefined) return;
  }
}

// Keeping many files open at once, within the process's limit.

import { close, openSync, readFileSync } from "node:fs";
import { tryTo } from "./failures.js";

/** For Node itself, the input and the side files. */
const RESERVED_DESCRIPTORS = 64;
/** Linux's flag to refer to a file without opening it for reading. Node has no name for it. */
const O_PATH = 0o10000000;

/** Only Linux tells the limit. Elsewhere Node raises it to thousands. */
export function spareDescriptors(): number {
  const limits = tryTo(() => readFileSync("/proc/self/limits", "latin1")) ?? "";
  const limit = Number(/^Max open files +(\d+)/m.exec(limits)?.[1] ?? Infinity);
  return Math.max(0, limit - RESERVED_DESCRIPTORS);
}

/**
 * A rename waits for the disk to free the file that it replaces, which can take 2 ms. A file that is held is freed only
 * once it is let go, and that can be done for many side by side. Returns the function that lets them go.
 */
export function holdFiles(paths: string[]): () => Promise<unknown> {
  const toHold = process.platform === "linux" && paths.length > 1 ? paths.slice(0, spareDescriptors()) : [];
  const held = toHold.flatMap((path) => tryTo(() => openSync(path, O_PATH)) ?? []);
  return () => Promise.all(held.map((descriptor) => new Promise((done) => close(descriptor, done))));
}

import { open } from "node:fs";
import { getSystemErrorMap, promisify } from "node:util";
import { RoundxError } from "../errors.js";

/** The reader of the output has gone, as `head` does once it has its lines. */
export class ClosedPipe extends Error {}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Words a system error for a user: "out.csv: cannot write: no space left on device". */
export function ioFailure(action: string, name: string, error: unknown): Error {
  if (error instanceof RoundxError || error instanceof ClosedPipe) return error;
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return new RoundxError("io", `cannot ${action}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`, { source: name });
}

export function attempt<T>(action: string, name: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    if (errorCode(error) === "EINTR") return attempt(action, name, operation);
    throw ioFailure(action, name, error);
  }
}

/** For an operation that is allowed to fail, and then gives undefined. The caller says why. */
export function tryTo<T>(operation: () => T): T | undefined {
  try {
    return operation();
  } catch {
    return undefined;
  }
}

/** Opening a FIFO waits for its other end, and signals must be handled meanwhile. */
export async function openWhenReady(path: string, flags: "r" | "r+" | "a"): Promise<number> {
  try {
    return await promisify(open)(path, flags);
  } catch (error) {
    throw ioFailure(flags === "r" ? "read" : "write", path, error);
  }
}

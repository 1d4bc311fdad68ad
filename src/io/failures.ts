import { getSystemErrorMap } from "node:util";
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
    throw ioFailure(action, name, error);
  }
}

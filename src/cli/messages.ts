import { type ErrorCode, escapeControls, RoundxError } from "../errors.js";
import { writeStandard } from "../io/windows.js";

const EXIT_CODES: Record<ErrorCode, number> = {
  "bad-cell": 1,
  "bad-record": 1,
  "bad-input": 1,
  "unknown-column": 1,
  usage: 2,
  io: 3,
};

export function printOut(text: string): void {
  writeStandard(1, Buffer.from(text));
}

export function printErr(text: string): void {
  try {
    writeStandard(2, Buffer.from(text));
  } catch {
    // There is nowhere left to say so, and the exit code still shows any failure.
  }
}

export function tell(message: string, hint?: string): void {
  printErr(`roundx: ${message}\n${hint ? `  hint: ${hint}\n` : ""}`);
}

/** Prints the error and returns the exit code for it. */
export function tellFailure(error: unknown): number {
  if (error instanceof RoundxError) {
    tell(error.message, error.hint);
    return EXIT_CODES[error.code];
  }
  tell(
    `internal error: ${escapeControls(error instanceof Error ? error.message : String(error))}`,
    "this is a bug; --no-fast-path may get around it",
  );
  return EXIT_CODES.io;
}

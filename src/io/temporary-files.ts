import { rmSync } from "node:fs";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGALRM", "SIGUSR2", "SIGXCPU"] as const;

const paths = new Set<string>();
let isListening = false;

/** Has the file removed however the process ends, short of SIGKILL. */
export function removeAtExit(path: string): void {
  paths.add(path);
  if (isListening) return;
  isListening = true;
  process.once("exit", removeAll);
  for (const signal of SIGNALS) {
    process.once(signal, () => {
      removeAll();
      // With the handler gone, this ends the process the way that its parent expects.
      process.kill(process.pid, signal);
    });
  }
}

export function keepAtExit(path: string): void {
  paths.delete(path);
}

export function hasTemporaryFiles(): boolean {
  return paths.size > 0;
}

/**
 * Lets the handler of a signal that has already arrived run. Ctrl-C ends a pipeline's producer too,
 * and the end of input that follows must not pass for success.
 */
export async function handlePendingSignals(): Promise<void> {
  await new Promise(setImmediate);
  await new Promise(setImmediate);
}

function removeAll(): void {
  for (const path of paths) {
    try {
      rmSync(path);
    } catch {
      // It was never created, or its folder is gone.
    }
  }
}

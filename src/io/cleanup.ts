// What must be done however the process ends, short of SIGKILL: no temporary file and no child may stay behind.

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGALRM", "SIGUSR2", "SIGXCPU"] as const;

const actions = new Set<() => void>();
let isListening = false;

/** Returns a function that calls the action off. */
export function atExit(action: () => void): () => void {
  if (!isListening) listen();
  actions.add(action);
  return () => actions.delete(action);
}

/** From then on a signal waits for the thread to be free, so nothing may block it for long. */
export function isCatchingSignals(): boolean {
  return isListening;
}

/**
 * Lets the handler of a signal that has already arrived run. Ctrl-C ends a pipeline's producer too,
 * and the end of input that follows must not pass for success.
 */
export async function handlePendingSignals(): Promise<void> {
  if (!isListening) return;
  await new Promise(setImmediate);
  await new Promise(setImmediate);
}

function listen(): void {
  isListening = true;
  process.once("exit", cleanUp);
  for (const signal of SIGNALS) {
    process.once(signal, () => {
      cleanUp();
      // With the handler gone, this ends the process the way that its parent expects.
      process.kill(process.pid, signal);
    });
  }
}

function cleanUp(): void {
  // The latest first, so that a folder is empty by its turn.
  for (const action of [...actions].reverse()) action();
  actions.clear();
}

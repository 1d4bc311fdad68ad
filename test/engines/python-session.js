import { fileURLToPath } from "node:url";
import { execa } from "execa";

/**
 * The steps of a trip, in a Python script that calls `serve` of serve.py.
 * One process answers all the requests, since an engine takes seconds to start.
 */
export async function pythonSession(python, script, options) {
  const path = fileURLToPath(new URL(script, import.meta.url));
  const child = execa(python, [path], { buffer: false, stderr: "inherit", ...options });
  const answers = child.iterable();
  const ask = async (step, { type, scale, calls = [], format, files } = {}) => {
    const functions = calls.map(({ mode, sql }) => ({ mode, sql: sql?.(scale) }));
    child.stdin.write(`${JSON.stringify({ step, dtype: type?.sql, scale, calls: functions, format, files })}\n`);
    return JSON.parse((await answers.next()).value);
  };
  return {
    version: await ask("version"),
    exportTable: (batch) => ask("export", batch),
    compare: (batch) => ask("compare", batch),
    async stop() {
      child.stdin.end();
      await child;
    },
  };
}

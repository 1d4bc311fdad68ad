import { UNKNOWN } from "../../layout/memory.js";

/** One thread's instance of the SIMD code. All of them share the memory. */
export interface Instance {
  memory: WebAssembly.Memory;
  scan(task: number): void;
  commit(task: number): void;
  writeChangeRows(task: number, from: number, source: number, firstLine: number, rows: number): number;
  find(dictionary: number, kind: number, start: number, end: number): number;
  add(dictionary: number, kind: number, start: number, end: number): number;
  defineDecimal(address: number, start: number, end: number, point: number, isNegative: boolean): void;
}

/** See `ask` in assembly/base/driver.ts. */
export type Answerer = (question: number, subject: number, start: number, end: number) => number;

export function instantiate(
  module: WebAssembly.Module,
  memory: WebAssembly.Memory,
  ask: Answerer = () => UNKNOWN,
): Instance {
  return { memory, ...new WebAssembly.Instance(module, { env: { memory }, driver: { ask } }).exports } as Instance;
}

/** One thread's instance of the SIMD code. All of them share the memory. */
export interface Instance {
  memory: WebAssembly.Memory;
  scan(task: number): void;
  learn(phrasebook: number, kind: number, start: number, end: number, meaning: number): void;
}

export function instantiate(module: WebAssembly.Module, memory: WebAssembly.Memory): Instance {
  return { memory, ...new WebAssembly.Instance(module, { env: { memory } }).exports } as Instance;
}

import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

// V8 does not inline WebAssembly calls, so the small helpers must be gone before it sees the module.
const inlineHelpers = {
  afterCompile() {
    binaryen.setAlwaysInlineMaxSize(400);
    binaryen.setAllowInliningFunctionsWithLoops(true);
  },
};

/** Compiles src/simd/assembly and returns the module's bytes. */
export async function compileSimd() {
  let wasm;
  const flags =
    "-O3 --runtime stub --noAssert --use abort= --enable simd,threads --importMemory --sharedMemory --initialMemory 1 --maximumMemory 32767 --stackSize 0";
  const { error, stderr } = await asc.main(
    ["src/simd/assembly/index.ts", "--outFile", "scan.wasm", ...flags.split(" ")],
    {
      transforms: [inlineHelpers],
      writeFile: (_name, contents) => {
        wasm = contents;
      },
    },
  );
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return wasm;
}

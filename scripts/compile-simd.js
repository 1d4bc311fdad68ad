import asc from "assemblyscript/asc";

const FLAGS = [
  "-O3 --runtime stub --noAssert --use abort= --stackSize 0 --enable simd,threads",
  "--importMemory --sharedMemory --initialMemory 1 --maximumMemory 32767",
].flatMap((flags) => flags.split(" "));

/** Compiles src/simd/assembly and returns the module's bytes. */
export async function compileSimd() {
  let wasm;
  const { error, stderr } = await asc.main(["src/simd/assembly/index.ts", "--outFile", "scan.wasm", ...FLAGS], {
    writeFile: (_name, contents) => {
      wasm = contents;
    },
  });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return wasm;
}

import { wasmBase64 } from "#generated";
import type { ByteString } from "../../../bytes/text-encoding.js";
import { OVERRUN, SPLATS, UNKNOWN, WORD } from "../../layout/memory.js";
import { PROGRAM, Program } from "../../layout/program.js";
import { Question } from "../../layout/questions.js";
import { type Answerer, type Instance, instantiate } from "./instance.js";

/** A struct's fields by their index. Those left out are zero. */
export type Fields = Record<number, number | bigint | boolean | undefined>;

const PAGE = 2 ** 16;
/** Enough for a small input, since growing takes system calls and an untouched page costs nothing. */
const FIRST_PAGES = 512;
/** scripts/compile-simd.js compiles the module for the same limit. Addresses stay positive as 32-bit integers. */
const MAX_PAGES = 2 ** 15 - 1;
/** Dictionaries may not take this last part, which long records need. */
const RESERVED_PAGES = 2 ** 13;
const CACHE_LINE = 64;

let compiled: WebAssembly.Module | undefined;

/** The WebAssembly instance, and the memory that it shares with this thread and any workers. */
export class Heap {
  readonly instance: Instance;
  bytes: Buffer;
  /** Answers the SIMD code's questions, but for those about memory. */
  answer: Answerer = () => UNKNOWN;
  /** The first page holds the module's own constants, and the program. */
  #free = PAGE;
  /** From here on nothing has ever been allocated, so all is zeros. */
  #unused = PAGE;

  private constructor(readonly module: WebAssembly.Module) {
    const memory = new WebAssembly.Memory({ initial: FIRST_PAGES, maximum: MAX_PAGES, shared: true });
    this.instance = instantiate(module, memory, (question, subject, start, end) =>
      question === Question.Memory ? this.#grant(subject) : this.answer(question, subject, start, end),
    );
    this.bytes = Buffer.from(memory.buffer);
    const splats = new Int32Array(memory.buffer, SPLATS, 256 * 4);
    for (let byte = 0; byte < 256; byte++) splats.fill(byte * 0x01010101, byte * 4, byte * 4 + 4);
  }

  /** Undefined where there is no WebAssembly SIMD, or no address space for its memory. */
  static create(): Heap | undefined {
    try {
      compiled ??= new WebAssembly.Module(Buffer.from(wasmBase64, "base64"));
      return new Heap(compiled);
    } catch {
      return undefined;
    }
  }

  get isHalfFull(): boolean {
    return this.#free > (MAX_PAGES * PAGE) / 2;
  }

  /** Frees everything, for the next table. */
  reset(): void {
    this.#free = PAGE;
  }

  /** Room for the SIMD code to write vectors in. It is not cleared, so pages that are never used cost nothing. */
  allocateBuffer(size: number): number {
    this.#free = roundUp(this.#free, CACHE_LINE);
    return this.#allocate(size + OVERRUN);
  }

  allocateZeros(size: number): number {
    const unused = this.#unused;
    const address = this.#allocate(size);
    if (address < unused) this.bytes.fill(0, address, Math.min(address + size, unused));
    return address;
  }

  /** Lays structs of `size` fields side by side, and returns the address of the first. */
  addStructs(size: number, structs: readonly Fields[]): number {
    const first = this.allocateZeros(structs.length * size * WORD);
    for (const [index, fields] of structs.entries()) this.write(first + index * size * WORD, fields);
    return first;
  }

  /** A struct with a field for each number. */
  addList(numbers: readonly number[]): number {
    return this.addStructs(numbers.length, [{ ...numbers }]);
  }

  setProgram(fields: Fields): void {
    this.bytes.fill(0, PROGRAM, PROGRAM + Program.Count * WORD);
    this.write(PROGRAM, fields);
  }

  addText(text: ByteString): number {
    const address = this.#allocate(4 + text.length);
    this.bytes.writeUInt32LE(text.length, address);
    this.bytes.write(text, address + 4, "latin1");
    return address;
  }

  readText(start: number, end: number): ByteString {
    return this.bytes.toString("latin1", start, end);
  }

  write(struct: number, fields: Fields): void {
    for (const field in fields) {
      const value = fields[field] ?? 0;
      if (typeof value === "bigint") this.setWide(struct, Number(field), value);
      else this.set(struct, Number(field), Number(value));
    }
  }

  /** For fields that the SIMD code reads as 32 bits. */
  set(struct: number, field: number, value: number): void {
    this.bytes.writeInt32LE(value, struct + field * WORD);
  }

  get(struct: number, field: number): number {
    return this.bytes.readInt32LE(struct + field * WORD);
  }

  setWide(struct: number, field: number, value: bigint): void {
    this.bytes.writeBigInt64LE(BigInt.asIntN(64, value), struct + field * WORD);
  }

  getWide(struct: number, field: number): bigint {
    return this.bytes.readBigInt64LE(struct + field * WORD);
  }

  /** Reads a count, and sets it to zero. */
  take(struct: number, field: number): number {
    const count = Number(this.getWide(struct, field));
    if (count !== 0) this.setWide(struct, field, 0n);
    return count;
  }

  #grant(size: number): number {
    return this.#free + size > (MAX_PAGES - RESERVED_PAGES) * PAGE ? UNKNOWN : this.allocateZeros(size);
  }

  #allocate(size: number): number {
    const address = this.#free;
    this.#free = roundUp(address + size, WORD);
    this.#unused = Math.max(this.#unused, this.#free);
    const lacking = Math.ceil((this.#free + OVERRUN - this.bytes.length) / PAGE);
    if (lacking > 0) {
      const spare = Math.min(FIRST_PAGES, MAX_PAGES - this.bytes.length / PAGE);
      this.instance.memory.grow(Math.max(lacking, spare));
      this.bytes = Buffer.from(this.instance.memory.buffer);
    }
    return address;
  }
}

function roundUp(address: number, alignment: number): number {
  return Math.ceil(address / alignment) * alignment;
}

// BusyBox's xz and bzip2 stop without a word at anything that follows a stream, so its rows would be lost.
// roundx therefore adds a stream of its own after the input. If that one's byte comes out, the program has read it all.

export interface Ending {
  /** Whether these last bytes end a stream. After a stream that is cut short, the added one would decode as garbage. */
  endsStream(tail: Buffer): boolean;
  /** A stream that holds the one byte `LAST_BYTE`, in base64. */
  lastStream: string;
}

/** What the added stream holds. No UTF-8 text has this byte. */
const LAST_BYTE = 0xf8;
const TAIL_LENGTH = 16;

const BZIP2_END_MAGIC = 0x177245385090n.toString(2).padStart(48, "0");

export const XZ_ENDING: Ending = {
  // "YZ", or the zero padding that may follow it.
  endsStream: (tail) => /(?:595a|00000000)$/.test(tail.toString("hex")),
  lastStream: "/Td6WFoAAAFpIt42AgAhAQwAAACPmEGcAQAA+AAAAACjlWRhAAEVAaljNGCQQpkNAQAAAAABWVo=",
};

export const BZIP2_ENDING: Ending = {
  // The magic, a checksum, and the bits that fill the last byte.
  endsStream(tail) {
    const bits = [...tail].map((byte) => byte.toString(2).padStart(8, "0")).join("");
    return new RegExp(`${BZIP2_END_MAGIC}.{32,39}$`).test(bits);
  },
  lastStream: "QlpoMTFBWSZTWR5HUPoAAAAAAIBAIAAhGEaC7kinChIDyOofQA==",
};

export async function* addLastStream(chunks: AsyncIterable<Buffer>, ending: Ending): AsyncGenerator<Buffer> {
  let tail = Buffer.alloc(0);
  for await (const chunk of chunks) {
    tail = Buffer.concat([tail, chunk.subarray(-TAIL_LENGTH)]).subarray(-TAIL_LENGTH);
    yield chunk;
  }
  if (ending.endsStream(tail)) yield Buffer.from(ending.lastStream, "base64");
}

/** Passes the program's output on without the added stream's byte, and returns whether that came. */
export async function* dropLastByte(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer, boolean> {
  let isHeld = false;
  for await (const chunk of chunks) {
    if (isHeld) yield Buffer.of(LAST_BYTE);
    isHeld = chunk.at(-1) === LAST_BYTE;
    yield isHeld ? chunk.subarray(0, -1) : chunk;
  }
  return isHeld;
}

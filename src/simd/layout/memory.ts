// The memory that TypeScript and the SIMD code share. Both import the files of this folder, so they keep to the
// syntax that the two have in common, and import nothing.
//
// A struct is a row of 8-byte fields, which an enum names; the enum's `Count` is how many there are.
// A text is the address of a 32-bit length, followed by that many bytes.

export const WORD = 8;
/** Vector loads and stores may run this far past the bytes that they are meant for. */
export const OVERRUN = 128;
/** The address of 256 vectors, each with its index in every lane. */
export const SPLATS = 0x7000;
/** Stands for a byte that a table does not have, such as its quote. */
export const NO_BYTE = -1;
/** Stands for an answer that the SIMD code does not have. */
export const UNKNOWN = -2147483647;

/** A hash table: see assembly/base/dictionary.ts. */
export enum Dictionary {
  PayloadSize,
  Slots,
  SlotCount,
  Entries,
  /** The room that is left for new entries. */
  Free,
  FreeEnd,
  Count,
}

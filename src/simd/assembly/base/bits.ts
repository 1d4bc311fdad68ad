// A chunk of 64 bytes as 64 bits, the first byte lowest.

export function bitsOf(at: usize, byte: v128): u64 {
  return joinLanes(
    i8x16.eq(v128.load(at), byte),
    i8x16.eq(v128.load(at, 16), byte),
    i8x16.eq(v128.load(at, 32), byte),
    i8x16.eq(v128.load(at, 48), byte),
  );
}

export function bitsOfEither(at: usize, one: v128, other: v128): u64 {
  return joinLanes(
    isEither(v128.load(at), one, other),
    isEither(v128.load(at, 16), one, other),
    isEither(v128.load(at, 32), one, other),
    isEither(v128.load(at, 48), one, other),
  );
}

function isEither(bytes: v128, one: v128, other: v128): v128 {
  return v128.or(i8x16.eq(bytes, one), i8x16.eq(bytes, other));
}

export function joinLanes(first: v128, second: v128, third: v128, fourth: v128): u64 {
  const low = <u32>(i8x16.bitmask(first) | (i8x16.bitmask(second) << 16));
  const high = <u32>(i8x16.bitmask(third) | (i8x16.bitmask(fourth) << 16));
  return <u64>low | ((<u64>high) << 32);
}

/**
 * Appends the address of each set bit to a list, and returns its new end. It writes five entries at
 * a time, or ten if it `expectsMany`, which is cheaper than a branch that the processor cannot predict.
 * The surplus is never read.
 */
export function listBits(list: usize, found: u64, chunk: usize, expectsMany: bool = false): usize {
  const listEnd = list + <usize>popcnt(found) * 4;
  let bits = inline.always(listFive(list, found, chunk));
  if (!expectsMany && !bits) return listEnd;
  bits = inline.always(listFive(list + 20, bits, chunk));
  for (let at = list + 40; bits; at += 20) bits = inline.always(listFive(at, bits, chunk));
  return listEnd;
}

function listFive(list: usize, found: u64, chunk: usize): u64 {
  let bits = listOne(list, found, chunk);
  bits = listOne(list + 4, bits, chunk);
  bits = listOne(list + 8, bits, chunk);
  bits = listOne(list + 12, bits, chunk);
  return listOne(list + 16, bits, chunk);
}

function listOne(entry: usize, bits: u64, chunk: usize): u64 {
  store<u32>(entry, chunk + <usize>ctz(bits));
  return bits & (bits - 1);
}

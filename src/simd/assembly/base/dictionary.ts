// A hash table from a kind and some bytes to a payload of fixed size. A slot holds a hash and an
// entry's address. An entry holds its payload, its kind, and its bytes as a text.

import { Dictionary, OVERRUN, UNKNOWN } from "../../layout/memory";
import { Question } from "../../layout/questions";
import { ask } from "./driver";
import { copy, firstBytes, getAddress, sameBytes, set, textLength, textStart } from "./memory";

const GOLDEN_RATIO: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;
const SLOT: usize = 8;
const FIRST_SLOT_COUNT: usize = 256;

/** The address of the payload, or 0. */
export function find(dictionary: usize, kind: i32, start: usize, end: usize): usize {
  const slots = getAddress(dictionary, Dictionary.Slots);
  if (!slots) return 0;
  const hash = inline.always(hashOf(kind, start, end));
  const mask = getAddress(dictionary, Dictionary.SlotCount) - 1;
  let index = <usize>hash;
  let entry: usize;
  do {
    index = inline.always(probe(slots, mask, hash, index));
    entry = load<usize>(slots + index++ * SLOT, 4);
  } while (entry && !inline.always(hasKey(entry + getAddress(dictionary, Dictionary.PayloadSize), kind, start, end)));
  return entry;
}

/** For a key that is not there yet. Returns its payload, which is zeros, or 0 if there is no memory for it. */
export function add(dictionary: usize, kind: i32, start: usize, end: usize): usize {
  const entries = getAddress(dictionary, Dictionary.Entries);
  const payloadSize = getAddress(dictionary, Dictionary.PayloadSize);
  const hasSlot = 4 * entries < 3 * getAddress(dictionary, Dictionary.SlotCount) || addSlots(dictionary);
  const entry = hasSlot ? allocate(dictionary, payloadSize + 8 + (end - start)) : 0;
  if (!entry) return 0;
  memory.fill(entry, 0, payloadSize);
  const key = entry + payloadSize;
  store<i32>(key, kind);
  store<u32>(key + 4, end - start);
  copy(textStart(key + 4), start, end);
  place(dictionary, hashOf(kind, start, end), entry);
  set(dictionary, Dictionary.Entries, entries + 1);
  return entry;
}

/**
 * Brings the entries for a list of hashes into the processor's cache. `find` waits for one miss after another,
 * while here they overlap. WebAssembly cannot prefetch, so this loads, and returns a sum that keeps the loads alive.
 */
export function prefetch(dictionary: usize, hashes: usize, hashesEnd: usize): u32 {
  const slots = getAddress(dictionary, Dictionary.Slots);
  const mask = getAddress(dictionary, Dictionary.SlotCount) - 1;
  const payloadSize = getAddress(dictionary, Dictionary.PayloadSize);
  let sum: u32 = 0;
  for (let at = hashes; at < hashesEnd; at += 4) sum += load<u32>(slots + (load<usize>(at) & mask) * SLOT);
  for (let at = hashes; at < hashesEnd; at += 4) {
    const hash = load<u32>(at);
    const entry = load<usize>(slots + inline.always(probe(slots, mask, hash, <usize>hash)) * SLOT, 4);
    sum += load<u32>(entry) + load<u32>(entry + payloadSize, 12);
  }
  return sum;
}

/** The index of the next slot that has this hash or is empty. */
function probe(slots: usize, mask: usize, hash: u32, from: usize): usize {
  let index = from & mask;
  while (load<u32>(slots + index * SLOT) !== hash && load<usize>(slots + index * SLOT, 4)) index = (index + 1) & mask;
  return index;
}

function hasKey(key: usize, kind: i32, start: usize, end: usize): bool {
  if (load<i32>(key) !== kind || textLength(key + 4) !== end - start) return false;
  return inline.always(sameBytes(textStart(key + 4), start, end - start));
}

export function hashOf(kind: i32, start: usize, end: usize): u32 {
  let hash = (((<u64>kind) << 32) | (end - start)) * GOLDEN_RATIO;
  for (let at = start; at < end; at += 16) {
    const bytes = firstBytes(v128.load(at), <i32>min(end - at, 16));
    hash = stir(stir(hash, <u64>i64x2.extract_lane(bytes, 0)), <u64>i64x2.extract_lane(bytes, 1));
  }
  return <u32>(hash >> 32);
}

function stir(hash: u64, bytes: u64): u64 {
  return (rotl(hash, 29) ^ bytes) * GOLDEN_RATIO;
}

function place(dictionary: usize, hash: u32, entry: usize): void {
  const slots = getAddress(dictionary, Dictionary.Slots);
  const mask = getAddress(dictionary, Dictionary.SlotCount) - 1;
  let index = <usize>hash & mask;
  while (load<usize>(slots + index * SLOT, 4)) index = (index + 1) & mask;
  store<u32>(slots + index * SLOT, hash);
  store<usize>(slots + index * SLOT, entry, 4);
}

/** The old slots become room for entries. */
function addSlots(dictionary: usize): bool {
  const old = getAddress(dictionary, Dictionary.Slots);
  const oldEnd = old + getAddress(dictionary, Dictionary.SlotCount) * SLOT;
  const count = max(2 * getAddress(dictionary, Dictionary.SlotCount), FIRST_SLOT_COUNT);
  const slots = ask(Question.Memory, count * SLOT, 0, 0);
  if (slots === UNKNOWN) return false;
  set(dictionary, Dictionary.Slots, slots);
  set(dictionary, Dictionary.SlotCount, count);
  for (let slot = old; slot < oldEnd; slot += SLOT) {
    if (load<usize>(slot, 4)) place(dictionary, load<u32>(slot), load<usize>(slot, 4));
  }
  set(dictionary, Dictionary.Free, old);
  set(dictionary, Dictionary.FreeEnd, oldEnd);
  return true;
}

function allocate(dictionary: usize, size: usize): usize {
  let free = getAddress(dictionary, Dictionary.Free);
  if (free + size + OVERRUN > getAddress(dictionary, Dictionary.FreeEnd)) {
    const room = size + OVERRUN + getAddress(dictionary, Dictionary.SlotCount);
    const granted = ask(Question.Memory, room, 0, 0);
    if (granted === UNKNOWN) return 0;
    free = <usize>granted;
    set(dictionary, Dictionary.FreeEnd, free + room);
  }
  set(dictionary, Dictionary.Free, free + ((size + 3) & ~3));
  return free;
}

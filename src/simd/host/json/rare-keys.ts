import { DIGIT_0, DIGIT_9, LOWER_CASE_BIT, LOWER_E, MINUS, POINT, QUOTE } from "../../../bytes/ascii.js";
import { utf8Bytes } from "../../../bytes/text-encoding.js";
import { type Totals, tooManyTallies } from "../../../cells/totals.js";
import { columnName } from "../../../formats/json/json-selectors.js";
import { isCell, type Scope, type SelectedKey } from "../../../formats/json/scopes.js";
import { endOfWord } from "../../../formats/json/tokens.js";
import { MAX_COLUMNS } from "../../../limits.js";
import { LIMB_PLACES } from "../../layout/totals.js";
import { addTallyOfReach, fetchTally } from "../columns/tallies.js";
import { Dictionary } from "../memory/dictionary.js";
import type { Heap } from "../memory/heap.js";
import { PackedTallies } from "./packed-tallies.js";

/** The tallies of keys that are too many to have a column each. Nothing of them is on the JavaScript heap until the end. */
export class RareKeys {
  /** From a path in UTF-8 to its tally's address, which is negative for a packed one, and to the entry before it. */
  readonly #entries: Dictionary;
  readonly #packed: PackedTallies;
  /** The entries that were added since the last scan was counted. */
  readonly #unpacked: number[] = [];
  #last = 0;

  constructor(
    private readonly heap: Heap,
    private readonly totals: Totals,
  ) {
    this.#entries = new Dictionary(heap, 8);
    this.#packed = new PackedTallies(heap, totals.comparedCount);
  }

  /** The tally for the value at an address: 0 if it needs none, and undefined if the general form must count it. */
  tallyFor(scope: Scope, { target, path }: SelectedKey, value: number): number | undefined {
    const { heap } = this;
    const { bytes } = heap;
    const isString = bytes[value] === QUOTE;
    const start = value + Number(isString);
    const mark = endOfDigits(bytes, start + Number(bytes[start] === MINUS));
    const end = bytes[mark] === POINT ? endOfDigits(bytes, mark + 1) : mark;
    if (target.rank < 0) {
      // With no `--col`, strings and whole numbers are not counted.
      if (isString || (end === mark && ((bytes[mark] as number) | LOWER_CASE_BIT) !== LOWER_E)) return 0;
    } else if (isString) {
      if (!isCell(scope, undefined)) return 0;
      // A unit, as in "5 kg", would be held against those of the other keys that share the column.
      if (bytes[end] !== QUOTE) return undefined;
    } else if (end === start) {
      const word = bytes.toString("latin1", value, endOfWord(bytes, value));
      if (word === "" || !isCell(scope, word)) return 0;
    }
    const isShort = Math.max(mark - start, end - mark - 1) <= LIMB_PLACES;
    const entry = heap.isHalfFull ? 0 : this.#entries.findOrAdd(0, utf8Bytes(columnName(target, path)));
    if (!entry) return undefined;
    if (this.#entries.size + this.totals.orderedCount > MAX_COLUMNS) throw tooManyTallies();
    const held = heap.bytes.readInt32LE(entry);
    if (held > 0) return held;
    // A key that comes a second time stays unpacked.
    const tally = held < 0 ? this.#packed.unpack(-held) : this.#addTally(entry, isShort);
    heap.bytes.writeInt32LE(tally, entry);
    return tally;
  }

  /** Called once a scan has been counted. Most rare keys come only once, and there may be millions. */
  packNewTallies(): void {
    const { heap } = this;
    for (const entry of this.#unpacked.splice(0)) {
      const packed = this.#packed.pack(heap.bytes.readInt32LE(entry));
      heap.bytes.writeInt32LE(-packed, entry);
    }
  }

  fetchTallies(): void {
    const { heap } = this;
    for (let entry = this.#last; entry; entry = heap.bytes.readInt32LE(entry + 4)) {
      const path = Buffer.from(this.#entries.keyOf(entry), "latin1").toString();
      const fetch = (address: number): void =>
        this.totals.addToRareTally(path, (tally) => fetchTally(heap, address, tally));
      const held = heap.bytes.readInt32LE(entry);
      if (held < 0) this.#packed.drain(-held, fetch);
      else fetch(held);
    }
  }

  /** As small as the key's first number allows. */
  #addTally(entry: number, isShort: boolean): number {
    this.heap.bytes.writeInt32LE(this.#last, entry + 4);
    this.#last = entry;
    if (!isShort) return addTallyOfReach(this.heap, 1, this.totals.comparedCount);
    this.#unpacked.push(entry);
    return this.#packed.newTally();
  }
}

function endOfDigits(bytes: Buffer, start: number): number {
  let at = start;
  while ((bytes[at] as number) >= DIGIT_0 && (bytes[at] as number) <= DIGIT_9) at++;
  return at;
}

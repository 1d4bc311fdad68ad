// The structs that host/json/ and assembly/json/ share.

/** So many keys may give scales, currencies and groups. */
export const MAX_CONSULTED = 8;

export enum Json {
  /** The nodes for a record's whole value, and for any value in which nothing is selected. */
  Top,
  Ignored,
  /** A dictionary from a node and a key, as it is written, to the key's node. */
  Keys,
  Consulted,
  ConsultedCount,
  /** The text `null`. */
  Null,
  MaxDepth,
  /** The key of a string need not be looked up: there is no `--col`, no `--inside`, and no report that lists keys in order. */
  IgnoresStrings,
  // For a document, which has one thread: where the scan starts, and then where it has stopped.
  IsDocument,
  Depth,
  /** How many of the containers that were open at the start still are. */
  Kept,
  Count,
}

/** What the general form makes of a place in a record: see formats/json/scopes.ts. A node that is 0 is yet to be asked for. */
export enum Node {
  Column,
  Place,
  IsSelected,
  IsCopy,
  /** The member gives its siblings a scale, currency or group, takes one from them, or gains a sibling by `--into`. */
  InvolvesSiblings,
  /** The node stands for every key that matches the same pattern, or none. */
  IsShared,
  /** The node stands for one rare key at a time, so no answer about it or its children holds for later. */
  IsPassing,
  FirstCopy,
  FirstPattern,
  /** A bit for each length, modulo 64, that a key with no escape can have and still match a pattern. */
  KeyLengths,
  OtherKeys,
  FirstIndex,
  OtherItems,
  Count,
}

export enum Place {
  Value,
  Element,
  Nested,
}

/** Keys that start with `Prefix` and, if there is a star, end with `Suffix`. */
export enum Pattern {
  Next,
  Prefix,
  HasStar,
  Suffix,
  /** Every such key matches. If this is 0, only some do, and TypeScript is asked. */
  IsSure,
  Node,
  Count,
}

export enum Index {
  Next,
  Value,
  Node,
  Count,
}

/** A key that `--into` adds. `Prefix` is the text between the source's value and the new one. */
export enum Copy {
  Next,
  Prefix,
  Node,
  Count,
}

/** A key that gives a scale, currency or group, in UTF-8, and what TypeScript has been told of it. */
export enum Consulted {
  Key,
  Known,
  Count,
}

export enum Known {
  Nothing,
  Sought,
  Found,
}

/** An open container. The first frame stands for the top, outside all of them. */
export enum Frame {
  Node,
  Closer,
  /** How many items are done. In an object it is 0 only before the first member. */
  Items,
  /** The key of the member whose value is open. */
  Key,
  KeyEnd,
  /** Frames: the nearest object, and the one that holds the selected key. */
  Nearest,
  Holder,
  /** Where the first member that involves its siblings starts, or 0, or `PASSED`. */
  SiblingsStart,
  /** For each consulted key, where its value starts, or `ABSENT`, or 0 until it has been looked for. */
  Values,
}

export const FRAME_SIZE = (Frame.Values + MAX_CONSULTED) * 8;
/** In `Frame.SiblingsStart`: that member came before the scan's start, so only the general form can deal with the others. */
export const PASSED = 1;
/** In `Frame.Values`: the object has no such key. */
export const ABSENT = 1;

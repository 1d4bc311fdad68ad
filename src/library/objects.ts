// What a row's objects hold besides their enumerable keys, and how to copy one.

/** An array, or an object of no class. Its prototype may be another realm's, as under Jest. */
export function isPlain(value: object): boolean {
  return Array.isArray(value) || Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) === null;
}

/** `Map`, `Date` and so on, also for a subclass and in another realm. */
export function kindOf(value: object): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/** Dates, expressions and bytes are made of numbers, but hold none to round. */
export function isOpaque(value: object): boolean {
  return ["Date", "RegExp", "Uint8Array", "DataView", "ArrayBuffer"].includes(kindOf(value));
}

/** What a collection or a boxed value holds, as plain data. Undefined for any other object. */
export function contentOf(value: object): unknown {
  const kind = kindOf(value);
  if (kind === "Map")
    return Object.fromEntries([...(value as Map<unknown, unknown>)].map(([key, item]) => [String(key), item]));
  if (kind === "Set" || ArrayBuffer.isView(value)) return Array.from(value as Iterable<unknown>);
  return ["Number", "String", "BigInt"].includes(kind) ? value.valueOf() : undefined;
}

/** What `JSON.stringify` would write in the object's place, such as a Decimal's text. Undefined unless that is plain data. */
export function jsonOf(value: object): unknown {
  const json: unknown = "toJSON" in value && typeof value.toJSON === "function" ? value.toJSON() : undefined;
  return typeof json === "object" && json !== null && !isPlain(json) ? undefined : json;
}

/** The keys that `Object.keys` misses: a class's getters, and what is inherited or not enumerable. */
export function hiddenKeysOf(object: object): string[] {
  const keys: string[] = [];
  for (let owner = object; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner))
    keys.push(...Object.getOwnPropertyNames(owner).filter((key) => !isEnumerable(object, key)));
  return keys.filter((key) => !(key in Object.prototype));
}

/** A copy with these enumerable members, and with the source's class, symbols and other keys. */
export function copyWith(source: object, members: [string, unknown][]): object {
  const copy = Object.setPrototypeOf(Object.fromEntries(members), Object.getPrototypeOf(source));
  for (const key of Reflect.ownKeys(source)) {
    if (Object.hasOwn(copy, key)) continue;
    Object.defineProperty(copy, key, Object.getOwnPropertyDescriptor(source, key) as PropertyDescriptor);
  }
  return copy;
}

function isEnumerable(object: object, key: string): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, key);
}

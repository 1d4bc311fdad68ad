import { exactKeysOf } from "./path-syntax.js";

type MemberOf<Value> = (object: Value, key: string) => Value | undefined;

/** What `--scale-col` and its like name: a key beside the selected one, or else a path from the top of the record. */
export class ConsultedKey {
  /** Undefined unless the selector quotes a key. */
  readonly exactKeys: string[] | undefined;
  /** The keys that it names in the outermost object. One that is spelled like the whole selector comes first. */
  readonly keys: string[];

  constructor(readonly selector: string) {
    this.exactKeys = exactKeysOf(selector);
    this.keys = this.exactKeys?.length === 1 ? [selector, ...this.exactKeys] : [selector];
  }

  /** JSONPath's `$` is the top, so `$["a"]` names no key of an inner object. */
  findSibling<Value>(isInner: boolean, find: (key: string) => Value | undefined): Value | undefined {
    const [, quoted] = this.keys;
    const mayBeHere = quoted !== undefined && !(isInner && this.selector.startsWith("$"));
    return find(this.selector) ?? (mayBeHere ? find(quoted) : undefined);
  }

  findFromTop<Value>(top: Value, member: MemberOf<Value>): Value | undefined {
    return (
      followDots(top, this.selector, member) ??
      this.exactKeys?.reduce<Value | undefined>((object, key) => object && member(object, key), top)
    );
  }
}

/** Follows a dotted path through objects. Any of its keys may itself hold dots. */
function followDots<Value>(object: Value, path: string, member: MemberOf<Value>): Value | undefined {
  let found = member(object, path);
  for (let dot = path.indexOf("."); !found && dot >= 0; dot = path.indexOf(".", dot + 1)) {
    const inner = member(object, path.slice(0, dot));
    found = inner && followDots(inner, path.slice(dot + 1), member);
  }
  return found;
}

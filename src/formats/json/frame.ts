import type { ByteString } from "../../bytes/text-encoding.js";
import type { Problem } from "../../errors.js";
import { IGNORED, type Scope, type Scopes, secondKey } from "./scopes.js";
import type { Siblings } from "./tree-walker.js";

/** A container that is open in a document, and what has to be remembered of the part that has passed. */
export class Frame implements Siblings {
  /** How many items or members have started. */
  items = 0;
  /** In an object, the latest key and its value's scope. */
  key = "";
  member: Scope = IGNORED;
  /** It has had a member that needs a sibling, or that a sibling needs. */
  involvesSiblings = false;
  /** The values of keys that give a scale, currency or group. */
  readonly consulted: Map<string, ByteString> = new Map();
  /** It has been read ahead to its end, so `consulted` is final. */
  isComplete = false;
  readonly depth: number;
  /** The nearest object, which may be this one. */
  readonly nearest: Frame | undefined;
  /** The object that holds the selected key. */
  readonly holder: Frame | undefined;
  /** Where each key that `--into` could add has come from. */
  #origins: Map<string, string> | undefined;

  constructor(
    private readonly scopes: Scopes,
    readonly scope: Scope,
    readonly isObject: boolean,
    parent: Frame | undefined,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.nearest = isObject ? this : parent?.nearest;
    this.holder = holderOf(scope, parent);
  }

  get isInner(): boolean {
    return this.scope.path !== "";
  }

  /** The scope of the value that comes next. */
  get next(): Scope {
    return this.isObject ? this.member : this.scopes.item(this.scope, this.items);
  }

  /** Whether a cell may need the value that comes next. */
  get consultsNext(): boolean {
    return this.involvesSiblings && !this.isComplete && this.scopes.consulted.includes(this.key);
  }

  find(selector: string): ByteString | undefined {
    return this.consulted.get(selector);
  }

  meetKey(key: string): Problem | undefined {
    this.key = key;
    this.member = this.scopes.member(this.scope, key);
    if (!this.scopes.involvesSiblings(this.scope, key, this.member)) return undefined;
    this.involvesSiblings = true;
    for (const claim of this.scopes.claimsOf(key, this.member)) {
      this.#origins ??= new Map();
      if ((this.#origins.get(claim.key) ?? claim.origin) !== claim.origin) return secondKey(claim.key);
      this.#origins.set(claim.key, claim.origin);
    }
    return undefined;
  }
}

export function holderOf(scope: Scope, parent: Frame | undefined): Frame | undefined {
  return scope.isSelected ? parent?.nearest : parent?.holder;
}

// Looks up members by key. Of duplicate keys the last counts, as in `JSON.parse`.

import { OPEN_BRACE } from "../../bytes/ascii.js";
import type { ByteString, TextCodec } from "../../bytes/text-encoding.js";
import type { ConsultedKey } from "./consulted-key.js";
import { LookAhead } from "./look-ahead.js";
import { StrictScanner } from "./strict-scanner.js";
import { decodeString } from "./strings.js";
import { endOfSpace } from "./tokens.js";
import type { JsonValue } from "./tree.js";

/** In one tree's objects. */
export class MemberIndex {
  readonly #objects = new Map<JsonValue, Map<string, JsonValue>>();

  constructor(private readonly codec: TextCodec) {}

  member(object: JsonValue, key: string): JsonValue | undefined {
    let members = this.#objects.get(object);
    if (!members) {
      const keyed = object.children.filter((child) => child.key !== undefined);
      members = new Map(keyed.map((child) => [decodeString(child.key ?? "", this.codec), child]));
      this.#objects.set(object, members);
    }
    return members.get(key);
  }

  follow(object: JsonValue, path: ConsultedKey): JsonValue | undefined {
    return path.findFromTop(object, (inner, key) => this.member(inner, key));
  }
}

/** In flawless JSON, with no tree. Returns the value as it is written. */
export function followInBytes(value: Buffer, path: ConsultedKey, codec: TextCodec): ByteString | undefined {
  const member = (object: Buffer, key: string): Buffer | undefined => {
    const start = endOfSpace(object, 0);
    if (object[start] !== OPEN_BRACE) return undefined;
    const search = new LookAhead(new StrictScanner(), 0, (written) =>
      decodeString(written, codec) === key ? key : undefined,
    );
    search.read(object, start, true);
    const found = search.members.get(key);
    return found === undefined ? undefined : Buffer.from(found, "latin1");
  };
  return path.findFromTop(value, member)?.toString("latin1");
}

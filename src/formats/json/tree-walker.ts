import type { ByteString } from "../../bytes/text-encoding.js";
import { type Cell, type CellSyntax, type Column, type Edit, makeCell } from "../../cells/cell.js";
import { Problem, show } from "../../errors.js";
import { referenceOf } from "../../options/rules.js";
import { containerPathOf } from "./containers.js";
import type { JsonSelectors } from "./json-selectors.js";
import { MemberIndex } from "./members.js";
import { type Copy, isCell, isIgnored, type Scope, type Scopes, type SelectedKey, secondKey } from "./scopes.js";
import { decodeString, newMemberPrefix, unescapeString } from "./strings.js";
import type { JsonValue, Tree } from "./tree.js";

/** The object in which a cell's scale, currency and group are looked up. */
export interface Siblings {
  /** A key leads to it. */
  isInner?: boolean;
  /** The value as it is written. */
  find(selector: string): ByteString | undefined;
}

/** The objects around a value. */
export interface Surroundings {
  nearest: Siblings;
  /** The one that holds the selected key. */
  holder: Siblings;
}

/** While writing a new key's value: where it goes, and how much of its source has been copied. */
interface Copying {
  at: number;
  copied: number;
}

const BARE: CellSyntax = { isJsonNumber: true, spell: (content) => content, empty: "null" };
export const NO_SIBLINGS: Siblings = { find: () => undefined };

/** Finds the cells in a value that is held whole: a line, or a part of a document. */
export class TreeWalker {
  readonly #edits: (Edit | Cell)[] = [];
  #index: MemberIndex | undefined;
  /** Where a selector that no sibling has is followed from. */
  #top = NO_SIBLINGS;
  #problem: Problem | undefined;

  constructor(
    private readonly selectors: JsonSelectors,
    private readonly scopes: Scopes,
    private readonly tree: Tree,
  ) {}

  walkLine(): (Edit | Cell)[] | Problem {
    const top = {
      find: (path: string) =>
        this.#spell(this.#members.follow(this.tree.root, this.selectors.consultedKey(path)), path),
    };
    return this.walkPart(this.scopes.top, { nearest: NO_SIBLINGS, holder: NO_SIBLINGS }, top);
  }

  walkPart(scope: Scope, around: Surroundings, top: Siblings): (Edit | Cell)[] | Problem {
    this.#top = top;
    this.#visit(this.tree.root, scope, around, undefined);
    return this.#problem ?? this.#edits;
  }

  #visit(value: JsonValue, scope: Scope, outer: Surroundings, copying: Copying | undefined): void {
    if (isIgnored(scope)) return;
    this.#problem ??= scope.problem;
    const around = scope.isSelected ? { nearest: outer.nearest, holder: outer.nearest } : outer;
    if (value.isMalformed && scope.selection && !this.selectors.everything) this.#refuse("in", scope.path);
    if (value.kind === "object") this.#visitMembers(value, scope, around.holder, copying);
    else if (value.kind === "array") {
      for (const [index, item] of value.children.entries())
        this.#visit(item, this.scopes.item(scope, index), around, copying);
    } else if (scope.selection) this.#addCell(value, scope, around.holder, copying);
    for (const copy of scope.copies) this.#addMember(value, copy, outer);
  }

  #visitMembers(object: JsonValue, scope: Scope, holder: Siblings, copying: Copying | undefined): void {
    const nearest = { isInner: scope.path !== "", find: (key: string) => this.#find(object, key) };
    const around = { nearest, holder };
    let origins: Map<string, string> | undefined;
    for (const member of object.children) {
      const key = member.key === undefined ? undefined : decodeString(member.key, this.selectors.codec);
      const inner = key === undefined ? this.scopes.stray(scope) : this.scopes.member(scope, key);
      this.#visit(member, inner, around, copying);
      for (const { key, origin } of inner.copies) {
        origins ??= new Map();
        if (this.#members.member(object, key) || (origins.get(key) ?? origin) !== origin)
          this.#problem ??= secondKey(key);
        origins.set(key, origin);
      }
    }
  }

  /** Adds a key right after `source`, with a rounded copy of its value. */
  #addMember(source: JsonValue, { key, scope }: Copy, around: Surroundings): void {
    const copying = { at: source.end, copied: source.start };
    const prefix: Edit = { start: source.end, end: source.end, text: newMemberPrefix(key) };
    const first = this.#edits.push(prefix);
    this.#visit(source, scope, around, copying);
    if (this.selectors.context.namesCells) {
      const cells = this.#edits.slice(first).filter((edit) => "column" in edit);
      const value = this.tree.text.slice(source.start, source.end);
      prefix.addition = { column: this.#columnOf(scope), value, cells };
    }
    this.#edits.push({ start: source.end, end: source.end, text: this.tree.text.slice(copying.copied, source.end) });
  }

  get #members(): MemberIndex {
    this.#index ??= new MemberIndex(this.selectors.codec);
    return this.#index;
  }

  #find(object: JsonValue, selector: string): ByteString | undefined {
    return this.#spell(this.#members.member(object, selector), selector);
  }

  #spell(value: JsonValue | undefined, selector: string): ByteString | undefined {
    if (value?.isDoubtful) this.#refuse("beside", selector);
    return value && this.tree.text.slice(value.start, value.end);
  }

  /** A sibling key, or else in a line a path from the top. One that is missing counts as null. */
  #consult(holder: Siblings, selector: string): { content: ByteString; spelling: ByteString } {
    const sibling = this.selectors
      .consultedKey(selector)
      .findSibling(holder.isInner === true, (key) => holder.find(key));
    const spelling = sibling ?? this.#top.find(selector);
    this.selectors.sought.add(selector);
    if (spelling === undefined) return { content: "null", spelling: "null" };
    this.selectors.found.add(selector);
    return { content: spelling.startsWith('"') ? unescapeString(spelling.slice(1, -1)).text : spelling, spelling };
  }

  #addCell(value: JsonValue, scope: Scope, holder: Siblings, copying: Copying | undefined): void {
    const { place, path } = scope;
    const text = this.tree.text.slice(value.start, value.end);
    const isString = value.kind === "string";
    if (!isCell(scope, isString ? undefined : text)) return;
    const selectsAllDecimals = this.selectors.everything !== undefined;
    if (value.isDoubtful && (!selectsAllDecimals || /^-?\d/.test(text))) this.#refuse("beside", path);

    const { start, end } = copying ? { start: copying.at, end: copying.at } : value;
    if (copying) {
      this.#edits.push({ start, end, text: this.tree.text.slice(copying.copied, value.start) });
      copying.copied = value.end;
    }
    const column = this.#columnOf(scope);
    const selector = referenceOf(column.rule)?.selector;
    const { groupBy, allocation } = column.rule;
    const reference = selector === undefined ? undefined : this.#consult(holder, selector);
    let group = groupBy === undefined ? "" : this.#consult(holder, groupBy).content;
    if (allocation === "across") group = containerPathOf(scope, this.selectors);
    const { content, syntax } = isString ? readString(text) : { content: text, syntax: BARE };
    const isOptional = selectsAllDecimals || (isString && place !== "value");
    const isText = isString && place === "nested";
    this.#edits.push(
      makeCell(column, content, { start, end, text, name: path, syntax, isOptional, isText, reference, group }),
    );
  }

  #columnOf({ selection }: Scope): Column {
    const { column, target, path } = selection as SelectedKey;
    return column ?? this.selectors.columnFor(target, path);
  }

  #refuse(where: "in" | "beside", path: string): void {
    this.#problem ??= new Problem(`the JSON ${where} the value of ${show(path)} is malformed`);
  }
}

function readString(quoted: ByteString): Pick<Cell, "content" | "syntax"> {
  const { text, respell } = unescapeString(quoted.slice(1, -1));
  return { content: text, syntax: { isJsonNumber: false, spell: (content) => `"${respell(content)}"`, empty: "null" } };
}

import type { Column as TableColumn } from "../../../cells/cell.js";
import type { JsonScanPlan } from "../../../formats/json/json-scan-plan.js";
import type { Scope, SelectedKey } from "../../../formats/json/scopes.js";
import { newMemberPrefix } from "../../../formats/json/strings.js";
import { referenceOf } from "../../../options/rules.js";
import { Column } from "../../layout/columns.js";
import { Copy, Index, Node, Pattern, Place } from "../../layout/json.js";
import type { FastColumns } from "../columns/fast-columns.js";
import type { Fields, Heap } from "../memory/heap.js";
import { fieldsOfPattern, keyLengths, patternsIn } from "./patterns.js";
import { RareKeys } from "./rare-keys.js";

const PLACES = { value: Place.Value, element: Place.Element, nested: Place.Nested };
/** Bounds the memory for an input with no end of keys that must be told apart. The general form takes the others. */
const MAX_NODES = 100_000;
const HIGHEST_INDEX = 2 ** 29;

/** The general form's scopes as nodes in the SIMD code's memory. Where a method gives 0, there is none. */
export class JsonNodes {
  readonly #scopes = new Map<number, Scope>();
  readonly #byLikeness = new Map<string, number>();
  readonly #columnAddresses = new Map<TableColumn, number>();
  /** For a node and a key that `--into` could add there, the one origin of it that the SIMD code may deal with. */
  readonly #origins = new Map<string, string>();
  readonly rareKeys: RareKeys;

  constructor(
    private readonly plan: JsonScanPlan,
    private readonly heap: Heap,
    private readonly columns: FastColumns,
  ) {
    this.rareKeys = new RareKeys(heap, plan.selectors.context.totals);
  }

  /** `value` is the address of the member's value. */
  member(object: number, key: string, value: number): number {
    const { scopes } = this.plan;
    const outer = this.#scopes.get(object) as Scope;
    const scope = scopes.member(outer, key);
    if (!scopes.involvesSiblings(outer, key, scope)) return this.nodeOf(scope, object, value);
    // The SIMD code does not look for clashes, so of two keys that could clash, it gets only the first.
    for (const claim of scopes.claimsOf(key, scope)) {
      const id = `${object}:${claim.key}`;
      if ((this.#origins.get(id) ?? claim.origin) !== claim.origin || this.#isFull) return 0;
      this.#origins.set(id, claim.origin);
    }
    return this.nodeOf(scope, object, value, true);
  }

  item(array: number, index: number, value: number): number {
    return this.nodeOf(this.plan.scopes.item(this.#scopes.get(array) as Scope, index), array, value);
  }

  /** `parent` and `value` matter only for a rare key. */
  nodeOf(scope: Scope, parent = 0, value = 0, involvesSiblings = false): number {
    const { states, path, selection, isSelected, place, isCopy, copies, problem } = scope;
    if (problem) return 0;
    if (selection && !selection.column) return this.#passingNode(scope, selection, parent, value, involvesSiblings);
    const column = selection?.column ? this.#columnOf(selection.column) : 0;
    const copyNodes = copies.map((copy) => this.nodeOf(copy.scope));
    if ((selection && !column) || copyNodes.includes(0)) return 0;
    const isShared = this.plan.scopes.isShared(scope);
    const newKeys = JSON.stringify(copies.map(({ key }) => key));
    const traits = `${states} ${column} ${isSelected} ${place} ${isCopy} ${involvesSiblings} ${copyNodes} ${newKeys}`;
    const likeness = isShared ? traits : `${traits} ${path}`;
    return (
      this.#byLikeness.get(likeness) ??
      this.#addNode(scope, likeness, {
        [Node.Column]: column,
        [Node.InvolvesSiblings]: involvesSiblings,
        [Node.IsShared]: isShared && !involvesSiblings,
        [Node.FirstCopy]: this.#addCopies(copies, copyNodes),
      })
    );
  }

  /** A path's rare keys differ only in their tallies. So they take turns with one node, whose column is pointed at each. */
  #passingNode(scope: Scope, key: SelectedKey, parent: number, value: number, involvesSiblings: boolean): number {
    const { target } = key;
    if (this.plan.selectors.context.namesCells || scope.isCopy || scope.copies.length > 0) return 0;
    const needsOwnColumn = target.rule?.inside || (target.rule && referenceOf(target.rule)?.holds === "currency");
    if (needsOwnColumn && this.plan.selectors.context.totals.keepsTallies) return 0;
    const likeness = `passing ${parent} ${target.rank} ${scope.states} ${scope.place} ${scope.isSelected} ${involvesSiblings}`;
    const node =
      this.#byLikeness.get(likeness) ??
      this.#addNode(scope, likeness, {
        [Node.Column]: this.#columnOf({ ...(target.columns.values().next().value as TableColumn), tally: undefined }),
        [Node.InvolvesSiblings]: involvesSiblings,
        [Node.IsPassing]: true,
      });
    const tally = node && value && this.rareKeys.tallyFor(scope, key, value);
    if (!node || tally === undefined) return 0;
    this.#scopes.set(node, scope);
    this.heap.set(this.heap.get(node, Node.Column), Column.Tally, tally);
    return node;
  }

  #addNode(scope: Scope, likeness: string, fields: Fields): number {
    const { codec, matcher } = this.plan.selectors;
    const indexes = [...new Set(matcher.indexesFrom(scope.states))];
    if (this.#isFull || indexes.some((index) => index > HIGHEST_INDEX)) return 0;
    const patterns = patternsIn(scope, this.plan);
    const patternFields = patterns.map((pattern) => fieldsOfPattern(pattern, codec, this.heap));
    const indexFields = indexes.map((index) => ({ [Index.Value]: index }));
    const node = this.heap.addStructs(Node.Count, [fields]);
    this.heap.write(node, {
      [Node.Place]: PLACES[scope.place],
      [Node.IsSelected]: scope.isSelected,
      [Node.IsCopy]: scope.isCopy,
      [Node.FirstPattern]: this.#addList(Pattern.Count, patternFields),
      [Node.KeyLengths]: patterns.reduce((bits, pattern) => bits | keyLengths(pattern, codec), 0n),
      [Node.FirstIndex]: this.#addList(Index.Count, indexFields),
    });
    this.#scopes.set(node, scope);
    this.#byLikeness.set(likeness, node);
    return node;
  }

  #addCopies(copies: Scope["copies"], nodes: number[]): number {
    if (this.#isFull) return 0;
    const prefixes = copies.map(({ key }) => this.heap.addText(newMemberPrefix(key)));
    const fields = nodes.map((node, at) => ({ [Copy.Prefix]: prefixes[at], [Copy.Node]: node }));
    return this.#addList(Copy.Count, fields);
  }

  get #isFull(): boolean {
    return this.#scopes.size + this.#origins.size >= MAX_NODES;
  }

  #columnOf(column: TableColumn): number {
    const known = this.#columnAddresses.get(column);
    if (known || this.#isFull) return known ?? 0;
    const { consulted } = this.plan.scopes;
    const indexOf = (selector: string | undefined): number =>
      selector === undefined ? -1 : consulted.indexOf(selector);
    const address = this.columns.add(column, {
      [Column.Reference]: indexOf(referenceOf(column.rule)?.selector),
      [Column.Group]: indexOf(column.rule.groupBy),
    });
    this.#columnAddresses.set(column, address);
    return address;
  }

  /** The first field of each struct leads to the next. */
  #addList(size: number, structs: Fields[]): number {
    return structs.reduceRight<number>((next, fields) => this.heap.addStructs(size, [{ ...fields, 0: next }]), 0);
  }
}

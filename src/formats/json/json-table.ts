import { withoutBom } from "../../bytes/text-encoding.js";
import type { Column } from "../../cells/cell.js";
import { Problem, RoundxError } from "../../errors.js";
import { BLOCK_SIZE } from "../../limits.js";
import type { Rule } from "../../options/rules.js";
import type { Document, LocatedRecord, Pinned, Table, TableContext, TableShape } from "../format.js";
import { isBlank, type RawRecord, type RecordSyntax } from "../record-cutter.js";
import { JsonDocument } from "./json-document.js";
import type { JsonScanPlan } from "./json-scan-plan.js";
import { JsonSelectors } from "./json-selectors.js";
import { withDocumentHint } from "./json-signs.js";
import { listKeyPlaces } from "./key-paths.js";
import { scanLine } from "./lenient-scanner.js";
import { followInBytes } from "./members.js";
import { explainMissing } from "./missing-paths.js";
import { Scopes } from "./scopes.js";
import { StrictScanner } from "./strict-scanner.js";
import { Tree } from "./tree.js";
import { NO_SIBLINGS, type Siblings, TreeWalker } from "./tree-walker.js";

export class JsonTable implements Table {
  readonly syntax: RecordSyntax = { delimiters: [] };
  readonly shape: TableShape = { format: "json" };
  readonly added: readonly Column[] = [];
  readonly scanPlan: JsonScanPlan;
  readonly #selectors: JsonSelectors;
  readonly #scopes: Scopes;
  #hasDocuments = false;

  constructor(
    private readonly context: TableContext,
    earlier?: JsonTable,
  ) {
    this.#selectors = new JsonSelectors(context, earlier ? earlier.#selectors : undefined);
    this.#scopes = new Scopes(this.#selectors);
    this.scanPlan = { locator: "json", selectors: this.#selectors, scopes: this.#scopes };
  }

  locate(records: readonly RawRecord[]): LocatedRecord[] {
    return records.map((raw) => {
      const content = withoutBom(raw.bytes.subarray(0, raw.end));
      if (isBlank({ ...raw, bytes: content, end: content.length })) return { raw, kind: "filler", edits: [] };
      const edits = this.#locate(raw, content);
      return edits instanceof Problem ? { raw, kind: "data", edits: [], problem: edits } : { raw, kind: "data", edits };
    });
  }

  openDocument(source: string | undefined, line: number): Document {
    this.#hasDocuments = true;
    return this.#openDocument(source, line, NO_SIBLINGS);
  }

  /** A tree takes many times the memory of its text. Only a flawless line reads the same in both ways. */
  openLongRecord({ bytes, end, line }: RawRecord, source: string | undefined): Document | undefined {
    const { consulted, codec } = this.#selectors;
    // A clash of keys would make it a bad record when part of it has been counted.
    if (this.#scopes.newKeys.length > 0 && !this.context.failsOnBadRecords) return undefined;
    const content = withoutBom(bytes.subarray(0, end));
    if (scanLine(content) || !new StrictScanner().passLines(content)) return undefined;
    const fromTop = new Map([...consulted].map(([path, key]) => [path, followInBytes(content, key, codec)]));
    return this.#openDocument(source, line, { find: (path) => fromTop.get(path) });
  }

  finish(opening: Buffer, source: string | undefined): void {
    const missing = this.#selectors.findMissing();
    if (missing === undefined) return;
    const places = listKeyPlaces(opening, this.#selectors);
    const { reason, hint } = explainMissing(missing, places, this.#selectors, this.#hasDocuments);
    throw new RoundxError("unknown-column", reason, { source, hint });
  }

  describe(): string[] {
    return [this.#hasDocuments ? "JSON" : "NDJSON"];
  }

  pin(): Pinned {
    const marks = this.#selectors.targets.map(({ mark }) => mark);
    return { options: { format: this.#hasDocuments ? "json" : "ndjson" }, marks };
  }

  describeColumns({ selectors }: Rule): string {
    const { except } = this.context.plan;
    return selectors.join(", ") + (except.length > 0 ? `, except in ${except.join(", ")}` : "");
  }

  #locate({ bytes, end }: RawRecord, content: Buffer): LocatedRecord["edits"] | Problem {
    const line = bytes.subarray(0, end);
    const tree = new Tree(line);
    // A tree takes many times the memory of its text, so a long line is first checked without one.
    const fault = (end >= BLOCK_SIZE && scanLine(content)) || scanLine(line, end - content.length, tree);
    if (fault) return withDocumentHint(fault, content, end === bytes.length);
    return new TreeWalker(this.#selectors, this.#scopes, tree).walkLine();
  }

  #openDocument(source: string | undefined, line: number, top: Siblings): Document {
    const { maxRecordSize } = this.context.plan;
    return new JsonDocument({ selectors: this.#selectors, scopes: this.#scopes, maxRecordSize, source, line, top });
  }
}

import { usageError } from "../../errors.js";
import type { Format, Head, HeadReader, Layout } from "../format.js";
import { DocumentSniffer } from "./document-sniffer.js";
import { startsLikeJson } from "./json-signs.js";
import { JsonTable } from "./json-table.js";

/** Lines and documents can follow each other in one output. */
const LAYOUT: Layout = { signature: "json", createTable: (context) => new JsonTable(context) };

export const NDJSON: Format = {
  extensions: ["ndjson", "jsonl"],
  createHeadReader: ({ firstLine }) => readerOf(firstLine, () => false),
};

/** Unless `--format` says so, JSON may turn out to be lines, whatever the file is called. */
export const JSON_DOCUMENTS: Format = {
  extensions: ["json", "geojson"],
  claims: startsLikeJson,
  createHeadReader({ plan, hasRejects, firstLine }) {
    if (plan.format === "json" && hasRejects) {
      const hint = "--on-error keep passes bad cells; --format ndjson reads each line as a record";
      throw usageError("--rejects cannot go with --format json, since a document has no lines to move", hint);
    }
    if (plan.format === "json" || hasRejects) return readerOf(firstLine, () => !hasRejects);
    const sniffer = new DocumentSniffer(plan.maxRecordSize);
    return readerOf(firstLine, (bytes, atEndOfInput) => sniffer.isDocument(bytes, atEndOfInput));
  },
};

function readerOf(bodyLine: number, judge: DocumentSniffer["isDocument"]): HeadReader {
  return {
    read(bytes, atEndOfInput): Head | undefined {
      const isDocument = judge(bytes, atEndOfInput);
      if (isDocument === undefined) return undefined;
      const none = Buffer.alloc(0);
      return {
        declaration: none,
        preamble: none,
        header: undefined,
        body: bytes,
        bodyLine,
        isDocument,
        layout: LAYOUT,
      };
    },
  };
}

import { countLineEnds } from "../../bytes/lines.js";
import { RoundxError, usageError } from "../../errors.js";
import { emptyHead, type Format, type Head, type HeadContext, type Layout } from "../format.js";
import type { Incremental, Opening } from "../opening.js";
import { DocumentSniffer } from "./document-sniffer.js";
import { startsLikeJson } from "./json-signs.js";
import { JsonTable } from "./json-table.js";

/** Lines and documents can follow each other in one output. */
const LAYOUT: Layout = {
  signature: "json",
  createTable: (context, earlier) => new JsonTable(context, earlier as JsonTable | undefined),
};

/** Under `--rejects` a name is not trusted: every line of a misnamed document would leave the file as a bad record. */
export const NDJSON: Format = {
  extensions: ["ndjson", "jsonl"],
  *readHead(input, context) {
    if (context.hasRejects && context.plan.detects && !context.plan.format) return yield* sniffHead(input, context);
    return emptyHead(input.bytes, context.firstLine, LAYOUT);
  },
};

/** Unless `--format` says so, JSON may turn out to be lines, whatever the file is called. */
export const JSON_DOCUMENTS: Format = {
  extensions: ["json", "geojson"],
  claims: startsLikeJson,
  readHead(input, context) {
    if (context.plan.format !== "json" || !context.hasRejects) return sniffHead(input, context);
    const reason = "--rejects cannot go with --format json, since a document has no lines to move";
    throw usageError(reason, "--on-error keep, in its place, leaves bad cells as they are");
  },
};

function* sniffHead(input: Opening, { plan, source, firstLine, hasRejects = false }: HeadContext): Incremental<Head> {
  const setup = {
    maxRecordSize: plan.maxRecordSize,
    isKnown: plan.format === "json" || !plan.detects,
    isCareful: hasRejects,
  };
  const { isDocument, preambleLength } = yield* new DocumentSniffer(input, setup).judge();
  if (isDocument && hasRejects) {
    throw new RoundxError("bad-input", "this is a JSON document, so --rejects has no lines to move", {
      source,
      hint: "use --format json --on-error keep in place of --rejects; for NDJSON with broken first lines, add --format ndjson",
    });
  }
  if (!isDocument || preambleLength === 0) return { ...emptyHead(input.bytes, firstLine, LAYOUT), isDocument };
  const lastLine = firstLine + countLineEnds(input.bytes, 0, preambleLength);
  throw new RoundxError("bad-record", "this line is not JSON, but a document starts below it", {
    source,
    line: lastLine,
    hint: `--skip ${lastLine} passes the lines above the document`,
  });
}

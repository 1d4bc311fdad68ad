import { countLineEnds } from "../../bytes/lines.js";
import { RoundxError, usageError } from "../../errors.js";
import type { Format, Head, HeadContext, HeadReader, Layout } from "../format.js";
import { DocumentSniffer } from "./document-sniffer.js";
import { startsLikeJson } from "./json-signs.js";
import { JsonTable } from "./json-table.js";

/** Lines and documents can follow each other in one output. */
const LAYOUT: Layout = { signature: "json", createTable: (context) => new JsonTable(context) };

/** Under `--rejects` a name is not trusted: every line of a misnamed document would leave the file as a bad record. */
export const NDJSON: Format = {
  extensions: ["ndjson", "jsonl"],
  createHeadReader: (context) =>
    context.hasRejects && !context.plan.format ? sniffingReader(context) : { read: (bytes) => headOf(bytes, context) },
};

/** Unless `--format` says so, JSON may turn out to be lines, whatever the file is called. */
export const JSON_DOCUMENTS: Format = {
  extensions: ["json", "geojson"],
  claims: startsLikeJson,
  createHeadReader(context) {
    if (context.plan.format !== "json" || !context.hasRejects) return sniffingReader(context);
    const reason = "--rejects cannot go with --format json, since a document has no lines to move";
    throw usageError(reason, "--on-error keep, in its place, leaves bad cells as they are");
  },
};

function sniffingReader(context: HeadContext): HeadReader {
  const { plan, source, firstLine, hasRejects = false } = context;
  const { maxRecordSize, format } = plan;
  const sniffer = new DocumentSniffer({ maxRecordSize, isKnown: format === "json", isCareful: hasRejects });
  return {
    read(bytes, atEndOfInput) {
      const verdict = sniffer.sniff(bytes, atEndOfInput);
      if (!verdict?.isDocument) return verdict && headOf(bytes, context);
      if (hasRejects) {
        throw new RoundxError("bad-input", "this is a JSON document, so --rejects has no lines to move", {
          source,
          hint: "use --format json --on-error keep in place of --rejects; for NDJSON with broken first lines, add --format ndjson",
        });
      }
      if (verdict.preambleLength === 0) return { ...headOf(bytes, context), isDocument: true };
      const lastLine = firstLine + countLineEnds(bytes, 0, verdict.preambleLength);
      throw new RoundxError("bad-record", "this line is not JSON, but a document starts below it", {
        source,
        line: lastLine,
        hint: `--skip ${lastLine} passes the lines above the document`,
      });
    },
  };
}

function headOf(body: Buffer, { firstLine }: HeadContext): Head {
  const none = Buffer.alloc(0);
  return { declaration: none, preamble: none, header: undefined, body, bodyLine: firstLine, layout: LAYOUT };
}

// Binary files often hold stretches of text. Rounding the numbers in those would corrupt them.

import { RoundxError } from "../errors.js";

const EXPORT = "export it as CSV or NDJSON";
const UNPACK = "unpack it first";
/** Excel writes a number to CSV as the cell shows it, which would round it twice. */
const SAVE_SHEET =
  'in Excel, show all the decimals and choose File > Save As > "CSV UTF-8"; or run soffice --headless --convert-to csv FILE';
const ZIP = /^504b(?:0304|0506)/;

/** Formats that roundx does not read, by their first bytes in hex, with a way to get text out of each. */
const FORMATS = [
  { name: "a tar archive", magic: /^.{514}7573746172(?:00|202000)/, hint: "unpack it first: tar -xOf FILE | roundx …" },
  { name: "an xlsx or ods workbook", magic: ZIP, fileName: /\.(?:xls[xmb]|ods)$/i, hint: SAVE_SHEET },
  {
    name: "a zip or xlsx file",
    magic: ZIP,
    hint: "for a zip file: unzip -p FILE NAME | roundx …; for a workbook: save the sheet as CSV, with all its decimals",
  },
  { name: "a 7z archive", magic: /^377abcaf271c/, hint: UNPACK },
  { name: "an ar archive", magic: /^213c617263683e0a/, hint: UNPACK },
  { name: "lz4-compressed", magic: /^04224d18/, hint: "decompress it first: lz4 -dc FILE | roundx …" },
  { name: "snappy-compressed", magic: /^(?:ff060000734e61507059|82534e41505059)/, hint: "decompress it first" },
  // The length of a block and its compressed length, both under 320 KiB. In UTF-32 a zero byte would come next.
  {
    name: "compressed with Hadoop's snappy or lz4",
    magic: /^(?:(?!0{8})000[0-4].{4}){2}(?!00)../,
    hint: "decompress it first: hadoop fs -text FILE | roundx …",
  },
  { name: "an xls workbook", magic: /^d0cf11e0/, hint: SAVE_SHEET },
  { name: "an SQLite database", magic: /^53514c69746520666f726d6174203300/, hint: EXPORT },
  // "PAR1" or "ORC" alone could start a header, so a control byte must follow soon.
  { name: "a Parquet file", magic: /^50415231(?:0[0-8ef]|1)/, hint: EXPORT },
  { name: "an ORC file", magic: /^4f5243(?:..){0,8}0[0-8]/, hint: EXPORT },
  { name: "an Avro file", magic: /^4f626a01/, hint: EXPORT },
  { name: "an Arrow file", magic: /^4152524f57310000/, hint: EXPORT },
  { name: "an HDF5 file", magic: /^894844460d0a/, hint: EXPORT },
  { name: "a PDF document", magic: /^255044462d3.2e/, hint: "extract its table as CSV" },
  { name: "a PNG image", magic: /^89504e470d0a/, hint: undefined },
  {
    name: "UTF-32 text",
    magic: /^(?:fffe0000|0000feff|(?:000000(?!00)..){2}00|(?!00)..000000(?!00)..000000)/,
    hint: "convert it first: iconv -f UTF-32 -t UTF-8",
  },
];

/** Tar's magic ends here. */
const NAMED_WITHIN = 265;
/** Of a longer first line, only this much is searched for a NUL. */
const SEARCHED_LENGTH = 2 ** 16;

export interface TextCheck {
  source: string | undefined;
  isUtf16: boolean;
  /** Whether a flag says that the input is text, so a NUL proves nothing. */
  isText: boolean;
}

/** Passes the chunks on. No record can have been written by the time it throws, since that takes a whole line. */
export async function* refuseNonText(chunks: AsyncIterable<Buffer>, check: TextCheck): AsyncGenerator<Buffer> {
  let opening = "";
  let isSettled = false;
  for await (const chunk of chunks) {
    if (!isSettled) {
      opening += chunk.toString("latin1", 0, SEARCHED_LENGTH - opening.length);
      const isFull = opening.length === SEARCHED_LENGTH;
      isSettled = checkOpening(opening, isFull, check) && opening.length >= NAMED_WITHIN;
    }
    yield chunk;
  }
  if (!isSettled) checkOpening(opening, true, check);
}

/** Returns whether it has seen all of the first line that it will. */
function checkOpening(opening: string, isAll: boolean, { source, isUtf16, isText }: TextCheck): boolean {
  const hex = Buffer.from(opening.slice(0, NAMED_WITHIN), "latin1").toString("hex");
  const format = FORMATS.find(({ magic, fileName }) => magic.test(hex) && (fileName?.test(source ?? "") ?? true));
  if (format) {
    const reason = `the input is ${format.name}, which roundx does not read`;
    throw new RoundxError("bad-input", reason, { source, hint: format.hint });
  }

  const [line = ""] = /^[\r\n]*[^\r\n]*/.exec(opening) ?? [];
  if (line.length === opening.length && !isAll) return false;
  const text = isUtf16 ? Buffer.from(line, "latin1").toString("utf16le") : line;
  if (isText || !text.includes("\0")) return true;
  throw new RoundxError("bad-input", "the input is binary data, not text: its first line holds a NUL byte", {
    source,
    hint: `--format ${/^\s*[[{]/.test(text) ? "ndjson" : "csv"} reads it as text all the same`,
  });
}

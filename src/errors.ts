/**
 * What went wrong:
 * - `usage`: the options are wrong, or make no sense together.
 * - `bad-cell`: a selected value cannot be rounded.
 * - `bad-record`: a record is malformed.
 * - `unknown-column`: a selector matches no column or key.
 * - `bad-input`: the input as a whole cannot be read: its encoding, compression, header or size.
 * - `io`: a file or pipe failed.
 */
export type ErrorCode = "usage" | "bad-cell" | "bad-record" | "unknown-column" | "bad-input" | "io";

export interface Place {
  source?: string;
  line?: number;
  column?: string;
}

/** A bad cell or record: a row of `--errors`, or a stream's `bad` event. */
export interface BadData {
  /** A stream has no name. */
  file: string | undefined;
  /** The line, counted from 1, on which the record starts. In a JSON document, that of the value. */
  line: number;
  /** Undefined for a malformed record. */
  column: string | undefined;
  /** The cell without its quotes, or the record without its line end. Empty for a record whose end is unknown. */
  value: string;
  reason: string;
}

/** The error that roundx throws for bad options and bad data. */
export class RoundxError extends Error {
  override readonly name: string = "RoundxError";
  readonly code: ErrorCode;
  /** The line, counted from 1, on which the record starts. */
  readonly line: number | undefined;
  /** The column's name, or the key's path. */
  readonly column: string | undefined;
  /** A remedy, worded for the command line. */
  readonly hint: string | undefined;
  /** The cell or record that stopped the run, if one did. */
  readonly bad: BadData | undefined;

  constructor(code: ErrorCode, reason: string, details: Place & { hint?: string; value?: string } = {}) {
    super(describePlace(details) + reason);
    const { source: file, line, column, hint, value = "" } = details;
    this.code = code;
    this.line = line;
    this.column = column;
    this.hint = hint;
    const isBadData = line !== undefined && (code === "bad-cell" || code === "bad-record");
    this.bad = isBadData ? { file, line, column, value, reason } : undefined;
  }
}

/** Why a cell or record is bad. Returned, not thrown: `--on-error keep` may meet millions. */
export class Problem {
  constructor(
    readonly reason: string,
    readonly hint?: string,
  ) {}
}

export function usageError(reason: string, hint?: string): RoundxError {
  return new RoundxError("usage", reason, { hint });
}

export function describePlace({ source, line, column }: Place): string {
  const file = source === undefined ? undefined : escapeControls(source);
  const position = line === undefined ? file : `${file === undefined ? "line " : `${file}:`}${line}`;
  return (position ? `${position}: ` : "") + (column === undefined ? "" : `column ${show(column)}: `);
}

const SHOWN_LENGTH = 60;

/** Quotes text from the input so that it can neither flood nor steer a terminal. */
export function show(text: string): string {
  const short = text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text;
  return `"${escapeControls(short)}"`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

const NAMED_CONTROLS: Record<string, string> = { "\t": "\\t", "\n": "\\n", "\r": "\\r" };

export function escapeControls(text: string): string {
  // Every run names its files, and Unicode classes take half a millisecond to build.
  if (/^[ -~]*$/.test(text)) return text;
  return text.replace(
    /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\ufeff]/gu,
    (control) => NAMED_CONTROLS[control] ?? `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

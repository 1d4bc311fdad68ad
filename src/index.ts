export type { BadData } from "./errors.js";
export * from "./library/core.js";
export { createRoundStream, type RoundStream, type RoundStreamOptions } from "./library/stream.js";
export type { StreamOptions } from "./options/types.js";
export type { ColumnReport, FileReport, Report, SumsReport } from "./transforms/run/report-types.js";

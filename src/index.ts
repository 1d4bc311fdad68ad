export { type ErrorCode, RoundxError } from "./errors.js";
export type { RuleOptions, StreamOptions } from "./transforms/options/types.js";
export { type RoundOptions, round } from "./transforms/round-value.js";
export { createRoundStream } from "./transforms/stream.js";

/**
 * Puts a `Question` about some bytes to TypeScript. Only the main thread can answer; a worker gets
 * `UNKNOWN`, hands its record over, and finds the answer in the cache from then on.
 */
export declare function ask(question: i32, subject: usize, start: usize, end: usize): i32;

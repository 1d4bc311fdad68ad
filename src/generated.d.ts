// The `#generated` module: what scripts/build.js makes and embeds, so that roundx reads no file of its own.

/** The compiled src/simd/assembly, in base64. */
export declare const wasmBase64: string;
/** The bundled src/transforms/threads/worker.ts. */
export declare const workerSource: string;
/** ISO 4217 minor units by currency code; null where a currency has none. */
export declare const minorUnits: Readonly<Record<string, number | null>>;
export declare const iso4217Date: string;
export declare const version: string;

// Preloaded into the command. Leaves it the decoders of a Node that was built with small ICU.

globalThis.TextDecoder = class extends TextDecoder {
  constructor(...args) {
    super(...args);
    if (!this.encoding.startsWith("utf-")) throw new RangeError(`The "${args[0]}" encoding is not supported`);
  }
};

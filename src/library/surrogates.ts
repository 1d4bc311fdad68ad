/** UTF-8 turns a lone surrogate into U+FFFD. Rounding keeps all such characters in order, so each can be put back. */
export function withSurrogatesOf(source: string, result: string): string {
  if (!result.includes("\ufffd")) return result;
  const originals = source.match(/[\ud800-\udfff\ufffd]/gu) ?? [];
  let count = 0;
  return result.replaceAll("\ufffd", (mark) => originals[count++] ?? mark);
}

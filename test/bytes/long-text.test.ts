import { expect, test } from "vitest";
import { TextWriter } from "../../src/bytes/text-writer.js";

test.for(["a", "é"])("a text of %s that is longer than the writer's buffer keeps its place", (letter) => {
  const texts = ["before", letter.repeat(70_000), "after"];
  const sent = [];
  const writer = new TextWriter((bytes) => sent.push(Buffer.from(bytes)));
  for (const text of texts) writer.write(text);
  writer.flush();
  expect(Buffer.concat(sent).toString()).toBe(texts.join(""));
});

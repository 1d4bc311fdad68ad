import { once } from "node:events";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { createRoundStream } from "../../src/index.js";

const INPUT = "k,p\na,1.5\nb,soon\nc,1,2\nd,2.5\n";
const SOON = { file: undefined, line: 3, column: "p", value: "soon", reason: '"soon" is not a number' };

function listen(stream) {
  const events = [];
  stream.on("bad", (bad) => events.push(bad));
  return events;
}

test("each bad cell and record is an event", async () => {
  const stream = createRoundStream({ col: "p", onError: "keep" });
  const events = listen(stream);
  await text(stream.end(INPUT));
  expect(events).toEqual([SOON, { line: 4, value: "c,1,2", reason: expect.stringContaining("3 cells") }]);
});

test("so is the one that fails the stream", async () => {
  const stream = createRoundStream({ col: "p" });
  const events = listen(stream);
  await expect(text(stream.end(INPUT))).rejects.toMatchObject({ code: "bad-cell", bad: SOON });
  expect(events).toEqual([SOON]);
});

test("a listener that comes late hears of the rest", async () => {
  const stream = createRoundStream({ col: "p", onError: "keep" });
  stream.write(`k,p\n${"a,1.5\n".repeat(2000)}`);
  await once(stream, "readable");
  const events = listen(stream);
  await text(stream.end("b,soon\n"));
  expect(events).toEqual([{ ...SOON, line: 2002 }]);
});

test("maxErrors fails the stream at its end, and needs onError", async () => {
  const round = (maxErrors) => text(createRoundStream({ col: "p", onError: "null", maxErrors }).end(INPUT));
  await expect(round("50%")).resolves.toBe("k,p\na,2\nb,\nc,1,2\nd,2\n");
  await expect(round(1)).rejects.toMatchObject({
    code: "bad-input",
    message: expect.stringContaining("2 errors in 4"),
  });
  expect(() => createRoundStream({ maxErrors: 1 })).toThrow("needs --on-error");
});

// The JSON part of the program, which grows as the SIMD code asks about keys that it has not met.

import { type ByteString, utf8Bytes } from "../../../bytes/text-encoding.js";
import type { JsonScanPlan } from "../../../formats/json/json-scan-plan.js";
import { IGNORED } from "../../../formats/json/scopes.js";
import { decodeString, unescapeString } from "../../../formats/json/strings.js";
import { endOfSpace } from "../../../formats/json/tokens.js";
import { MAX_JSON_DEPTH } from "../../../limits.js";
import { Consulted, Json, Known, MAX_CONSULTED, Node } from "../../layout/json.js";
import { UNKNOWN } from "../../layout/memory.js";
import { Program } from "../../layout/program.js";
import { Question } from "../../layout/questions.js";
import type { FastColumns } from "../columns/fast-columns.js";
import type { Locator } from "../locator.js";
import { Dictionary } from "../memory/dictionary.js";
import type { Heap } from "../memory/heap.js";
import { JsonFrames } from "./frames.js";
import { JsonNodes } from "./nodes.js";

/** Undefined where the general form must do all of it. */
export function jsonLocator(scanPlan: JsonScanPlan, heap: Heap, columns: FastColumns): Locator | undefined {
  const { selectors, scopes } = scanPlan;
  const { plan, totals } = selectors.context;
  if (scopes.consulted.length > MAX_CONSULTED) return undefined;
  // The SIMD code takes every dot in the name of a sibling for a possible step.
  if ([...selectors.consulted.values()].some(({ exactKeys }) => exactKeys)) return undefined;
  const nodes = new JsonNodes(scanPlan, heap, columns);
  const ignored = nodes.nodeOf(IGNORED);
  heap.write(ignored, { [Node.OtherKeys]: ignored, [Node.OtherItems]: ignored });
  const consulted = scopes.consulted.map((key) => ({ [Consulted.Key]: heap.addText(utf8Bytes(key)) }));
  const json = heap.addStructs(Json.Count, [
    {
      [Json.Top]: nodes.nodeOf(scopes.top),
      [Json.Ignored]: ignored,
      [Json.Keys]: new Dictionary(heap, 4).address,
      [Json.Consulted]: heap.addStructs(Consulted.Count, consulted),
      [Json.ConsultedCount]: consulted.length,
      [Json.Null]: heap.addText("null\0"),
      [Json.MaxDepth]: MAX_JSON_DEPTH,
      [Json.IgnoresStrings]: plan.selectsAllDecimals && !plan.rules[0]?.inside && !totals.keepsTallies,
    },
  ]);

  const keyAt = (start: number, end: number): string => decodeString(heap.readText(start, end), selectors.codec);
  const valueAfter = (keyEnd: number): number => endOfSpace(heap.bytes, endOfSpace(heap.bytes, keyEnd + 1) + 1);
  const noteSibling = (index: number, known: Known): number => {
    const selector = scopes.consulted[index] as string;
    selectors.sought.add(selector);
    if (known === Known.Found) selectors.found.add(selector);
    return 0;
  };
  const addText = (text: ByteString): number => (heap.isHalfFull ? UNKNOWN : heap.addText(text));
  const answers: Record<number, (subject: number, start: number, end: number) => number> = {
    [Question.JsonKey]: (object, start, end) => nodes.member(object, keyAt(start, end), valueAfter(end)) || UNKNOWN,
    [Question.JsonItem]: (array, index, value) => nodes.item(array, index, value) || UNKNOWN,
    [Question.JsonSibling]: noteSibling,
    [Question.JsonKeyText]: (_, start, end) => addText(utf8Bytes(keyAt(start, end))),
    [Question.JsonStringText]: (_, start, end) => addText(unescapeString(heap.readText(start, end)).text),
  };
  return {
    fields: { [Program.Json]: json },
    // The SIMD code hands over a cell with an escape.
    escapers: [],
    afterCommit: () => nodes.rareKeys.packNewTallies(),
    finish: () => nodes.rareKeys.fetchTallies(),
    frames: new JsonFrames(heap, json, (scope, parent) => nodes.nodeOf(scope, parent), scopes.consulted),
    // Reports list columns in the order in which they are met, so a question must wait for its turn.
    answer: (question, subject, start, end, isAhead) =>
      answers[question] && (isAhead ? UNKNOWN : answers[question](subject, start, end)),
  };
}

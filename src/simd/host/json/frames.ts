import { CLOSE_BRACE, CLOSE_BRACKET } from "../../../bytes/ascii.js";
import type { Frame as OpenContainer } from "../../../formats/json/frame.js";
import type { JsonDocument, Progress } from "../../../formats/json/json-document.js";
import type { Scope } from "../../../formats/json/scopes.js";
import type { Siblings } from "../../../formats/json/tree-walker.js";
import { ABSENT, FRAME_SIZE, Frame, Json, PASSED } from "../../layout/json.js";
import { Task } from "../../layout/task.js";
import type { Heap } from "../memory/heap.js";

/** For the scales, currencies and groups of all the open containers. */
const ROOM_FOR_VALUES = 2 ** 14;

/** Carries a document's open containers to the SIMD code and back, so that either form can go on where the other stops. */
export class JsonFrames {
  readonly #nodes = new WeakMap<OpenContainer, number>();
  readonly #values: number;
  #valuesLength = 0;

  constructor(
    private readonly heap: Heap,
    private readonly json: number,
    private readonly nodeOf: (scope: Scope, parent: number) => number,
    private readonly consulted: readonly string[],
  ) {
    this.#values = heap.allocateBuffer(ROOM_FOR_VALUES);
  }

  /** Sets up a task's next scan. False if the SIMD code cannot go on from here. */
  send(task: number, { frames: containers, top: fromTop }: JsonDocument): boolean {
    const { heap } = this;
    const top = heap.get(task, Task.Frames);
    const addressOf = (container: OpenContainer | undefined): number =>
      top + ((container?.depth ?? -1) + 1) * FRAME_SIZE;
    this.#valuesLength = 0;
    this.#sendValues(top, fromTop);
    let node = 0;
    for (const container of containers) {
      node = this.#nodes.get(container) ?? this.nodeOf(container.scope, node);
      if (!node) return false;
      this.#nodes.set(container, node);
      const frame = addressOf(container);
      heap.set(frame, Frame.Node, node);
      heap.set(frame, Frame.Closer, container.isObject ? CLOSE_BRACE : CLOSE_BRACKET);
      // Past this, no count is the index in a path, nor can a scan make it overflow.
      heap.set(frame, Frame.Items, Math.min(container.items - Number(container !== containers.at(-1)), 2 ** 30));
      heap.set(frame, Frame.Nearest, addressOf(container.nearest));
      heap.set(frame, Frame.Holder, addressOf(container.holder));
      heap.set(frame, Frame.SiblingsStart, 0);
      if (container.involvesSiblings) this.#sendValues(frame, container.isComplete ? container : undefined);
    }
    heap.write(this.json, { [Json.IsDocument]: true, [Json.Depth]: containers.length });
    return true;
  }

  /** Where that scan has stopped. The next is of lines again, unless `send` comes first. */
  fetch(task: number): Progress {
    const { heap, json } = this;
    const kept = heap.get(json, Json.Kept);
    const depth = heap.get(json, Json.Depth);
    const containers: Progress["containers"] = [];
    for (let level = Math.max(kept, 1); level <= depth; level++) {
      const get = (field: Frame): number => heap.get(heap.get(task, Task.Frames) + level * FRAME_SIZE, field);
      const isObject = get(Frame.Closer) === CLOSE_BRACE;
      const key = isObject && level < depth ? heap.readText(get(Frame.Key), get(Frame.KeyEnd)) : "";
      containers.push({ isObject, done: get(Frame.Items), key });
    }
    heap.set(json, Json.IsDocument, 0);
    return { length: heap.get(task, Task.Consumed), lines: heap.get(task, Task.Lines), kept, containers };
  }

  /** With no `object` they stay unknown, as they are until the general form has read it to its end. */
  #sendValues(frame: number, object: Siblings | undefined): void {
    this.heap.set(frame, Frame.SiblingsStart, PASSED);
    for (const [index, selector] of this.consulted.entries()) {
      const value = object?.find(selector);
      const address = !object ? 0 : value === undefined ? ABSENT : this.#place(`${value}\0`);
      this.heap.set(frame, Frame.Values + index, address);
    }
  }

  #place(text: string): number {
    if (this.#valuesLength + text.length > ROOM_FOR_VALUES) return 0;
    const address = this.#values + this.#valuesLength;
    this.#valuesLength += this.heap.bytes.write(text, address, "latin1");
    return address;
  }
}

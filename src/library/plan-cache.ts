import type { Plan } from "../options/plan.js";

/** A tree in which each key of the options, and then its value, leads one step down. */
interface Node {
  next: Map<unknown, Node>;
  plan: Plan | undefined;
}

const MAX_PLANS = 1000;
const LIST_START = Symbol("list start");
const LIST_END = Symbol("list end");

/**
 * Remembers the plan for each set of options, since making one costs many times more than rounding a value.
 * It goes by what the options hold: callers pass a fresh object each time, or change one between calls.
 */
export class PlanCache<Options extends { scale?: unknown }> {
  #root = newNode();
  #size = 0;

  constructor(private readonly makePlan: (options: Options) => Plan) {}

  planFor(options: Options): Plan {
    if (this.#size > MAX_PLANS) [this.#root, this.#size] = [newNode(), 0];
    const node = walk(this.#root, options);
    if (node?.plan) return node.plan;
    // Options that are refused leave their nodes too, so they count.
    this.#size++;
    const plan = this.makePlan(options);
    if (node) node.plan = plan;
    return plan;
  }
}

/** Goes by the options' own keys, and by `scale` even where it is inherited, as `round` reads them. */
function walk(root: Node, options: { scale?: unknown }): Node | undefined {
  let node = step(root, options.scale);
  for (const key in options) {
    if (key === "scale" || !Object.hasOwn(options, key)) continue;
    const value: unknown = options[key as keyof typeof options];
    node = step(node, key);
    node = Array.isArray(value) ? [LIST_START, ...value, LIST_END].reduce(step, node) : step(node, value);
  }
  return node;
}

/** Adds the edge if it is new. An object is never an edge, since it could change unseen. */
function step(node: Node | undefined, edge: unknown): Node | undefined {
  if (!node || (typeof edge === "object" && edge !== null)) return undefined;
  return node.next.get(edge) ?? node.next.set(edge, newNode()).get(edge);
}

function newNode(): Node {
  return { next: new Map(), plan: undefined };
}

import { Decimal, fromUnits, isZero, toUnits, ZERO } from "./decimal.js";

/** Where a value lies on the way from its neighbour nearer zero to the one farther away. */
export const POSITIONS = ["exact", "below-half", "half", "above-half"] as const;
export type Position = (typeof POSITIONS)[number];

interface Named {
  name: string;
  aliases?: string[];
}

/** Sends a value to one of its two neighbours on a grid. */
export interface GridMode extends Named {
  kind: "grid";
  /** Whether `prefersAway` only breaks ties. */
  nearest: boolean;
  /** `odd` is true when the neighbour nearer zero is an odd multiple of the unit. */
  prefersAway(negative: boolean, odd: boolean): boolean;
}

/** A value belongs to the last step whose `from` it reaches, or else to the first. */
export interface BucketStep {
  from: Decimal;
  result: Decimal;
}

export interface BucketMode extends Named {
  kind: "buckets";
  /** In rising order. Absent where `--bounds` supplies them. */
  steps?: BucketStep[];
}

export interface PowerOfTwoMode extends Named {
  kind: "exp2";
}

/** SQL's `round`, which stands for one of the grid modes, depending on type and dialect. */
interface SqlRound extends Named {
  kind: "sql-round";
}

export type Mode = GridMode | BucketMode | PowerOfTwoMode;

export const BANKERS: GridMode = {
  ...nearest("bankers", (_negative, odd) => odd),
  aliases: ["half-even", "round-half-even", "round-bankers", "bround"],
};
export const HALF_UP: GridMode = { ...nearest("half-up", () => true), aliases: ["round-half-up", "half-expand"] };
export const CEIL: GridMode = { ...directed("ceil", (negative) => !negative), aliases: ["ceiling", "round-ceiling"] };
export const FLOOR: GridMode = { ...directed("floor", (negative) => negative), aliases: ["round-floor"] };

export const MODES: readonly (Mode | SqlRound)[] = [
  BANKERS,
  HALF_UP,
  { ...nearest("half-down", () => false), aliases: ["round-half-down", "half-trunc"] },
  nearest("half-ceil", (negative) => !negative),
  nearest("half-floor", (negative) => negative),
  CEIL,
  FLOOR,
  { ...directed("trunc", () => false), aliases: ["truncate"] },
  { ...directed("away", () => true), aliases: ["expand"] },
  { kind: "sql-round", name: "round" },
  { kind: "buckets", name: "round-down" },
  {
    kind: "buckets",
    name: "age",
    aliases: ["round-age"],
    steps: [...stepsAt([0]), { from: new Decimal(1), result: new Decimal(17) }, ...stepsAt([18, 25, 35, 45, 55])],
  },
  {
    kind: "buckets",
    name: "duration",
    aliases: ["round-duration"],
    steps: stepsAt([0, 1, 10, 30, 60, 120, 180, 240, 300, 600, 1200, 1800, 3600, 7200, 18000, 36000]),
  },
  { kind: "exp2", name: "exp2", aliases: ["round-to-exp2"] },
];

export function findMode(spelling: string): Mode | SqlRound | undefined {
  const wanted = foldModeName(spelling);
  return MODES.find(({ name, aliases = [] }) => [name, ...aliases].some((known) => foldModeName(known) === wanted));
}

export function foldModeName(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, "");
}

export function goesAway(mode: GridMode, position: Position, negative: boolean, odd: boolean): boolean {
  if (position === "exact") return false;
  if (mode.nearest && position !== "half") return position === "above-half";
  return mode.prefersAway(negative, odd);
}

export function stepsAt(bounds: readonly (Decimal | number)[]): BucketStep[] {
  return bounds
    .map((bound) => new Decimal(bound))
    .sort((left, right) => left.cmp(right))
    .map((bound) => ({ from: bound, result: bound }));
}

export function floorToPowerOfTwo(value: Decimal): Decimal {
  if (isZero(value) || value.lt(1)) return ZERO;
  const highestBit = toUnits(value, 0).toString(2).length - 1;
  return fromUnits(1n << BigInt(highestBit), 0);
}

function nearest(name: string, breaksTieAway: GridMode["prefersAway"]): GridMode {
  return { kind: "grid", name, nearest: true, prefersAway: breaksTieAway };
}

function directed(name: string, prefersAway: GridMode["prefersAway"]): GridMode {
  return { kind: "grid", name, nearest: false, prefersAway };
}

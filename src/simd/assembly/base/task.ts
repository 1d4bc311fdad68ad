// What one call of `scan` works with. Each thread has its own module variables, and its own task.

import { PROGRAM, Program } from "../../layout/program";
import { MAX_CELL_OUTPUT, Task } from "../../layout/task";
import { get, getAddress } from "./memory";

/** Offsets in the task's scratch memory. Those for digits and texts have room for an overrun. */
export enum Scratch {
  Value = 0,
  Result = 512,
  OtherResult = 1024,
  Work = 1536,
  Limbs = 2048,
  Shape = 2560,
  Behind = 2720,
  // Small structs, which have no overrun.
  NumberParts = 2816,
  Cell = 2880,
  JsonKey = 2912,
  JsonReference = 2944,
  JsonGroup = 2976,
  FoundDecimal = 3008,
  /** All the rest of the memory, for what one step builds and uses at once: a dictionary's key, or a stretch's masks. */
  Temporary = 3072,
}

// These stay the same throughout a scan.
export let task: usize = 0;
export let scratch: usize = 0;
export let selectsAllDecimals = false;

let allowedLead: isize = 0;

export function begin(address: usize): void {
  task = address;
  scratch = getAddress(task, Task.Scratch);
  selectsAllDecimals = <bool>get(PROGRAM, Program.SelectsAllDecimals);
  allowedLead = <isize>(get(task, Task.OutputEnd) - get(task, Task.InputEnd) - MAX_CELL_OUTPUT);
}

/** Whether the output can take one more cell at `out`, and then all of the input from `at` on. */
export function hasRoom(out: usize, at: usize): bool {
  return <isize>(out - at) <= allowedLead;
}

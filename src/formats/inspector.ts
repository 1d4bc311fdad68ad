import type { Cell } from "../cells/cell.js";
import type { Problem } from "../errors.js";

/**
 * The records after the one at hand: as many as asked for, or fewer at the end of the input. If they have not been read
 * yet it throws, and the inspector is called again once they have.
 */
export type Ahead<Record> = (count: number) => Record[];

/**
 * Checks the way in which one input is read against its records. It sees them in order, but only those
 * that reach the general form; what else it must see, the table's scan plan says.
 */
export interface Inspector<Record> {
  /** While this is true, the fast form stands aside. */
  readonly needsEveryRecord: boolean;
  /** Called before a record is rounded. It may give the record a problem, or make it filler. */
  inspect(record: Record, ahead: Ahead<Record>): void;
  /** A likelier cause, for a bad record or cell that is about to end the run. */
  explain(record: Record, cell: Cell | undefined, ahead: Ahead<Record>): Problem | undefined;
  /** Called for a record of data that does not end the run, before it is written. It may warn. */
  review(record: Record): void;
  /** No more records will come. */
  end(): void;
}

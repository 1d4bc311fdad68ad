import type { Column } from "../../cells/cell.js";

/** Text, as the fast form needs it. */
export interface TextScanPlan {
  locator: "text";
  column: Column;
}

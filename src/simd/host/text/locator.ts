import type { TextScanPlan } from "../../../formats/text/text-scan-plan.js";
import { Program } from "../../layout/program.js";
import type { FastColumns } from "../columns/fast-columns.js";
import type { Locator } from "../locator.js";

export function textLocator({ column }: TextScanPlan, columns: FastColumns): Locator {
  return { fields: { [Program.Text]: columns.add(column) }, escapers: [] };
}

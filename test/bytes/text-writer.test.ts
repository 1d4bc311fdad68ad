import { expect } from "vitest";
import { test } from "../helpers/command.js";

test("a text that is longer than the writer's buffer keeps its place in the audit", async ({ folder }) => {
  const name = "é".repeat(70_000);
  folder.write({ input: `a,${name},b\n1.5,2.5,3.5\n` });
  await folder.roundx("--col 1-3 --header --no-fast-path --audit audit input");
  const rows = folder.read("audit", "utf8").replace(name, "LONG").split("\n").slice(1, -1);
  expect(rows.map((row) => row.split(",").slice(2, 5).join())).toEqual(["a,1.5,2", "LONG,2.5,2", "b,3.5,4"]);
});

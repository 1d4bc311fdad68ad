import { describe, expect } from "vitest";
import { ROOT, test } from "../helpers/command.js";

// Users keep such files for years. Add to fixtures/configs, but never edit one to make a test pass.
describe("stored files keep their meaning", () => {
  const stored = (name) => `--config=${ROOT}/test/fixtures/configs/${name}.json`;

  test("every key", async ({ folder }) => {
    const input = "# 1.25\n1.96|1.25|1.03|125|1.0005|1.0005|1.5|2.6|0.575|1|'JPY'\nnone yet\n";
    expect(await folder.roundx([stored("every-key")], { input })).toMatchObject({ exitCode: 0, stderr: "" });
    expect(folder.read("out.csv")).toBe(
      "# 1.25\n2|1.25|1.05|130|1.001|1.0005|2|2.5|0.57|1|'JPY'|1.30\nnone yet|||||||||||\n",
    );
    expect(folder.list()).toEqual(["audit.csv", "out.csv", "report.json"]);
  });

  test("the layout", async ({ folder }) => {
    const input = 'v 1.25\n"n" "price"\nid kg\nr1 1.25 2.675\n';
    const result = await folder.roundx([stored("layout")], { input });
    expect(result).toMatchObject({ exitCode: 0, stdout: input.replace("2.675", "2.68") });
  });

  test("a contract", async ({ folder }) => {
    const result = await folder.roundx([stored("contract")], { input: "id,price\n1,2.675\n2,$5\n3\n" });
    expect(result).toMatchObject({ exitCode: 0, stdout: "id,price\n1,2.68\n2,\n3\n" });
    expect(folder.read("errors.csv")).toMatch(/^file,line,column,value,reason\nstdin,3,price,\$5,.+\nstdin,4,,3,.+\n$/);
    expect((await folder.roundx([stored("contract")], { input: "price,id\n" })).exitCode).toBe(1);
  });

  test("one rule at the top level", async ({ folder }) => {
    folder.write({ "in.csv": "price\n2.675\nx\n" });
    await folder.roundx([stored("one-rule"), "in.csv"]);
    expect([folder.read("in.csv"), folder.read("rejects.csv")]).toEqual(["price\n2.68\n", "price\nx\n"]);
  });
});

test.for([
  ["", "1.2,1.255"],
  ["--mode ceil", "1.3,1.255"],
  ["--sig 1", "1,1.255"],
  ["--col b --scale 2", "1.245,1.26"],
])("flags overrule the file: %s", async ([flags, row], { folder }) => {
  folder.write({ "c.json": '{"rules":[{"col":"a","scale":1}]}' });
  expect((await folder.roundx(`--config c.json ${flags}`, { input: "a,b\n1.245,1.255\n" })).stdout).toBe(
    `a,b\n${row}\n`,
  );
});

test('a file may name its "$schema"', async ({ folder }) => {
  folder.write({ "c.json": '{"$schema":"roundx.schema.json","scale":1}' });
  expect((await folder.roundx("--config c.json", { input: "1.25\n" })).stdout).toBe("1.2\n");
});

test.for(["utf8", "utf16le"])("a file saved in %s with a BOM opens", async (encoding, { folder }) => {
  folder.write({ "c.json": Buffer.from('\ufeff{"scale":1}\r\n', encoding) });
  expect((await folder.roundx("--config c.json", { input: "1.25\n" })).stdout).toBe("1.2\n");
});

test.for([
  ['{"scal":2}', /c\.json: "scal" is not an option here\n.*"scale"/],
  ['{"rules":[{"col":"a","delimiter":";"}]}', /"delimiter" is not an option here/],
  ['{"scale":"two"}', /--scale must be a whole number/],
  ['{"rules":[]}', /at least one rule/],
  ['{"__proto__":{"scale":2}}', /"__proto__" is not an option here/],
  ["[]", /must be an object/],
  ["{scale:2}", /not valid JSON/],
])("%s is wrong usage", async ([json, message], { folder }) => {
  folder.write({ "c.json": json });
  const result = await folder.roundx("--config c.json", { input: "1.25\n" });
  expect(result).toMatchObject({ exitCode: 2, stdout: "", stderr: expect.stringMatching(message) });
});

import { describe, expect, test } from "vitest";
import { roundBytes, roundText } from "../../helpers/round-bytes.js";

describe.each([{ fastPath: true }, { fastPath: false }])("%o", (form) => {
  const refusal = async (line, options) => {
    const { error, hints } = (await roundBytes(`${line}\n`, { ...options, ...form })).observed;
    return `${error}\n${hints[0]}`;
  };
  const round = async (line, options) => (await roundText(`${line}\n`, { ...options, ...form })).trim();

  test.for([
    ["a[-1]", "a negative index"],
    ['$["a"][-1]', "a negative index"],
    [".a[1:]", "a slice"],
    ["$.a[::2]", "a slice"],
    ["a[0,1]", "a union"],
    ["$['a', 'b']", "a union"],
    ["$.a[?(@.b[-1] > 1)]", "a filter"],
    [".a[] | select(.b)", "a filter"],
    [".a[] | .b", "a pipe"],
    [".a[]?", 'the "?"'],
    ["$.a.length()", "a function"],
    ['a["b"]', "a quoted key"],
  ])("%s is said to have %s", async ([path, name]) => {
    for (const options of [{ col: [path] }, { except: [path] }, { col: ["b"], scaleCol: path }])
      expect(await refusal('{"a":[1.5,2.5],"b":1.5}', options)).toContain(`the path "${path}" has ${name}`);
  });

  test.for(['.["x[-1]|.y"]', "price (usd)", "in|out", "t[0:6]"])("%s is a key that no record has", async (path) => {
    expect(await refusal('{"t[0:5]":1.5}', { col: [path] })).toContain("no record has the key");
  });

  test("the hint for a quoted key that lies deeper keeps its quotes", async () => {
    const line = '{"a":{"ok?":1.4,"oks":2.4}}';
    const [, path] = /"(\.\..*)" finds/.exec(await refusal(line, { col: ['$["ok?"]'] }));
    expect(await round(line, { col: [path] })).toBe('{"a":{"ok?":1,"oks":2.4}}');
  });

  describe.each([
    ["scaleCol", "--scale-col", 0],
    ["currencyCol", "--currency-col", '"JPY"'],
    ["keepSumBy", "--keep-sum-by", 7],
    ["allocateBy", "--allocate-by", 7],
  ])("%s", (option, flag, value) => {
    // A missing currency is a bad cell, which would otherwise end the run sooner.
    const rule = { col: ["lines.p"], zeros: "pad", onError: option === "currencyCol" ? "keep" : "fail" };

    test.for([
      ["lines.inv", "json", '{"lines":[{"p":1.4,"inv":V}]}'],
      [".lines[].inv", "ndjson", '{"lines":[{"p":1.4,"inv":V}]}'],
      ["imv", "json", '{"imvs":V,"lines":[{"p":1.4,"inv":V}]}'],
      ["inv", "ndjson", '{"head":{"inv":V},"lines":[{"p":1.4}]}'],
    ])("the name that is offered for %s works in %s", async ([path, format, template]) => {
      const line = template.replaceAll("V", value);
      const [, name] = /\n[^"]*"([^"]*)"/.exec(await refusal(line, { ...rule, format, [option]: path }));
      expect(await round(line, { ...rule, format, [option]: name })).toBe(line.replace("1.4", "1"));
    });

    test.for([
      ["ndjson", '[{"inv":V,"lines":[{"p":1.4}]}]', '"inv" is within an array'],
      ["json", '[{"inv":V,"lines":[{"p":1.4}]}]', '"inv" is within an array'],
      ["json", '{"head":{"inv":V},"lines":[{"p":1.4}]}', 'on each line can take "head.inv"'],
    ])("says why the key is out of reach in %s: %s", async ([format, template, why]) => {
      const message = await refusal(template.replace("V", value), { ...rule, format, [option]: "inv" });
      expect(message).toContain(`no selected key has the sibling "inv", which ${flag} needs`);
      expect(message).toContain(why);
    });
  });

  test("--allocate-across does what --allocate-by cannot for an array of invoices", async () => {
    const line = '[{"inv":1,"lines":[{"p":0.4},{"p":0.3}]},{"inv":2,"lines":[{"p":0.4},{"p":0.4}]}]';
    expect(await refusal(line, { col: ["lines.p"], allocateBy: "inv" })).toContain("--allocate-across, in its place");
    expect(await round(line, { col: ["lines.p"], allocateAcross: true })).toBe(
      '[{"inv":1,"lines":[{"p":1},{"p":0}]},{"inv":2,"lines":[{"p":1},{"p":0}]}]',
    );
  });
});

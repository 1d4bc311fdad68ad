import { describe, expect } from "vitest";
import { test } from "../../helpers/command.js";
import { roundBytes, roundText } from "../../helpers/round-bytes.js";

const P = "--col p --scale 2";
const rounded = (input) => input.replaceAll("1.239", "1.24");

/** What both forms observe, whole and byte by byte, which must be the same. */
async function observe(input, flags, watch = []) {
  const { observed } = await roundBytes(input, `${flags} --no-fast-path`, { watch });
  expect((await roundBytes(input, flags, { watch })).observed).toEqual(observed);
  expect((await roundBytes(input, flags, { watch, chunkSizes: [1] })).observed).toEqual(observed);
  return observed;
}

describe("it is taken for documents unasked", () => {
  test.for([
    ["pretty-printed", '{\r\n\t"id": 9007199254740993,\r\n\t"p":\r\n\t\t1.239, "q": 2.555\r\n}', 1],
    ["after blank lines", '\n \n[\n  {"p": 1.239, "s": "]\\"p\\": 2.555"},\n  {"p": "1.239"}\n]\n', 1],
    ["with an item on each line", '[\n{"p":1.239}\n,{"p":1.239}\n]', 1],
    ["with one item", '[\n{"p":1.239}\n]', 1],
    ["with a key on a line of its own", '{\n"p"\n:\n1.239\n}', 1],
    ["one after another", '{\n"p": 1.239\n}\n{"p":1.239}\n7 "x" null\n', 5],
    ["run together", '{"p":1.239}{"p":1.239} {"p":1.239}', 3],
    ["arrays run together", '[1.5] [{"p":1.239}]\n', 2],
    ["as an RFC 7464 sequence", '\x1e{"p":1.239}\n\x1e\x1e{\n"p":1.239\n}\n', 2],
    ["joined from files with BOMs", '\ufeff{\n"p":1.239}\n\ufeff{\n"p":1.239}\n', 2],
  ])("%s", async ([, input, records]) => {
    const { output, totals } = await observe(input, P);
    expect(output).toBe(Buffer.from(rounded(input)).toString("latin1"));
    expect(totals.records).toBe(records);
  });

  test("on a line that is longer than a record may be", async () => {
    const input = `{"note":"${"x".repeat(300)}",${" ".repeat(300)}"rows":[${'{"p":1.239},'.repeat(50)}{}]}\n`;
    expect((await observe(input, "--col rows.p --scale 2 --max-record-size 100")).output).toBe(rounded(input));
  });
});

describe("NDJSON whose first line is broken stays NDJSON", () => {
  test.for(['{"p":2.555', '{"p":2.555,', '{"p":', '{"p":[', '{"p":[2.555,', '{"p":"2.5', "{", "[", '{"p":2.555}}'])(
    "%s",
    async (broken) => {
      for (const count of [0, 1, 2]) {
        const input = `${broken}\n${'{"p":1.239}\n'.repeat(count)}`;
        const { output, totals } = await observe(input, `${P} --on-error keep --ignore-missing`);
        expect(output).toBe(rounded(input));
        expect(totals.badRecords).toBe(1);
      }
    },
  );
});

describe("broken JSON ends the run, whatever --on-error says", () => {
  test.for([
    ['{\n"p": 1.239\n"q": 2}', 3, 'has a string where it needs "," or "}"', '{\n"p": 1.24\n'],
    ['{\n"p": 1.239,\n}', 3, 'has "}" where it needs a key in double quotes', '{\n"p": 1.24,\n'],
    ["{\n  p: 1\n}", 2, 'has "p" where it needs a key in double quotes or "}"', "{\n  "],
    ['{\r\n"p" 1\r\n}', 2, 'has "1" where it needs ":"', '{\r\n"p" '],
    ["[\r1,\r2,\r]", 4, 'has "]" where it needs a value', "[\r1,\r2,\r"],
    ['[\n{"a":[1}\n]', 2, 'has "}" where it needs "," or "]"', '[\n{"a":[1'],
    ['{\n"a": "b\nc"}', 2, "ends inside a string", '{\n"a": "b'],
    ['{\n"p": 1.239,\n"a": [1,', 3, "breaks off inside an array", '{\n"p": 1.24,\n"a": [1,'],
    ['\x1e{"p":\n\x1e{"p":1}\n', 2, "breaks off inside an object", '\x1e{"p":\n'],
    ['{\n"p":1}\nEOF\n', 3, 'has "EOF" where it needs a value', '{\n"p":1.00}\n'],
    [`[\n${"[".repeat(1000)}`, 2, "nested more than 1000 deep", `[\n${"[".repeat(999)}`],
  ])("%j", async ([input, line, cause, written]) => {
    const { error, output } = await observe(input, `${P} --on-error keep`);
    expect(error).toContain(`bad-record: line ${line}: `);
    expect(error).toContain(cause);
    expect(output).toBe(written);
  });

  test("on a long line, the message counts the bytes", async () => {
    const before = `[${"1,".repeat(1000)}`;
    expect((await observe(`${before},1]`, "--format json")).error).toContain(`, after ${before.length} bytes`);
  });

  test("and leaves the file as it was", async ({ folder }) => {
    const input = '{\n"p": 1.239,\n"q": [\n';
    folder.write({ "a.json": input });
    expect(await folder.roundx(`${P} -i a.json`)).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("a.json:4:"),
    });
    expect(folder.read("a.json")).toBe(input);
    expect(folder.list()).toEqual(["a.json"]);
  });
});

test("a key that only broken lines have is not offered as the nearest to itself", async () => {
  expect((await observe('{"p":1.5\n', `${P} --on-error keep`)).error).toContain('only broken lines have the key "p"');
});

test("a bad cell is named by its own line, and --on-error applies to it", async () => {
  const input = '[\n{"p": 1.239},\n{"p":\n"oops"}\n]\n';
  expect((await observe(input, P)).error).toBe('bad-cell: line 4: column "p": "oops" is not a number');
  expect((await observe(input, `${P} --on-error null`)).output).toBe(rounded(input).replace('"oops"', "null"));
  expect((await observe(input, `${P} --on-error keep`, ["changes"])).changes).toEqual([[2, "p", "1.239", "1.24"]]);
});

describe("a sibling key", () => {
  const item = '{"p":1.239,\n"c":"USD"},{"c":"JPY","c":"USD","p":[1.239]},';
  const flags = "--currency-col c --max-record-size 100 --format json";

  test.for(["items.p", "..p"])("needs only its own object to fit the limit, under --col %s", async (path) => {
    const input = `{"c":"JPY","items":[${item.repeat(20)}{}]}`;
    expect((await observe(input, `--col ${path} ${flags}`)).output).toBe(rounded(input));
  });

  test("in an object that does not fit is refused", async () => {
    const { error } = await observe(`{"p":1.239,"items":[${item.repeat(20)}{}],"c":"USD"}`, `--col p ${flags}`);
    expect(error).toContain("in which a sibling key is needed, is longer than 100 bytes");
  });

  test("is not needed for a literal", async () => {
    const input = `{"p":[${"null,".repeat(40)}true]}`;
    expect((await observe(input, `--col p ${flags}`)).output).toBe(input);
  });

  test("is not looked for at the top", async () => {
    const { error } = await observe('{"d":1,\n"items":[{"p":1.239}]}', "--col items.p --scale-col d");
    expect(error).toContain('no selected key has the sibling "d"');
  });
});

test("--into copies a value of any kind, and refuses a key that is there, before or after", async () => {
  const flags = `${P} --into r`;
  expect((await observe('{\n"p": [1.239,\n"x"]\n}', flags)).output).toBe('{\n"p": [1.239,\n"x"],"r":[1.24,\n"x"]\n}');
  expect((await observe('{\n"r":0,\n"p":1}', flags)).error).toContain('line 3: --into would make a second key "r"');
  expect((await observe('{\n"p":1,\n"r":0}', flags)).error).toContain('line 3: --into would make a second key "r"');
});

test.for(["[]", "{}", '["x",null]', '{"a":"1.5"}', '["1.5"]', "null"])(
  "the key that --into adds for %s is one change",
  async (value) => {
    for (const format of ["ndjson", "json"]) {
      const { changes } = await observe(`{"p":${value}}\n`, `${P} --into r --format ${format}`, ["changes"]);
      expect(changes.map(([line, column]) => [line, column])).toEqual([[1, "r"]]);
    }
  },
);

test("a decimal mark is looked for in the cells ahead", async () => {
  const input = '[\n{"p": "1,239"},\n{"p": "2,5"}\n]';
  expect((await observe(input, P)).output).toBe('[\n{"p": "1,24"},\n{"p": "2,50"}\n]');
});

test("UTF-16 is not cut within a character", async () => {
  const text = '\ufeff{\n"s": "é𝄞é", "p": 1.239}';
  const { output } = await observe(Buffer.from(text, "utf16le"), P);
  expect(Buffer.from(output, "latin1").toString("utf16le")).toBe(rounded(text));
});

test("documents and lines can follow each other in one output", async ({ folder }) => {
  folder.write({ "a.GeoJSON": "1.239" });
  folder.write({ "b.json": '{\n"p": 1.239\n}' });
  folder.write({ "c.jsonl": '{"p": 1.239}\n' });
  const { stdout } = await folder.roundx("--scale 2 a.GeoJSON b.json c.jsonl");
  expect(stdout).toBe('1.24\n{\n"p": 1.24\n}\n{"p": 1.24}\n');
});

test("a name such as .jsonl says that it is lines", async ({ folder }) => {
  const input = '{\n"p": 1.239\n}\n';
  folder.write({ "a.jsonl": input });
  const refusal = await folder.roundx(`${P} a.jsonl`);
  expect(refusal).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("hint: --format json") });
  expect((await folder.roundx(`${P} a.jsonl --format json`)).stdout).toBe(rounded(input));
});

describe("--rejects", () => {
  const PRETTY = '{\n  "p": [\n    1.239\n  ]\n}\n';

  test.for([
    PRETTY,
    '[{"p":1.239},\n{"p":1.239}]\n',
    '[\n{"p":1.239}\n]\n',
    '\x1e{"p":1.239}\n\x1e{"p":1.239}\n',
    '{"p":1.239}{"p":1.239}',
    '{"p":1.239} {"p":1.239}\n{"p":1.239} {"p":1.239}\n',
    `{}\nnull\n${PRETTY}`,
    `// a comment\n${PRETTY}`,
    `[INFO] a banner\n${PRETTY}`,
    '{ // a comment\n  "p": 1.239\n}\n',
    'data = {\n  "p": [\n    1.239\n  ]\n}\n',
  ])("refuses the document %j under any name, and writes nothing", async (input, { folder }) => {
    for (const name of ["a.json", "a.jsonl"]) {
      folder.write({ [name]: input });
      const { exitCode, stderr } = await folder.roundx(`${P} -i --rejects r ${name}`);
      expect([exitCode, folder.read(name)]).toEqual([1, input]);
      expect(stderr).toContain("this is a JSON document");
    }
    expect(folder.list()).toEqual(["a.json", "a.jsonl"]);
  });

  test.for([
    '{"p":2.555',
    '{"p":',
    '{"p":[',
    "{",
    '{"p":2.555}{"p":2.555}',
    '{"p":2.555\n{"p":2.555,',
    '{"s":"Error\n    at main"}',
    '{"p":2.555}}',
  ])("takes %j from the top of NDJSON", async (broken) => {
    const good = '{"p":1.239}\n'.repeat(2);
    const { output, rejects } = await observe(`${broken}\n${good}`, P, ["rejects"]);
    expect([output, rejects]).toEqual([rounded(good), `${broken}\n`]);
  });

  test("takes text from the top of a file of NDJSON", async ({ folder }) => {
    folder.write({ "a.jsonl": 'started\n55}\n{"p":1.239}\n' });
    expect((await folder.roundx(`${P} --rejects r a.jsonl`)).stdout).toBe('{"p":1.24}\n');
    expect(folder.read("r")).toBe("started\n55}\n");
  });

  test("believes --format", async ({ folder }) => {
    expect((await observe(PRETTY, `${P} --ignore-missing --format ndjson`, ["rejects"])).rejects).toContain('"p"');
    expect((await folder.roundx(`${P} --format json --rejects r.json`, { input: PRETTY })).exitCode).toBe(2);
  });
});

describe("text above a document gets a --skip that works", () => {
  test.for([
    ["# a comment\n", "", 1],
    ["\r\n/* two\r\n   lines */\r\n\r\n", "", 3],
    [")]}'\n", "--format json", 1],
    ["skipped\n// a comment\n", "--skip 1", 2],
  ])("%j %s", async ([text, flags, lines], { folder }) => {
    const input = `${text}[\n  {"p": 1.239}\n]\n`;
    folder.write({ "a.json": input });
    expect((await folder.roundx(`${P} a.json ${flags}`.trim())).stderr).toContain(`hint: --skip ${lines} `);
    expect((await folder.roundx(`${P} a.json --skip ${lines}`)).stdout).toBe(rounded(input));
  });
});

describe("a line too long to locate at once", () => {
  const line = (last) => `{"s":"${"x".repeat(2 ** 20)}","p":[1.239,${last}]}\n`;

  test("is rounded like any other", async () => {
    const input = `{"p":1.239}\n${line("1.239")}{"p":1.239}\n`;
    const { output, totals, changes } = (await roundBytes(input, `${P} --no-fast-path`, { watch: ["changes"] }))
      .observed;
    expect(output === rounded(input)).toBe(true);
    expect(totals.records).toBe(3);
    expect(changes.map(([number]) => number)).toEqual([1, 2, 2, 3]);
  });

  test.for(["", "--no-fast-path"])("takes a scale from beside a key or else from the top %s", async (how) => {
    // So many changes overflow the fast form's log, and it goes on with the line part by part.
    const items = how ? '{"p":1.239},' : '{"p":1.239},'.repeat(2 ** 17 + 1);
    const input = `{"s":"${"x".repeat(2 ** 20)}","a":[${items}{"p":2.25,"m.d":1}],"m":{"d":2}}\n`;
    const flags = `--col a.p --scale-col m.d --zeros pad ${how}`;
    const { output } = (await roundBytes(input, flags, { watch: ["changes"] })).observed;
    expect(output === rounded(input).replace("2.25", "2.2")).toBe(true);
  });

  test("is written whole or not at all", async () => {
    const { output, error } = (await roundBytes(`{"p":1.239}\n${line("oops")}`, P)).observed;
    expect(output).toBe('{"p":1.24}\n');
    expect(error).toContain("line 2");
    expect((await roundText(line("1.5,"), `${P} --on-error keep`)) === line("1.5,")).toBe(true);
  });
});

import { describe, expect, test } from "vitest";
import { roundBytes, roundText } from "../../helpers/round-bytes.js";

/** In these inputs 1.4 is to be rounded, and 2.4 is not. */
const expected = (input) => input.replaceAll("1.4", "1");

describe.each(["--format ndjson", "--format json", "--format ndjson --no-fast-path", "--format json --no-fast-path"])(
  "%s",
  (how) => {
    test.for([
      ["--col pt[2]", '{"pt":[2.4,2.4,1.4,2.4],"q":[2.4,2.4,2.4]}'],
      ["--col pt[0]", '{"pt":[[1.4,1.4],[2.4]]}'],
      ["--col pt[1]", '{"pt":[2.4,"1.4"],"pt":{"1":2.4}}'],
      ["--col m[1][0]", '{"m":[[2.4,2.4],[1.4,2.4]]}'],
      ["--col m[*][1]", '{"m":[[2.4,1.4],[2.4,1.4,2.4],2.4]}'],
      ["--col m[][1]", '{"m":[[2.4,1.4],[2.4,1.4]]}'],
      ["--col a[0].p", '{"a":[{"p":1.4},{"p":2.4}]}'],
      ["--col a.pt[0]", '[{"a":[{"pt":[1.4,2.4]},{"pt":[1.4,2.4]}]}]'],
      ["--col [1].p", '[{"p":2.4},{"p":1.4}]'],
      ["--col *[0]", '{"a":[1.4,2.4],"b":[1.4,2.4],"c":2.4}'],
      ["--col pt[2]", '{"pt[2]":1.4,"pt":2.4}'],
      ["--col ..p", '{"p":1.4,"q":2.4,"a":[{"b":{"p":[1.4,{"q":1.4}],"pp":2.4}}]}'],
      ["--col ..p", '{"..p":1.4,"q":2.4}'],
      ["--col a..p", '{"p":2.4,"a":{"p":1.4,"b":[{"p":1.4}]},"b":{"a":{"p":2.4}}}'],
      ["--col ..a.p", '{"p":2.4,"b":{"a":{"p":1.4,"b":{"p":2.4}},"a.p":1.4}}'],
      ["--col ..pt[1]", '{"a":{"pt":[2.4,1.4]},"pt":[2.4,1.4]}'],
      ["--col ..*_usd", '{"a":{"net_usd":1.4,"net":2.4}}'],
      ["--col .p", '{"p":1.4,".p":1.4,"a":{"p":2.4}}'],
      ["--col .a[].b", '{"a":[{"b":1.4,"c":2.4}],"b":2.4}'],
      ["--col .[].p", '[{"p":1.4,"q":2.4}]'],
      ["--col .a.[1]", '{"a":[2.4,1.4]}'],
      ['--col ."a-b".["c"]', '{"a-b":{"c":1.4,"d":2.4}}'],
      ["--col $.a[*].b", '{"a":[{"b":1.4,"c":2.4}],"b":2.4}'],
      ["--col $[1].p", '[{"p":2.4},{"p":1.4}]'],
      ["--col $['a']['b.c'][0]", '{"a":{"b.c":[1.4,2.4]}}'],
      ['--col .["ok?"]', '{"oks":2.4,"ok?":1.4}'],
      ['--col .["a*"]', '{"ab":2.4,"a*":1.4,"a":2.4}'],
      ['--col .["é*"]', '{"éb":2.4,"é*":1.4}'],
      ['--col a* --except .["a*"]', '{"ab":1.4,"a*":2.4,"ac":1.4}'],
      ['--col $["a.b"]', '{"a.b":1.4,"a":{"b":2.4}}'],
      ['--col ."a.b"', '{"a.b":1.4,"a":{"b":2.4}}'],
      ['--col $["a"]["b"],.a["c"],.["a"].d', '{"a.b":2.4,"a.c":2.4,"a.d":2.4,"a":{"b":1.4,"c":1.4,"d":1.4}}'],
      ['--col $["p[0]"]', '{"p[0]":1.4,"p":[2.4]}'],
      ['--col $["p"][0]', '{"p[0]":2.4,"p":[1.4,2.4]}'],
      ['--col $["a..b"]', '{"a..b":1.4,"a":{"b":2.4}}'],
      ['--col $..["a.b"]', '{"x":{"a.b":1.4,"a":{"b":2.4}}}'],
      ['--col $["x"].p*', '{"x":{"pq":1.4,"q":2.4}}'],
      [`--col $['a,b'],."c,d",e`, '{"a,b":1.4,"c,d":1.4,"e":1.4,"a":2.4}'],
      [`--except $['a,b'],$["a.b"]`, '{"a,b":2.4,"a.b":2.4,"a":{"b":1.4}}'],
      ['--col .[""]', '{"":1.4,"a":2.4}'],
      [String.raw`--col .["a\"],b"],$['it\'s']`, String.raw`{"a\"],b":1.4,"it's":1.4}`],
      [String.raw`--col .["\u00e9\\n\t"]`, String.raw`{"é\\n\t":1.4,"é\n\t":2.4}`],
      [String.raw`--col $['C:\temp'].p`, String.raw`{"C:\\temp":{"p":1.4,"q":2.4}}`],
      ['--col $["a"]', String.raw`{"$[\"a\"]":1.4,"b":2.4}`],
      ["--col p[-1],p[0:2],.a|.b,a[,b]", '{"p[-1]":1.4,"p[0:2]":1.4,".a|.b":1.4,"a[":1.4,"b]":1.4,"p":[2.4]}'],
      ["--col $..b", '{"a":[{"b":1.4,"c":2.4}],"b":1.4}'],
      ["--col $.p", '{"$":{"p":1.4,"q":2.4}}'],
      ["--col $p", '{"$p":1.4,"p":2.4}'],
      ["--except $..id", '{"id":2.4,"a":[{"id":2.4,"p":1.4}]}'],
      ["--except ..id", '{"id":2.4,"a":[{"id":2.4,"p":1.4}]}'],
      ["--col pt --except pt[2]", '{"pt":[1.4,1.4,2.4]}'],
    ])("%s in %s", async ([flags, line]) => {
      const input = `${line}\n`.repeat(3);
      expect(await roundText(input, `${flags} ${how}`)).toBe(expected(input));
    });

    test("a number is rounded and counted once, however many paths reach it", async () => {
      const flags = `--col ..p,a..p,a.p.p --scale 1 --mode half-up ${how}`;
      const { output, totals } = (await roundBytes('{"a":{"p":{"p":0.449}}}\n', flags, { watch: ["tallies"] }))
        .observed;
      expect(output).toBe('{"a":{"p":{"p":0.4}}}\n');
      expect(totals.columns.reduce((sum, { cells }) => sum + cells, 0)).toBe(1);
    });

    test("a report names each key that a path has reached", async () => {
      const input = '{"p":1.5,"a":[{"p":1.5},{"p":2.5}],"pt":[1,2]}\n';
      const { totals } = (await roundBytes(input, `--col ..p,pt[1] ${how}`, { watch: ["tallies"] })).observed;
      const counts = totals.columns.map(({ name, cells }) => `${name} ${cells}`);
      expect(counts).toEqual(["pt[1] 1", "p 1", "a.p 2"]);
    });

    test("--into adds one key for a path of jq", async () => {
      expect(await roundText('{"a":{"p":1.4}}\n', `--col .a.p --into {}_r ${how}`)).toBe('{"a":{"p":1.4,"p_r":1}}\n');
    });

    test.for(["p", ".p", "$.b[*].p", "p*"])("the hint for %s, which lies deeper, finds it", async (path) => {
      const input = '{"a":{"b":[{"p":1.4}]},"q":2.4}\n';
      const [hint] = (await roundBytes(input, `--col ${path} ${how}`)).observed.hints;
      const [, deeper] = /at "a\.b\.p"; "(\.\..*)" finds/.exec(hint);
      expect(await roundText(input, `--col ${deeper} ${how}`)).toBe(expected(input));
    });

    test("an index past the end is a key that no record has", async () => {
      await expect(roundText('{"pt":[1,2]}\n', `--col pt[2] ${how}`)).rejects.toThrow('no record has the key "pt[2]"');
    });

    test("an item takes its scale from beside its array", async () => {
      expect(await roundText('{"pt":[2.44,1.44],"d":1}\n', `--col pt[1] --scale-col d --zeros pad ${how}`)).toBe(
        '{"pt":[2.44,1.4],"d":1}\n',
      );
    });

    test.for([
      ['.["a.b"]', '{"a":{"b":1},"x":{"p":1.44,"a.b":0}}'],
      ['."a,b"', '{"x":{"a,b":0,"p":1.44}}'],
      ['$["a.b"]', '{"a":{"b":1},"p":1.44,"a.b":0}'],
      ['$["d"]', String.raw`{"p":1.44,"$[\"d\"]":0}`],
      ["d*", '{"de":1,"d*":0,"p":1.44}'],
    ])("--scale-col %s in %s", async ([path, line]) => {
      const input = `${line}\n`.repeat(3);
      expect(await roundText(input, `--col ..p --scale-col ${path} --zeros pad ${how}`)).toBe(
        input.replaceAll("1.44", "1"),
      );
    });

    test.for(["--scale-col", "--currency-col", "--keep-sum-by"])("%s takes no path for a quoted key", async (flag) => {
      await expect(roundText('{"p":1.5,"a":{"b":"0"}}\n', `--col p ${flag} $["a.b"] ${how}`)).rejects.toThrow();
    });

    test("groups are told apart by escaped surrogates, and a pair is its character", async () => {
      const groups = ["\\ud83d\\ude00", "\\ud83d\\ude01", "\\ud800", "\\ud801", "😀"];
      const lines = (results) => groups.map((group, at) => `{"g":"${group}","p":${results[at] ?? 0.4}}\n`).join("");
      expect(await roundText(lines([]), `--col p --keep-sum-by g ${how}`)).toBe(lines([0, 0, 0, 0, 1]));
    });

    test("a quoted key has one report line, and one total", async () => {
      const input = '{"a*":0.4}\n'.repeat(2);
      const flags = `--col .["a*"] --keep-sum ${how}`;
      const { output, totals } = (await roundBytes(input, flags, { watch: ["tallies"] })).observed;
      expect([output, totals.columns.map(({ name }) => name)]).toEqual(['{"a*":0}\n{"a*":1}\n', ['.["a*"]']]);
    });

    test("--into refuses an item, which has no key", async () => {
      await expect(roundText('{"pt":[1.5]}\n', `--col pt[0] --into r ${how}`)).rejects.toThrow("an item of an array");
    });

    test("with no --col, a scale's key that no record has is an error, and not a file of nulls", async () => {
      await expect(roundText('{"p":1.5,"d":0}\n', `--scale-col e ${how}`)).rejects.toThrow('no record has the key "e"');
    });
  },
);

describe.each(["", "--no-fast-path"])("in lines %s", (how) => {
  test.for([
    ['--col l.p --scale-col $["d"]', '{"d":0,"l":[{"d":1,"p":1.44}]}', "1"],
    ['--col l.p --scale-col .["d"]', '{"d":0,"l":[{"d":1,"p":1.44}]}', "1.4"],
    ['--col p --scale-col $.m["a.b"]', '{"m":{"a.b":0,"a":{"b":1}},"p":1.44}', "1"],
  ])("%s in %s", async ([flags, line, result]) => {
    expect(await roundText(`${line}\n`, `${flags} --zeros pad ${how}`)).toBe(`${line.replace("1.44", result)}\n`);
  });

  test.for([
    ['--col p --allocate-by .["a.b"]', '{"a.b":1,"p":0.4}\n{"a.b":1,"p":0.3}\n{"a.b":2,"p":0.4}\n'],
    ['--col .["p?"] --allocate-across', '[{"p?":0.4},{"p?":0.3}]\n{"p?":0.4}\n'],
    ['--col .o["a.b"],.o.a --allocate-across', '{"o":{"a.b":0.4,"a":0.3}}\n{"o":{"a":0.4}}\n'],
  ])("%s shares out one unit", async ([flags, input]) => {
    expect(await roundText(input, `${flags} ${how}`)).toBe(input.replace("0.4", "1").replace(/0\.\d/g, "0"));
  });
});

import { expect, test } from "vitest";
import { roundBytes } from "../../helpers/round-bytes.js";

const PADDING = ",".repeat(150);

test.for([
  ["no column", "--col ,", "a,b\n1.5,2.5\n", /names no column/, undefined],
  ["two columns for one", "--col a --scale-col s*", "a,s1,s2\n1.5,1,2\n", /positions 2 and 3/, /by its position/],
  ["a range with no start", "--col=-2", "a,b,c\n1.5,2.5,3.5\n", /no column "-2"/, /--col 1-2/],
  ["a name among many", "--col zzzzz", "a,b,c,d,e,f,g\n1,2,3,4,5,6,7\n", /no column/, /--columns lists the names/],
  ["a position that two cells spell", "--col 2 --header", "2,x,2\n1.5,2.5,3.5\n", /positions 1 and 3/, /--no-header/],
  ["a position past --names", "--names a,b --col 3", "1.5,2.5\n", /no column "3"/, undefined],
  ["an unquoted thousand", "--col x", "k,x\na,1,999.96\nb,2.5\nc,2,999.96\n", /"1,999.96" may be one/, /in quotes/],
  ["wide rows that have two numbers", "--col x", "k,x\na,1,999.96\nb,1.5,2.5\n", /may have shifted/, /--ragged/],
  [
    "a wide row of names with no table beneath",
    "--col 2",
    "k,x\na,1.5\nb,2.5\nid,price,tax\n",
    /may have shifted/,
    undefined,
  ],
  ["text far past the header", "--col x", `k,x\na,1.5\nb,2.5${PADDING}z\n`, /bad-record/, /--ragged/],
  ["quoted text far past the header", "--col x", `k,x\na,1.5\nb,2.5${PADDING}"z"\n`, /bad-record/, /--ragged/],
  [
    "a wider table under rows",
    "--col 2",
    "k,x\na,1.5\nb,2.5\nc,3.5\nid,price,tax\nd,1.5,2.5\ne,1.5,2.5\nf,1.5,2.5\n",
    /header of another table/,
    /split the input above line 5.*--skip 4 passes them/,
  ],
  [
    "a narrower table under rows",
    "--col 2",
    "k,x,y\na,1.5,1\nb,2.5,1\nc,3.5,1\nid,price\nd,1.5\ne,1.5\nf,1.5\n",
    /"price" is not a number, and this row looks like the header/,
    /split the input above line 5/,
  ],
  [
    "a table under a preamble, with a given delimiter",
    "--col 2 -d ,",
    "title,note\nby,me\nd,1.5,2.5\ne,1.5,2.5\nf,1.5,2.5\n",
    /line 1 was taken for the header/,
    /--skip \d starts at the table/,
  ],
  [
    "a name under a rare delimiter",
    "--col x",
    "k\x1fx\na\x1f1.5\nb\x1f2.5\n",
    /no column/,
    /--delimiter '\\x1f' finds it/,
  ],
  [
    "a name further down, under a rare delimiter",
    "--col x",
    "a,b\n1.5,2.5\n\nk~x\na~1.5\nb~2.5\n",
    /no column/,
    /--delimiter '~' --skip 3 finds it, if line 4 is the header/,
  ],
])("refuses %s", async ([_what, flags, input, reason, hint]) => {
  const { error, hints } = (await roundBytes(input, flags)).observed;
  expect(error).toMatch(reason);
  if (hint) expect(hints[0]).toMatch(hint);
});

test.for([
  ["many empty cells past the header", "--col x", `k,x\na,1.5\nb,2.5${PADDING}\n`, `k,x\na,2\nb,2${PADDING}\n`],
  ["a quoted empty one among them", "--col x", `k,x\na,1.5\nb,2.5${PADDING}""\n`, `k,x\na,2\nb,2${PADDING}""\n`],
  [
    "a null between spaces",
    "-d whitespace --quote none --col x --on-error null",
    "k x\na 1.5\nb bad\n",
    "k x\na 2\nb NA\n",
  ],
  [
    "a result that holds the delimiter of escaped text",
    "--format escaped-tsv -d , --col x --scale 1 --number-format 1234,5",
    "k,x\na,1.25\n",
    "k,x\na,1\\,2\n",
  ],
  ["a new column with no header", "--names x --col x --into é", "1.5\n", "1.5,2\n"],
  ["rows wider than a comment", "--col x", "# k,x\na,1.5,\nb,4.5,\n", "# k,x\na,2,\nb,4,\n"],
  ["text with no quotes", "--quote none", "k,x\na,b\nc,1.5\n", "k,x\na,b\nc,2\n"],
  [
    "two lines of caption",
    "--col 2",
    "lat,52.5\nlon,13.4\n\n1.5,2.5\n3.5,4.5\n",
    "lat,52.5\nlon,13.4\n\n1.5,2\n3.5,4\n",
  ],
  [
    "a row that holds a name, within another table",
    "--col x",
    "k,v\na,1.5\nb,x\nc,2.5\n\nk,x\nd,2.5\n",
    "k,v\na,1.5\nb,x\nc,2.5\n\nk,x\nd,2\n",
  ],
  [
    "a foreign row past the first 2,000, with no warning",
    "--strict",
    `k,x\n${"a,1\n".repeat(2001)}b;1.5\n`,
    `k,x\n${"a,1\n".repeat(2001)}b;1.5\n`,
  ],
  ["a tabbed name with a space", "--col x", "k\tx\nNew York\t1.5\n", "k\tx\nNew York\t2\n"],
  ["a grouped integer among lists", "", "k\tx\na\t1,234,567\nb\t1.5\n", "k\tx\na\t1,234,567\nb\t2\n"],
  ["an integer above 1,234", "--col x --scale 2", "k;x\na;1\nb;1,234\n", "k;x\na;1,00\nb;1,23\n"],
  ["no table under a header of two rows", "--col x --header-rows 2", "k,x\n", "k,x\n"],
  ["a Markdown header at the very end", "--col x --into y", "|k|x|\n|-|-|", "|k|x| y |\n|-|-|-|"],
  ["a skipped line that ends in CRLF", "--skip 1 --col x", "1.5\r\nx\r\n1.5\r\n", "1.5\r\nx\r\n2\r\n"],
  ["an empty input under --skip", "--skip 1", "", ""],
])("reads %s, whole or in pieces", async ([_what, flags, input, output]) => {
  for (const chunkSizes of [[Infinity], [input.length > 1000 ? 1000 : 1]]) {
    expect((await roundBytes(input, flags, { chunkSizes })).observed).toMatchObject({ output, error: undefined });
  }
});

test.for([
  ["JSON in a file named as CSV", "", '{"a":1.5,"b":2.5}\n{"a":1.5,"b":2.5}\n', /--format ndjson/],
  ["JSON of one line there", "", '{"a":1.5,"b":2.5}\n', /--format ndjson/],
  ["a quote that joins rows", "--col x", 'k,n,x\na,"p,1.5\n \nb,q",2.5\n', /--quote none/],
  ["lists beside columns of each mark", "", 'a,b,c\n"13,25",1.5,"2,50 €"\n"14,75",2.5,"3,50 €"\n', /--col 1,2,3 /],
  ["a header like the integers beneath it", "--col 2 --scale -1", "k,15\na,25\nb,35\n", /--no-header/],
  [
    "a header that is counted off, as the row beneath is",
    "--col 3 --scale -1",
    "k,11,12\na,21,22\nb,31,32\n",
    /--no-header/,
  ],
])("warns of %s", async ([_what, flags, input, hint]) => {
  const { observed } = await roundBytes(input, flags, { source: "in.csv" });
  expect(observed).toMatchObject({ error: undefined, hints: [expect.stringMatching(hint)] });
});

test("a decimal mark is sought in 1,000 records, and no further", async () => {
  const withGap = async (rows) =>
    (await roundBytes(`x\n1,234\n${"NA\n".repeat(rows)}0,5\n`, "--format tsv --col x")).observed;
  expect(await withGap(999)).toMatchObject({ error: undefined, output: expect.stringMatching(/^x\n1\n/) });
  expect((await withGap(1000)).error).toMatch(/reads two ways/);
});

test("a column in the middle of a very wide table is checked like any other", async () => {
  const row = (cell) => `${Array.from({ length: 301 }, (_, at) => cell(at))}\n`;
  const input = row((at) => `c${at}`) + row(() => "1.5") + row((at) => (at === 150 ? "oops" : "1.5"));
  expect((await roundBytes(input, "--col c150")).observed.error).toMatch(/"c150": "oops" is not a number/);
});

test("the rejects stand in for skipped lines too long to keep, so that the same flags read them", async () => {
  const input = `${"z".repeat(70_000)}\nsecond\nx\n1.5\nbad\n`;
  expect((await roundBytes(input, "--skip 2 --col x", { watch: ["rejects"] })).observed.rejects).toBe("\n\nx\nbad\n");
});

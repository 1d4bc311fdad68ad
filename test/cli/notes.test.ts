import { beforeEach, expect } from "vitest";
import { needPrograms, test } from "../helpers/command.js";

beforeEach(({ skip }) => needPrograms(skip, "script"));

const STOPS = "stop_lat,stop_lon,fare\n47.557261,7.614448,1.25\n47.560001,7.590112,2.25\n";
const PARK = '{"area":1.25,"geometry":{"coordinates":[13.350110,52.514486]}}';

test.for([
  ["--col p", "p\n2.675\n", "fractions are dropped", "--scale 2"],
  ["--scale 1", STOPS, "coordinates", "--except stop_lat,stop_lon"],
  ["--scale 1", `[\n${PARK}\n]\n`, "coordinates", "--except geometry.coordinates"],
  ["--scale 1", "Lat (°);Long (°)\n47,5572;7,6144\n", "coordinates", "--except 'Lat (°),Long (°)'"],
  ["--scale 1", "X,Y\n-77.036871,38.907192\n-77.009056,38.889931\n", "coordinates", "--except X,Y"],
  ["--scale 1", "app,appVersion\na,2.10\n", "versions", "--except appVersion"],
  ["--scale 1", "k,t\na,2024.01\nb,2024.02\nc,2024.11\n", "dates", "--except t"],
  ["--scale 1", "k,part_no\na,12E-3\n", "IDs", "--except part_no"],
  ["--col p --scale 2", "p\n0.000031\n2.5\n", "become zero", "--min-sig 2"],
  ["--scale 1", "p,wkt\n1.25,POINT (1.25 7)\n", "inside text", "--inside"],
  ["--scale 1", "id,product\n1,Cable 1.25 m\n", "inside text", "--inside"],
  ["--col p --sig 3", "p\n1.234567e-300\n", "304 characters", "--notation keep"],
  ["--scale 5", '{"p":[1.5,2.25]}\n', "padding", "--zeros cap"],
])("%s on %j: a note of %s, which %s settles", async ([flags, input, subject, remedy], { folder }) => {
  folder.write({ in: input });
  const piped = await folder.roundx(`${flags} --strict in`);
  expect(piped).toMatchObject({ exitCode: 0, stderr: "" });

  const seen = await folder.onTerminal(`roundx ${flags} --strict in >out`);
  expect(seen).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(`^roundx: note: .*${subject}`) });
  expect(seen.stdout).toContain(`hint: ${remedy} `);
  expect(folder.read("out")).toBe(piped.stdout);
  expect(await folder.onTerminal(`roundx ${flags} ${remedy} in >out`)).toMatchObject({ exitCode: 0, stdout: "" });
});

test.for([
  ["--scale 2", "id,city,price\n1,Lyon,2.675\n2,Oslo,19.5\n3,Rome,0.000\n"],
  ["", "n\n2.0\n"],
  ["--col p --type int", "p\n2\n"],
  ["--col p --mode exp2", "p\n2.5\n"],
  ["--col stop_lat --scale 1", STOPS],
  ["--scale 4", STOPS],
  ["--scale 1", "lat_ms,length\n12.3456,7.6144\n"],
  ["--scale 1", "x,y\n55.384615,97.179512\n12.307692,4.102564\n"],
  ["--scale 1", "conversion,price per month\n0.255,12.11\n0.5,19.99\n"],
  ["--scale 2", '{"p":[1.5,2.256789]}\n'],
  ["--col p --step 5", "p\n1.25\n"],
  ["--col p --inside --scale 2 --min-sig 2", "p\nthe learning rate is now 1.23456e-05 again\n"],
  ["--col p --allocate", "p\n0.4\n0.4\n"],
  ["--quiet", "p\n2.675\n"],
])("%s on %j has no note", async ([flags, input], { folder }) => {
  folder.write({ in: input });
  expect(await folder.onTerminal(`roundx in -o out ${flags}`)).toMatchObject({ exitCode: 0, stdout: "" });
});

test.for([
  ["out.xlsx", "roundx: note: out.xlsx holds CSV: roundx always keeps the input's format\n"],
  ["out.json.gz", "roundx: note: out.json.gz holds CSV: roundx always keeps the input's format\n"],
  ["json.csv", ""],
])("-o %s", async ([name, shown], { folder }) => {
  folder.write({ in: "p\n1.25\n" });
  expect((await folder.onTerminal(`roundx --scale 1 in -o ${name}`)).stdout).toBe(shown);
});

test("three notes at most stand after the data, the gravest first", async ({ folder }) => {
  folder.write({ in: "lat,lon,p\n47.5572,7.6144,1.5e40\n" });
  const { stdout } = await folder.onTerminal("roundx in; echo; roundx in -o out.xlsx");
  const [toScreen, toFile] = stdout.split("\n\n");
  expect(toScreen).toMatch(/^lat,lon,p\n48,8,150*\nroundx: note:/);
  expect(toFile.match(/fractions|coordinates|holds CSV|written out/g)).toEqual([
    "fractions",
    "coordinates",
    "holds CSV",
  ]);
});

test.for([
  [999, true],
  [1000, false],
])("a small number after %i long records, on two threads", async ([count, isNoted], { folder }) => {
  const row = (value) => `${"k".repeat(300)},${value}\n`;
  folder.write({ in: `k,p\n${row(1.255).repeat(count)}${row(0.001)}${row(1.255).repeat(8000)}` });
  const { stdout } = await folder.onTerminal("roundx --col p --scale 2 --jobs 2 in >out");
  expect(stdout.includes("become zero")).toBe(isNoted);
});

test("a document on one long line gets its note", async ({ folder }) => {
  folder.write({ in: `[${Array(30_000).fill(PARK)}]` });
  expect((await folder.onTerminal("roundx --scale 1 in >out")).stdout).toContain("--except geometry.coordinates ");
});

test("the hint for a column of one file works on all of them", async ({ folder }) => {
  folder.write({ fares: "fare\n1.25\n", stops: STOPS });
  const { stdout } = await folder.onTerminal("roundx --scale 1 --output-dir first fares stops");
  const [flags] = /--except.*(?= leaves)/.exec(stdout);
  expect(await folder.onTerminal(`roundx --scale 1 ${flags} -i fares stops`)).toMatchObject({
    exitCode: 0,
    stdout: "",
  });
  expect(folder.read("stops")).toContain("47.557261,7.614448,1.2\n");
});

test("--preview has the notes in a pipe too, but not under --quiet", async ({ folder }) => {
  expect((await folder.roundx("--scale 1 --preview", { input: STOPS })).stdout).toMatch(/^note .*coordinates/m);
  expect((await folder.roundx("--scale 1 --preview -q", { input: STOPS })).stdout).not.toContain("note");
});

// Runs what the docs show, so that they cannot drift from the product.

import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "vitest";
import { iso4217Date } from "#generated";
import { FLAGS } from "../src/cli/arguments/flags.js";
import { MODES } from "../src/kernels/modes.js";
import { needPrograms, ROOT, test } from "./helpers/command.js";
import { roundCells, roundText } from "./helpers/round-bytes.js";

const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];
const read = (page) => readFileSync(join(ROOT, page), "utf8");
const captures = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

function findAll(pattern) {
  const found = PAGES.flatMap((page) => captures(read(page), pattern).map((text) => ({ page, text })));
  if (found.length === 0) throw new Error(`nothing in the docs matches ${pattern}`);
  return found;
}

test.for(findAll(/^```console\n(.*?)^```/gms))("$page: $text", async ({ text }, { folder, skip }) => {
  if (text.includes("sqlite3")) needPrograms(skip, "sqlite3");
  cpSync(join(ROOT, "examples"), folder.at("examples"), { recursive: true });
  for (const [, command, shown] of text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    const { stdout } = await folder.shell(`exec 2>&1; ${command}`, { encoding: "utf8" });
    expect(stdout.replaceAll("\r\n", "\n")).toBe(shown);
  }
});

test.for(findAll(/^(?:[\d*]+ ){5}cd \S+ && (.*)/gm))("$page: cron runs $text", async ({ text }, { folder, skip }) => {
  needPrograms(skip, "sqlite3");
  cpSync(join(ROOT, "examples/nightly.sh"), folder.at("nightly.sh"));
  cpSync(join(ROOT, "examples/orders.csv"), folder.at("raw/orders.csv"));
  await folder.shell("roundx --col price --scale 2 --print-config raw > roundx.json");
  expect(await folder.shell(text)).toMatchObject({ exitCode: 0, stdout: "", stderr: "" });
  expect((await folder.shell("sqlite3 shop.db 'SELECT max(price) FROM orders'")).stdout).toBe("2.68\n");
});

test.for(findAll(/^```js\n(.*?)^```/gms))("$page prints what its comments say", async ({ text }, { folder }) => {
  mkdirSync(folder.at("node_modules"));
  symlinkSync(ROOT, folder.at("node_modules/roundx"));
  folder.write({ "example.mjs": text });
  const stdout = captures(text, /; \/\/ (.*\n)/g).join("");
  expect(await folder.shell("node example.mjs")).toMatchObject({ stdout, stderr: "" });
});

// Such a table has numbers as its last headings, and a mode or flags in its first column.
test.for(findAll(/^(\|.* -?[\d.]+ \|\n\| ---.*\n(?:\|.*\n)+)/gm))("$page: $text", async ({ text }) => {
  const [headings, , ...rows] = captures(text, /^\| (.*) \|$/gm).map((line) => line.split(" | "));
  const values = headings.filter((heading) => /^[-+]?[\d.]+(?:[ED]-?\d+)?$/.test(heading));
  for (const row of rows) {
    const flags = row[0].replaceAll("`", "").replace(/^(?!--)/, "--mode ");
    expect(await roundCells(values, flags), flags).toEqual(row.slice(-values.length));
  }
});

test.for(findAll(/^\| `\w+\(x.*\| `(--mode .*)` \|$/gm))("$page: $text is a rule", async ({ text }) => {
  expect(await roundText("x,d\n20.125,2\n", `--col x ${text}`)).toMatch(/^x,d\n(?!20\.125)[\d.]+,2\n$/);
});

test("the reference has every option, and no other", () => {
  const listed = captures(read("docs/options.md"), /^\| (`-.*?) \|/gm).flatMap((cell) => cell.match(/--[\w-]+/g));
  expect(listed.sort()).toEqual([...FLAGS.map(({ long }) => long), "--help", "--version"].sort());
});

test("the page of modes has every mode, and the date of the currency list", () => {
  const page = read("docs/modes.md");
  expect(captures(page.split("## Precisions")[0], /^\| `(\w[\w-]*)/gm)).toEqual(MODES.map(({ name }) => name));
  expect(page).toContain(iso4217Date);
});

test("links lead to files and headings that are there", () => {
  for (const { page, text } of findAll(/\]\((?!https:)([^)]+)\)/g)) {
    const [file, anchor] = text.split("#");
    const target = file ? join(dirname(page), file) : page;
    expect(existsSync(join(ROOT, target)), `${page}: ${text}`).toBe(true);
    if (!anchor) continue;
    const anchors = captures(read(target), /^#+ (.*)/gm).map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
    expect(anchors, `${page}: ${text}`).toContain(anchor);
  }
});

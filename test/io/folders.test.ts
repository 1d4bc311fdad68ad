import { expect } from "vitest";
import { test } from "../helpers/command.js";

/** Each file's one value is its place in the order of the paths' bytes. */
const TREE = `mkdir -p raw/a raw/_tmp raw/.git; put() { printf 'x\\n%s.0\\n' "$2" > "raw/$1"; }
  put B.CSV 1; put a.csv 2; put a/z.csv 3; gzip raw/a/z.csv; put a0.csv 4; put ｚ.csv 5; put 😀.csv 6
  put notes.txt 7; put _tmp/a.csv 8; put .git/a.csv 8; put _a.csv 8; put a/.b.csv 8;`;
const ALL = "x\n1\n2\n3\n4\n5\n6\n";
const tree = async (folder) => (await folder.shell("find . -printf '%p %s\\n' | sort")).stdout;

test.for([
  ["roundx raw", ALL],
  ["roundx raw/ -o out; cat out", ALL],
  ["roundx raw --format csv", "x\n1\n2\n3\n4\n7\n5\n6\n"],
  ["roundx raw/_tmp raw/a", "x\n8\n3\n"],
  [
    "ln -s . raw/loop; ln -s a raw/link.csv; ln -s gone raw/gone; mkfifo raw/fifo.csv; ln -s raw link; roundx link",
    ALL,
  ],
  ["ln -s ../notes.txt raw/a/y.csv; roundx raw/a", "x\n7\n3\n"],
  ["touch raw/$'\\xff'.txt raw/_$'\\xff'.csv; roundx raw", ALL],
  ["roundx --check raw 2>&- || roundx -i raw && roundx --check raw && cat raw/a.csv raw/notes.txt", "x\n2\nx\n7.0\n"],
  ["roundx raw --output-dir out; ls out/a; roundx --check out && roundx out", `z.csv.gz\n${ALL}`],
  ["roundx raw --columns | grep -c :$", "6\n"],
  ["roundx raw --preview | grep changes", "6 changes in 6 records.\n"],
  ["roundx raw/a --print-config > c.json; roundx --config c.json raw/a", "x\n3\n"],
])("%s", async ([line, stdout], { folder }) => {
  expect(await folder.shell(TREE + line)).toMatchObject({ exitCode: 0, stdout });
});

test.for([
  ["mkdir none", "none", 2, "the folder none has no file to round"],
  ["", "raw -o raw/a/out", 2, "inside the input folder raw"],
  ["", "raw -i --rejects raw/r.csv", 2, "inside the input folder raw"],
  ["", "raw --output-dir raw/new/er", 2, "inside the input folder raw"],
  ["", "raw --output-dir raw", 2, "would overwrite the input"],
  ["mkdir out; ln -s ../raw/_tmp out/a", "raw --output-dir out", 2, "out/a/z.csv.gz is inside"],
  ["mkdir raw/raw; put raw/new.csv 1", "raw --output-dir .", 2, "./raw/new.csv is inside"],
  ["cp -r raw/a other; mkdir two; mv other two/a", "raw two --output-dir out", 2, "both be written to out/a/z.csv.gz"],
  ["", "raw --output-dir out --report out/a/z.csv.gz", 2, "--report would overwrite the output"],
  ["echo {} > raw/c.json", "raw -i --config raw/c.json", 2, "the config file raw/c.json would be rounded"],
  ["ln -s loop.csv raw/loop.csv", "raw -i", 3, "raw/loop.csv: cannot read: too many symbolic links"],
  ["ln -s gone raw/gone.csv", "raw -i", 3, "raw/gone.csv: cannot read: no such file"],
  ["put $'\\xff'.csv 1", "raw -i", 3, "its name is not UTF-8"],
  ["mkdir raw/$'\\xff'", "raw -i", 3, "its name is not UTF-8"],
  ["echo bad >> raw/a0.csv", "raw --col x --output-dir out --audit audit", 1, "no file was written"],
])("%s; roundx %s fails, and writes nothing", async ([setup, flags, exitCode, message], { folder }) => {
  await folder.shell(TREE + setup);
  const before = await tree(folder);
  expect(await folder.roundx(flags)).toMatchObject({ exitCode, stdout: "", stderr: expect.stringContaining(message) });
  expect(await tree(folder)).toBe(before);
});

test.skipIf(process.getuid?.() === 0)("a folder that cannot be read is an error", async ({ folder }) => {
  const { stderr } = await folder.shell(`${TREE} chmod 0 raw/a; roundx raw; chmod 700 raw/a`);
  expect(stderr).toBe("roundx: raw/a/: cannot read: permission denied\n");
});

test("a new folder is no more open than the one that it mirrors", async ({ folder }) => {
  const line =
    "chmod 750 raw; chmod 500 raw/a; roundx raw --output-dir new/out; chmod 700 raw/a; stat -c %a new new/out new/out/a";
  expect((await folder.shell(`umask 022; ${TREE} ${line}`)).stdout).toBe("755\n750\n700\n");
});

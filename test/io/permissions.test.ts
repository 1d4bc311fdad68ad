import { chownSync, statSync } from "node:fs";
import { describe, expect } from "vitest";
import { needPrograms, preloading, test } from "../helpers/command.js";

const MAKE = "printf 'x\\n2.5\\n' > a";
const modeOf = (folder) => (statSync(folder.at("a")).mode & 0o7777).toString(8);

describe.runIf(process.platform === "linux")("a new file", () => {
  const SOURCES = "umask 022; for mode in 600 640 644 666 444 755; do echo 2.5 > $mode; chmod $mode $mode; done";

  test.for([
    ["roundx 600 640 644 --output-dir out", "out/*", "600 640 644"],
    ["roundx 666 444 755 --output-dir out", "out/*", "644 644 644"],
    ["roundx 600 -o a.gz", "a.gz", "600"],
    ["roundx 644 640 666 -o a", "a", "640"],
    ["roundx -i 644 600 --rejects a --audit b --report c", "a b c 644", "600 600 600 644"],
    ["ln -s 600 link; roundx link -o a", "a", "600"],
    ["roundx -o a < 600", "a", "600"],
    ["cat 600 | roundx -o a", "a", "644"],
    ["{ rm 600; roundx -o a; } < 600", "a", "644"],
    ["umask 077; roundx 644 -o a", "a", "600"],
    ["umask 002; roundx 666 -o a", "a", "664"],
    ["roundx 600 -o 644", "644", "644"],
  ])("after %s, %s has the mode %s", async ([line, files, modes], { folder }) => {
    const result = await folder.shell(`set -e; ${SOURCES}; ${line}; echo $(stat -c %a ${files})`);
    expect(result).toMatchObject({ stdout: `${modes}\n`, stderr: "" });
  });

  test("is as private while it is written", async ({ folder }) => {
    const watching = preloading("meddle", { MEDDLE: "stat -c %a .*.tmp > modes" });
    await folder.shell(`${SOURCES}; roundx 600 -o a --rejects b`, watching);
    expect(folder.read("modes")).toBe("600\n600\n");
  });

  test.for([
    ["another group", "chgrp 1 640", "600"],
    ["its source's group, from its folder", "chgrp 1 640 .; chmod g+s .", "640"],
    ["another group, from its folder", "chgrp 1 .; chmod g+s .", "600"],
  ])("in %s", async ([, setup, mode], { folder, skip }) => {
    skip(process.getuid() !== 0, "needs root");
    await folder.shell(`${SOURCES}; ${setup}; roundx 640 -o a`);
    expect(modeOf(folder)).toBe(mode);
  });
});

describe.runIf(process.platform === "linux")("a file that is replaced", () => {
  test.for([
    ["its ACL", `${MAKE}; chmod 600 a; setfacl -m u:1:rw a`],
    ["an ACL that shuts one user out", `${MAKE}; chmod 644 a; setfacl -m u:1:- a`],
    ["its lack of the ACL that its folder hands down", `${MAKE}; chmod 640 a; setfacl -dm u:1:rw .`],
    ["its extended attributes", `${MAKE}; setfattr -n user.origin -v export a`],
  ])("keeps %s", async ([, setup], { folder, skip }) => {
    needPrograms(skip, "setfacl", "setfattr");
    const show = "getfacl -cn a; getfattr -d a";
    const before = await folder.shell(`set -e; ${setup}; ${show}`);
    skip(before.stderr.includes("not supported"), "needs a file system with ACLs and extended attributes");
    expect(await folder.shell(`roundx -i a; ${show}`)).toMatchObject({ stdout: before.stdout, stderr: before.stderr });
    expect([before.exitCode, folder.read("a")]).toEqual([0, "x\n2\n"]);
  });

  test("keeps its own ACL and attributes among many, for which cp and ls run once", async ({ folder, skip }) => {
    needPrograms(skip, "setfacl", "setfattr");
    for (const program of ["cp", "ls"]) folder.fakeProgram(program, `echo $1 >> .runs; exec /bin/${program} "$@"`);
    const show = "getfacl -n *; getfattr -d *";
    const before = await folder.shell(`set -e
      for n in {1..20}; do echo 2.5 > $n; done
      for n in {1..20..2}; do setfacl -m u:$n:rw $n; done
      for n in {1..20..3}; do chmod 600 $n; setfattr -n user.n -v $n $n; done
      setfacl -dm u:99:rw .; ${show}`);
    skip(before.stderr.includes("not supported"), "needs a file system with ACLs and extended attributes");
    expect(await folder.shell(`roundx -i *; ${show}`)).toMatchObject({ stdout: before.stdout, stderr: "" });
    expect([folder.read("20"), folder.read(".runs")]).toEqual([
      "2\n",
      "--version\n--attributes-only\n--version\n-dinq\n",
    ]);
  });

  test.for([
    ["is not GNU's", { cp: "exit 0" }],
    ["is GNU's, built without ACLs", { cp: "echo 'cp (GNU coreutils) 9.5'" }],
    ["and an ls are early uutils'", { cp: "echo cp 0.0.17", ls: "echo ls 0.0.17" }],
  ])("lets no one in where a cp that exits 0 %s", async ([, programs], { folder, skip }) => {
    needPrograms(skip, "setfacl");
    for (const [name, script] of Object.entries(programs)) folder.fakeProgram(name, script);
    const { stderr } = await folder.shell(`${MAKE}; chmod 600 a; setfacl -m u:1:rw a; roundx -i a`);
    expect([modeOf(folder), stderr]).toEqual(["600", expect.stringContaining("mode is now 600")]);
  });

  describe("under conda-forge's cp, which refuses extended attributes and skips ACLs", () => {
    const CONDA_CP = `case "$*" in --version) echo 'cp (GNU coreutils) 9.11' ;; *xattr*) exit 1 ;; *) chmod --reference="$4" "$5" ;; esac`;
    const OTHER_ACL = "chmod 600 a; setfacl -m u:1:rw a; setfacl -dm u:2:rw,g::-,o::- .";
    const ATTRIBUTE = "setfattr -n user.origin -v export a";

    test.for(["a", "a b"])("-i %s keeps all through the system's cp", async (files, { folder, skip }) => {
      needPrograms(skip, "setfacl", "setfattr");
      folder.fakeProgram("cp", CONDA_CP);
      const show = "getfacl -n a b; getfattr -d a b";
      const { stdout } = await folder.shell(`${MAKE}; cat a > b; ${OTHER_ACL}; ${ATTRIBUTE}; ${show}`);
      expect(await folder.shell(`roundx --strict -i ${files}; ${show}`)).toMatchObject({ stdout, stderr: "" });
    });

    test.for([
      ["nothing to lose", "chmod 664 a", "664", ""],
      ["an attribute", `chmod 664 a; ${ATTRIBUTE}`, "664", "its extended attributes cannot be kept"],
      ["its folder's ACL", "setfacl -dm u:2:rw .; cat a > b; mv b a; chmod 660 a", "660", ""],
      ["another ACL than its folder's", OTHER_ACL, "600", "mode is now 600"],
    ])("and no other, with %s", async ([, setup, mode, warning], { folder, skip }) => {
      needPrograms(skip, "setfacl", "setfattr");
      folder.fakeProgram("cp", CONDA_CP);
      const { stderr } = await folder.shell(`${MAKE}; ${setup}; roundx -i a`, preloading("no-system-cp"));
      expect([modeOf(folder), stderr]).toEqual([mode, warning && expect.stringContaining(warning)]);
    });

    test.for([
      ["keeps an ACL through the system's cp", {}, "660"],
      ["lets no one in with no other cp", preloading("no-system-cp"), "600"],
    ])("and without getfacl, %s", async ([, options, mode], { folder, skip }) => {
      needPrograms(skip, "setfacl");
      folder.fakeProgram("cp", CONDA_CP);
      folder.fakeProgram("getfacl", "exit 127");
      await folder.shell(`${MAKE}; ${OTHER_ACL}; roundx -i a`, options);
      expect(modeOf(folder)).toBe(mode);
    });
  });

  test("does not take its folder's ACL for its own, where cp claims to have copied all", async ({ folder, skip }) => {
    needPrograms(skip, "setfacl");
    folder.fakeProgram("cp", "echo 'cp (GNU coreutils) 9.5'");
    const { stderr } = await folder.shell(`${MAKE}; setfacl -m u:1:rw a; setfacl -dm u:2:rw .; roundx -i a`);
    expect([modeOf(folder), stderr]).toEqual(["600", expect.stringContaining("mode is now 600")]);
  });

  test.for([
    ["alone", "", "664"],
    ["above the entries of an ACL", " 0: user:guest deny read", "600"],
  ])("reads macOS's @ %s", async ([, entry, mode], { folder }) => {
    folder.fakeProgram("ls", `echo "$(stat -c %i a) -rw-rw-r--@ 1 501 20 6 a"; [ $1 != -dinqe ] || echo '${entry}'`);
    await folder.shell(`${MAKE}; chmod 664 a; roundx -i a`, preloading("pretend-macos"));
    expect(modeOf(folder)).toBe(mode);
  });

  test.for([
    ["cp", "chmod 664 a", "664", ""],
    ["cp", "chmod 600 a; setfacl -m u:1:rw a", "600", "mode is now 600"],
    ["cp", "chmod 644 a; setfacl -m u:1:- a", "600", "mode is now 600"],
    ["cp", "chmod 640 a; setfacl -dm u:1:rw .", "600", "mode is now 600"],
    ["cp ls", "chmod 644 a", "644", ""],
    ["cp ls", "chmod 600 a; setfacl -m u:1:rw a", "600", "mode is now 600"],
  ])("lets no one in without GNU's %s, after %s", async ([programs, setup, mode, warning], { folder, skip }) => {
    needPrograms(skip, "setfacl");
    for (const program of programs.split(" ")) folder.fakeProgram(program, "exit 1");
    const { exitCode, stderr } = await folder.shell(`${MAKE}; ${setup}; roundx -i a`);
    expect([exitCode, modeOf(folder), folder.read("a")]).toEqual([0, mode, "x\n2\n"]);
    expect(stderr).toEqual(warning && expect.stringContaining(warning));
  });

  test.for([
    ["keeps its owner and group", {}, { uid: 1, gid: 1 }, "6664"],
    ["gives a new group no rights of the old", preloading("refuse-chown"), { uid: 0, gid: 0 }, "644"],
  ])("%s", async ([, options, owners, mode], { folder, skip }) => {
    skip(process.getuid() !== 0, "needs root");
    await folder.shell(MAKE);
    chownSync(folder.at("a"), 1, 1);
    await folder.shell("chmod 6664 a; roundx -i a", options);
    expect([statSync(folder.at("a")), modeOf(folder)]).toMatchObject([owners, mode]);
  });
});

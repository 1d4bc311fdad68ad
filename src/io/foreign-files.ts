// What other programs keep in or beside a file, and a rewrite would spoil.

import { closeSync, openSync, readSync, statSync, unlinkSync } from "node:fs";
import { basename, dirname } from "node:path";
import { attempt, tryTo } from "./failures.js";

/** "crc" and a zero byte. */
const HADOOP_CHECKSUM_MAGIC = /^63726300/;
/** A gzip header whose extra field starts with "BC". */
const BGZF_MAGIC = /^1f8b0804.{16}42430200/;
const MAGIC_LENGTH = 16;

/** Hadoop and Spark check NAME against `.NAME.crc`, and refuse or skip a file that differs. They do not miss the checksum. */
export function removeHadoopChecksum(path: string): void {
  const checksum = `${dirname(path)}/.${basename(path)}.crc`;
  if (!startsWith(checksum, HADOOP_CHECKSUM_MAGIC)) return;
  attempt("remove this checksum, which the new file would not match", checksum, () => unlinkSync(checksum));
}

/** BGZF is gzip in small blocks, which tabix can index. */
export function isBgzf(path: string): boolean {
  return startsWith(path, BGZF_MAGIC);
}

/** Whether the path is a regular file that can be read, and its first bytes, in hex, match. */
function startsWith(path: string, magic: RegExp): boolean {
  const start = Buffer.alloc(MAGIC_LENGTH);
  let length = 0;
  tryTo(() => {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return;
    const descriptor = openSync(path, "r");
    length = readSync(descriptor, start, 0, MAGIC_LENGTH, 0);
    closeSync(descriptor);
  });
  return magic.test(start.toString("hex", 0, length));
}

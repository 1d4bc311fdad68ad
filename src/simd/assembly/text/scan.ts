// `--format text`: each line is a record, whose one cell is searched for decimals.

import { Column } from "../../layout/columns";
import { PROGRAM, Program } from "../../layout/program";
import { Rule } from "../../layout/rules";
import { Task } from "../../layout/task";
import { CRLF, findLineEnd } from "../base/lines";
import { get, getAddress, HAND_OVER } from "../base/memory";
import { task } from "../base/task";
import { roundInside } from "../inside/round-inside";
import { commitRecord, finish } from "../totals/record";

export function scanText(): void {
  const column = getAddress(PROGRAM, Program.Text);
  const scale = get(getAddress(column, Column.Rule), Rule.Scale);
  const inputEnd = getAddress(task, Task.InputEnd);
  let line = getAddress(task, Task.Input);
  let out = getAddress(task, Task.Output);
  let lines = 0;
  for (; line < inputEnd; lines++) {
    const end = inline.always(findLineEnd(line));
    if (end - line > getAddress(PROGRAM, Program.MaxRecordSize)) break;
    const outEnd = roundInside(column, line, end, out, scale, lines);
    if (outEnd === HAND_OVER) break;
    const lineEndLength = 1 + <usize>(load<u16>(end) === CRLF && end + 1 < inputEnd);
    store<u16>(outEnd, load<u16>(end));
    out = outEnd + lineEndLength;
    line = end + lineEndLength;
    commitRecord();
  }
  finish(line, out, lines, lines);
}

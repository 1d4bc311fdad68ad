import { stripVTControlCharacters } from "node:util";
import { eastAsianWidth } from "get-east-asian-width";
import picocolors from "picocolors";
import { escapeControls } from "../../errors.js";

export type Colors = ReturnType<typeof picocolors.createColors>;

export interface TextColumn {
  title: string;
  cells: string[];
  align: "left" | "right";
}

export const GAP = "  ";

/** For a pipe or a file, and for a terminal that does not say. */
const USUAL_WIDTH = 80;
const NARROWEST_NAME = 16;

export function widthOf(stream: NodeJS.WriteStream): number {
  return stream.columns || USUAL_WIDTH;
}

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  return picocolors.createColors(stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb");
}

export function formatTable(columns: TextColumn[], colors: Colors): string {
  const padded = columns.map(({ title, cells, align }) => {
    const texts = [title && colors.dim(title), ...cells];
    const width = widest(texts);
    return texts.map((text) =>
      align === "left" ? text + spaces(width - stringWidth(text)) : spaces(width - stringWidth(text)) + text,
    );
  });
  const rows = padded[0]?.map((_text, row) => padded.map((texts) => texts[row]).join(GAP)) ?? [];
  return rows.map((row) => `${row.trimEnd()}\n`).join("");
}

/** Shortens the cells of `names`, one of the columns, so that the table is no wider than `width` if it can be. */
export function formatTableToFit(columns: TextColumn[], names: TextColumn, width: number, colors: Colors): string {
  const others = columns.filter((column) => column !== names);
  const room = others.reduce((left, { title, cells }) => left - widest([title, ...cells]) - GAP.length, width);
  const cells = names.cells.map((name) => fitName(name, Math.max(room, NARROWEST_NAME)));
  return formatTable(columns.with(columns.indexOf(names), { ...names, cells }), colors);
}

/** Takes each number as the text before its decimal mark and the text from there on. */
export function alignOnMark(numbers: (readonly [string, string])[]): string[] {
  const wholeWidth = widest(numbers.map(([whole]) => whole));
  const fractionWidth = widest(numbers.map(([, fraction]) => fraction));
  return numbers.map(
    ([whole, fraction]) =>
      spaces(wholeWidth - stringWidth(whole)) + whole + fraction + spaces(fractionWidth - stringWidth(fraction)),
  );
}

/** A column of plain decimals, aligned on the point. */
export function decimalColumn(title: string, numbers: string[]): TextColumn {
  const split = (number: string): [string, string] => [number.replace(/\..*/, ""), number.replace(/^[^.]*/, "")];
  return { title, align: "right", cells: alignOnMark(numbers.map(split)) };
}

export function withSign(number: string): string {
  return number === "0" || number.startsWith("-") ? number : `+${number}`;
}

/** Makes text from the input safe to print, and at most `width` cells wide. */
export function fit(text: string, width: number): string {
  const safe = escapeControls(text);
  return stringWidth(safe) <= width ? safe : `${takeWidth(safe, width - 1).join("")}…`;
}

/** The same for a column's name, which loses its middle. The end matters most: it tells one JSON path from the next. */
export function fitName(name: string, width: number): string {
  const safe = escapeControls(name);
  if (stringWidth(safe) <= width) return safe;
  const start = takeWidth(safe, Math.floor(width / 4)).join("");
  const end = takeWidth([...safe].reverse(), width - 1 - stringWidth(start));
  return `${start}…${end.reverse().join("")}`;
}

/** Breaks text at spaces into lines of at most `width` cells, but for a longer word. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && stringWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/**
 * The cells that text takes on a terminal. This goes by code points, where the package string-width goes by
 * `Intl.Segmenter`, which crashes a Node built with small ICU, as Fedora's and RHEL's are.
 */
export function stringWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const visible = stripVTControlCharacters(text).replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, "");
  return [...visible].reduce((width, character) => width + eastAsianWidth(character.codePointAt(0) as number), 0);
}

function takeWidth(characters: Iterable<string>, width: number): string[] {
  const taken: string[] = [];
  let room = width;
  for (const character of characters) {
    room -= stringWidth(character);
    if (room < 0) break;
    taken.push(character);
  }
  return taken;
}

export function widest(texts: string[]): number {
  return texts.reduce((width, text) => Math.max(width, stringWidth(text)), 0);
}

function spaces(count: number): string {
  return " ".repeat(count);
}

import { type TextCodec, utf8Bytes } from "../../bytes/text-encoding.js";
import type { Change } from "../../cells/cell.js";
import { otherMark, readNumberText } from "../../cells/number-text.js";
import type { Mark } from "../../options/types.js";
import { alignOnMark, type Colors, fit, formatTableToFit, type TextColumn, widthOf } from "./text-table.js";

/** A cell's text cut at its decimal mark, or where the mark would be. */
type Halves = readonly [whole: string, fraction: string];

// With a line number of five digits, these leave 16 of 80 columns for the name.
const WHOLE_WIDTH = 12;
const DROPPED_WIDTH = 9;
const CELL_WIDTH = 22;

/** A before and after table. The dropped digits are coloured, and listed too for when there is no colour. */
export function formatChanges(changes: Change[], codec: TextCodec, colors: Colors): string {
  const rows = changes.map((change) => {
    const mark = change.column.mark.mark ?? ".";
    const before = halve(change.before, mark, codec);
    const after = halve(change.after, change.column.rule.numberFormat?.mark ?? mark, codec);
    const cut = findCut(change, before, after);
    return {
      before: paintFrom(shorten(before), cut, colors),
      after: shorten(after),
      dropped: before
        .join("")
        .slice(cut)
        .replace(/^\D+|\D+$/g, ""),
    };
  });
  const names: TextColumn = { title: "column", align: "left", cells: changes.map(({ column }) => column.outputName) };
  return formatTableToFit(
    [
      { title: "line", align: "right", cells: changes.map(({ line }) => String(line)) },
      names,
      { title: "before", align: "right", cells: alignOnMark(rows.map(({ before }) => before)) },
      { title: "after", align: "right", cells: alignOnMark(rows.map(({ after }) => after)) },
      {
        title: "dropped",
        align: "left",
        cells: rows.map(({ dropped }) => dropped && colors.red(fit(`…${dropped}`, DROPPED_WIDTH))),
      },
    ],
    names,
    widthOf(process.stdout),
    colors,
  );
}

function halve(text: string, columnMark: Mark, codec: TextCodec): Halves {
  const number = readNumberText(utf8Bytes(text), codec);
  if (!number) return [text, ""];
  const mark = number.readings[columnMark] ? columnMark : otherMark(columnMark);
  const digitsStart = codec.decode(number.affixes.prefix).length;
  const digitsEnd = text.length - codec.decode(number.affixes.suffix).length;
  const at = number.readings[mark]?.fraction === undefined ? digitsEnd : text.indexOf(mark, digitsStart);
  return [text.slice(0, at), text.slice(at)];
}

/** The index in the old text of the first digit that the rounding does not keep. */
function findCut({ column: { rule }, before: text }: Change, [whole, fraction]: Halves, after: Halves): number {
  const { precision, rounding } = rule;
  const hasExponent = [text, after.join("")].some((number) => /\d[.,]?[ed][-+]?\d/i.test(number));
  if (rounding.mode.kind !== "grid" || hasExponent || !/\d/.test(after.join(""))) return text.length;
  const wholeDigits = [...whole.matchAll(/\d/g)].map(({ index }) => index);
  const shownPlaces = /^[.,](\d*)/.exec(after[1])?.[1]?.length ?? 0;
  let scale = "scale" in precision && !precision.step ? precision.scale : shownPlaces;
  if ("significant" in precision && shownPlaces === 0) scale = Math.min(0, precision.significant - wholeDigits.length);
  if (scale < 0) return wholeDigits.at(scale) ?? wholeDigits[0] ?? whole.length;
  return scale < (/^[.,](\d*)/.exec(fraction)?.[1]?.length ?? 0) ? whole.length + 1 + scale : text.length;
}

function shorten([whole, fraction]: Halves): Halves {
  return [
    fit(whole, fraction ? CELL_WIDTH : WHOLE_WIDTH * 2),
    fit(fraction, CELL_WIDTH - Math.min(whole.length, WHOLE_WIDTH)),
  ];
}

function paintFrom([whole, fraction]: Halves, cut: number, colors: Colors): Halves {
  const paint = (text: string, from: number): string =>
    text.slice(0, from) + text.slice(from).replace(/\d+/g, (digits) => colors.red(colors.underline(digits)));
  return [paint(whole, cut), paint(fraction, Math.max(0, cut - whole.length))];
}

// Results are printed as Markdown, to be pasted into the docs.

export function printHeader(...titles) {
  console.log();
  printRow(...titles);
  printRow("---", ...titles.slice(1).map(() => "---:"));
}

export function printRow(...cells) {
  console.log(`| ${cells.join(" | ").replace(/NaN%?/g, "n/a")} |`);
}

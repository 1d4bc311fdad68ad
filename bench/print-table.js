// Results are printed as Markdown, to be pasted into the docs.

export function printHeader(...titles) {
  console.log();
  printRow(...titles);
  printRow("---", ...titles.slice(1).map(() => "---:"));
}

export function printRow(...cells) {
  console.log(`| ${cells.join(" | ").replace(/NaN%?/g, "n/a")} |`);
}

/** Returns a function that prints a measured row. The header waits for the first, since `--match` may leave none. */
export function resultPrinter({ beside }, title, ...moreTitles) {
  let hasHeader = false;
  return ({ name, seconds, megabytes, speedUp }, ...more) => {
    if (!hasHeader)
      printHeader(title, "seconds", "peak MB", ...moreTitles, ...(beside ? ["× the other build's speed"] : []));
    hasHeader = true;
    const cells = [name.replaceAll("|", "\\|"), seconds.toFixed(seconds < 0.1 ? 3 : 2), megabytes.toFixed(0), ...more];
    printRow(...cells, ...(beside ? [speedUp.toFixed(2)] : []));
  };
}

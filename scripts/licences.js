import { readdirSync, readFileSync } from "node:fs";

/** A comment with roundx's licence and that of each package among a bundle's input files. */
export function licenceBanner(inputs) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notices = [".", ...folders].map((folder) => {
    const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version}\n\n${readFileSync(`${folder}/${file}`, "utf8").trim()}`;
  });
  return `/*\n${notices.join("\n\n---\n\n").replaceAll("*/", "* /")}\n*/\n`;
}

import { FLAGS, type Flag } from "./flags.js";

const BUILT_IN = [
  { long: "--help", short: "-h", help: "print help" },
  { long: "--version", short: "-V", help: "print the version" },
];

type Completable = Pick<Flag, "long" | "short" | "help"> & Partial<Pick<Flag, "spec">>;

export function completionScript(shell: "bash" | "zsh" | "fish"): string {
  return { bash, zsh, fish }[shell]([...FLAGS, ...BUILT_IN]);
}

function bash(flags: Completable[]): string {
  const spellings = ({ long, short }: Completable): string[] => (short ? [short, long] : [long]);
  const offer = (words: readonly string[]): string =>
    `COMPREPLY=($(compgen -W ${quote(words.join(" "))} -- "$current"))`;
  const valueCases = flags.flatMap((flag) => {
    const suggestions = flag.spec?.reader.suggestions ?? [];
    if (!flag.spec?.value || suggestions === "files") return [];
    return `    ${spellings(flag).join("|")}) compopt +o default 2>/dev/null; ${offer(suggestions)}; return ;;\n`;
  });
  return `_roundx() {
  local current=\${COMP_WORDS[COMP_CWORD]}
  COMPREPLY=()
  case \${COMP_WORDS[COMP_CWORD-1]} in
${valueCases.join("")}  esac
  if [[ $current == -* ]]; then ${offer(flags.flatMap(spellings))}; fi
}
complete -o default -F _roundx roundx
`;
}

function zsh(flags: Completable[]): string {
  const specs = flags.flatMap(({ long, short, help, spec }) => {
    const suggestions = spec?.reader.suggestions;
    const action = suggestions === "files" ? "_files" : suggestions ? `(${suggestions.join(" ")})` : " ";
    const rest = `[${help.replace(/[[\]:]/g, "\\$&")}]${spec?.value ? `:${spec.value}:${action}` : ""}`;
    return [short, long].flatMap((name) => (name ? quote(`*${name}${rest}`) : []));
  });
  return `#compdef roundx
_roundx() {
  _arguments \\
    ${[...specs, "'*:file:_files'"].join(" \\\n    ")}
}
if [[ $funcstack[1] == _roundx ]]; then _roundx "$@"; else compdef _roundx roundx; fi
`;
}

function fish(flags: Completable[]): string {
  const lines = flags.map(({ long, short, help, spec }) => {
    const suggestions = spec?.reader.suggestions ?? [];
    const value = suggestions === "files" ? "-r" : `-x -a ${quote(suggestions.join(" "))}`;
    const parts = [
      "complete -c roundx",
      short && `-s ${short.slice(1)}`,
      `-l ${long.slice(2)}`,
      spec?.value && value,
      `-d ${quote(help)}`,
    ];
    return `${parts.filter(Boolean).join(" ")}\n`;
  });
  return lines.join("");
}

function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

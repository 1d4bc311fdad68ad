import { BUILT_IN_FLAGS, FLAGS, type Flag } from "./flags.js";

type Completable = Pick<Flag, "long" | "short" | "help"> & Partial<Pick<Flag, "spec">>;

export function completionScript(shell: "bash" | "zsh" | "fish"): string {
  return { bash, zsh, fish }[shell]([...FLAGS, ...BUILT_IN_FLAGS]);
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
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]}
  # Bash splits --mode=half into three words.
  if [[ $current == = ]]; then current=; elif [[ $previous == = ]]; then previous=\${COMP_WORDS[COMP_CWORD-2]}; fi
  COMPREPLY=()
  case $previous in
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
    // The + and = let the value be joined to the flag.
    const names = [short && short + (spec?.value ? "+" : ""), long + (spec?.value ? "=" : "")];
    return names.flatMap((name) => (name ? quote(`*${name}${rest}`) : []));
  });
  return `#compdef roundx
_roundx() {
  _arguments \\
    ${[...specs, "'*:file:_files'"].join(" \\\n    ")}
}
if [[ $funcstack[1] == _roundx ]]; then
  _roundx "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i; }
  compdef _roundx roundx
fi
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

/** For all three shells. Fish also reads a backslash inside quotes, but only before another one or a quote. */
function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

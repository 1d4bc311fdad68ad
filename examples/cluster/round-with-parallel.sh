#!/usr/bin/env bash
# Rounds a CSV or NDJSON file in parts with GNU parallel, to standard output.
#
#   round-with-parallel.sh orders.csv --col price --scale 2 --decimal-mark . > rounded.csv
#
# Run it in a folder that holds roundx.cjs. Options for parallel go in $PARALLEL, such as --sshlogin.
set -euo pipefail

here=$(dirname "$0")
# With a folder before it, no name can be taken for an option or for one of parallel's separators.
if [[ $1 == /* ]]; then input=$1; else input=./$1; fi
opening_lines=3000
round_part=(node -e "$(<"$here/round-part.cjs")")

round_parts() {
  head -n $opening_lines -- "$input" | "${round_part[@]}" opening "$@"
  if (($(head -n $((opening_lines + 1)) -- "$input" | grep -ac '') > opening_lines)); then
    # The command travels in a variable, since parallel rewrites {}, {.}, {#}, ::: and more in its arguments.
    # --header starts every part with the opening.
    # shellcheck disable=SC2016
    ROUND_PART=$(printf '%q ' "${round_part[@]}" part "$@") \
      parallel --pipepart --arg-file "$input" --block "${BLOCK:-64M}" --header $opening_lines \
      --keep-order --halt now,fail=1 --env ROUND_PART --quote bash -c 'eval "$ROUND_PART"'
  fi
  printf '{"fileSize":%d}\n' $(($(wc -c <"$input")))
}

node "$here/check-options.cjs" "$@"
if [[ ! -f $input ]]; then
  echo "roundx: $1: only a regular file can be cut into parts" >&2
  exit 3
fi
round_parts "$@" | node "$here/join-parts.cjs" "$@"

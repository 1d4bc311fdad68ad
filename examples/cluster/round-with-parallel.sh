#!/usr/bin/env bash
# Rounds a CSV file in parts with GNU parallel, to standard output.
#
#   round-with-parallel.sh orders.csv --col price --scale 2 --decimal-mark . > rounded.csv
#
# Run it in a folder that holds roundx.cjs. Options for parallel go in $PARALLEL, such as --sshlogin.
set -euo pipefail

input=$1
shift

head -n 1 "$input" | node roundx.cjs "$@"
# "--header :" starts every part with the header. No argument is a replacement string: --into takes "{}".
parallel --pipepart --arg-file "$input" --block "${BLOCK:-64M}" --header : --keep-order --halt now,fail=1 \
  -I '{unused}' --quote node roundx.cjs --jobs 1 --no-output-header "$@"

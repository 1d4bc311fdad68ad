#!/usr/bin/env bash
# Prints the folder of the conda environment that holds an engine. If there is none, micromamba makes it.
#
#   conda-env.sh spark|polars
set -euo pipefail

case $1 in
  # Java 17 prints some doubles with more digits, and Spark rounds that text.
  spark) packages=(pyspark=4.1 openjdk=21) ;;
  polars) packages=(polars=1.44) ;;
esac
folder=${XDG_CACHE_HOME:-$HOME/.cache}/roundx-tests/$1

if [[ ! -x $folder/bin/python ]]; then
  if ! hash micromamba 2>/dev/null; then
    echo "Install micromamba, or make a conda environment at $folder with: ${packages[*]}" >&2
    exit 1
  fi
  micromamba create --yes --quiet --prefix "$folder" --channel conda-forge "${packages[@]}" >&2
fi
echo "$folder"

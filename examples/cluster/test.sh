#!/usr/bin/env bash
# Runs both examples on loopback, and compares each with one process, byte for byte.
# It installs GNU parallel and Dask from Debian where they are missing.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
examples=$root/examples/cluster
# Debian's Python packages are for Debian's own Python.
python=/usr/bin/python3
flags=(--col price --scale 2 --into '{} rounded' --decimal-mark .)
export BLOCK=1M

install_engines() {
  if command -v parallel >/dev/null && $python -c 'import distributed' 2>/dev/null; then return; fi
  local sudo=()
  if ((EUID != 0)); then sudo=(sudo); fi
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" apt-get install -y -qq parallel python3-distributed
}

fail() {
  echo "$1" >&2
  tail -n 20 ./*.log >&2 2>/dev/null
  exit 1
}

wait_until() {
  for _ in {1..1200}; do
    if "$@"; then return; fi
    sleep 0.05
  done
  fail "still false after a minute: $*"
}

test_parallel() {
  bash "$examples/round-with-parallel.sh" orders.csv "${flags[@]}" >parallel.csv
  cmp expected.csv parallel.csv
  echo "GNU parallel: the same $(wc -c <parallel.csv) bytes as one process"
}

has_both_workers() {
  (($(grep -c 'Registered to' workers.log) == 2))
}

test_dask() {
  local on_loopback=(--host 127.0.0.1 --no-dashboard --dashboard-address 127.0.0.1:0 --scheduler-file scheduler.json)
  $python -m distributed.cli.dask_scheduler "${on_loopback[@]}" --port 0 2>scheduler.log &
  wait_until grep -qs address scheduler.json
  : >workers.log
  for _ in 1 2; do
    # Without a nanny, nothing restarts a worker that is killed.
    $python -m distributed.cli.dask_worker "${on_loopback[@]}" --nthreads 1 --no-nanny 2>>workers.log &
  done
  local victim=$!
  wait_until has_both_workers

  timeout 300 $python "$examples/round_with_dask.py" "$(grep -om1 'tcp://[0-9.:]*' scheduler.json)" \
    "$PWD/orders.csv" "${flags[@]}" >dask.csv &
  local job=$!
  wait_until test -s dask.csv
  disown "$victim"
  kill -KILL "$victim"
  local written
  written=$(wc -c <dask.csv)
  wait "$job" || fail "the Dask job failed"
  cmp expected.csv dask.csv
  ((written < $(wc -c <dask.csv) / 2)) || fail "the worker was killed too late to prove anything"
  echo "Dask: the same $(wc -c <dask.csv) bytes as one process, with a worker killed after $written"
}

install_engines
(cd "$root" && npm run --silent build)
folder=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null; wait; rm -rf "$folder"' EXIT
cd "$folder"

# The folder has no node_modules above it, as a worker would not.
cp "$root/dist/roundx.cjs" .
node --input-type=module -e '(await import(process.argv[1])).writeDataset("orders.csv", 1e6, "orders.csv")' \
  "$root/bench/datasets.js"
node roundx.cjs "${flags[@]}" orders.csv >expected.csv

test_parallel
test_dask

#!/usr/bin/env bash
# Runs the examples for GNU parallel and Dask on loopback, and compares output, rejects and messages with those of
# one process. Then it runs the recipe for Spark. It installs the engines where they are missing.
#
#   test.sh [NAME...]    runs only the functions test_NAME
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
examples=$root/examples/cluster
# Debian's Python packages are for Debian's own Python.
python=/usr/bin/python3

install_engines() {
  if hash parallel xz 2>/dev/null && $python -c 'import distributed' 2>/dev/null; then return; fi
  local sudo=()
  if ((EUID != 0)); then sudo=(sudo); fi
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" apt-get install -y -qq parallel python3-distributed xz-utils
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

has_both_workers() {
  (($(grep -c 'Registered to' workers.log) == 2))
}

start_dask() {
  local on_loopback=(--host 127.0.0.1 --no-dashboard --dashboard-address 127.0.0.1:0 --scheduler-file scheduler.json)
  $python -m distributed.cli.dask_scheduler "${on_loopback[@]}" --port 0 2>scheduler.log &
  wait_until grep -qs address scheduler.json
  : >workers.log
  for _ in 1 2; do
    # Without a nanny, nothing restarts a worker that is killed.
    $python -m distributed.cli.dask_worker "${on_loopback[@]}" --nthreads 1 --no-nanny 2>>workers.log &
  done
  last_worker=$!
  wait_until has_both_workers
}

with_one_process() {
  node roundx.cjs "$@"
}

with_parallel() {
  bash "$examples/round-with-parallel.sh" "$@"
}

with_dask() {
  timeout 300 $python "$examples/round_with_dask.py" "$(grep -om1 'tcp://[0-9.:]*' scheduler.json)" "$@"
}

# Leaves all that can be seen of a run in a folder named for the engine.
observe() {
  local engine=$1 status=0
  shift
  rm -rf "$engine"
  mkdir "$engine"
  echo old >rejects
  "with_$engine" "$@" >"$engine/output" 2>"$engine/messages" || status=$?
  echo $status >"$engine/status"
  mv rejects* "$engine"
}

# agree STATUS FILE OPTION...
agree() {
  local status=$1
  shift
  observe one_process "$@"
  (($(<one_process/status) == status)) || fail "one process: $(<one_process/messages)"
  for engine in parallel dask; do
    observe $engine "$@"
    sed -i '/stopped at that part/d' $engine/messages
    diff -rq one_process $engine || fail "$engine differs from one process with $*: $(<$engine/messages)"
  done
  echo "the same: $*"
}

# refuse REASON FILE OPTION...
refuse() {
  local reason=$1
  shift
  for engine in parallel dask; do
    observe $engine "$@"
    (($(<$engine/status) != 0)) || fail "$engine accepts $*"
    grep -q -- "$reason" $engine/messages || fail "$engine, with $*: $(<$engine/messages)"
    [[ $(cat $engine/rejects*) == old ]] || fail "$engine wrote rejects for $*"
  done
  echo "refused: $*"
}

# rows FORMAT: 12,000 lines of an ID and a price. A few of the prices are bad, and the first is one of those.
rows() {
  seq 0 11999 | awk -v format="$1\n" '{ printf format, $1, $1 % 1700 == 0 ? "\"bad\"" : $1 ".675" }'
}

write_inputs() {
  rows '%d,%s' >bare.csv
  (echo id,price && cat bare.csv) >table.csv
  (printf '\xef\xbb\xbfsep=;\r\nPrices\r\nid;price\r\n' && rows '%d;%s\r' | tr . ,) | head -c -2 >titled.csv
  rows '{"id":%d,"price":%s}' >lines.ndjson
  (printf '1.25\n1.25,1.25\nid,price\nint,USD\n' && cat bare.csv) >units.csv
  (echo price && cat bare.csv) >row-names.csv
  head -n 9 table.csv >short.csv
  sed '1,9000s/"bad"/1.5/' table.csv >late.csv
  rows '%d,1.005,%s' | sed '1i id,tax,price' >two-amounts.csv
  rows 'step %d: loss=%s' >log.txt
}

test_agreement() {
  agree 0 table.csv -c price -s -1 --rejects rejects
  agree 0 table.csv --col price --on-error null --no-output-header --decimal-mark .
  agree 0 bare.csv --names id,price --col price --rejects=rejects
  agree 0 bare.csv --no-header --scale 1
  agree 0 titled.csv --col price --decimal-mark , --rejects rejects
  agree 0 lines.ndjson --col price --into '{}2' --rejects rejects
  agree 0 units.csv --skip 2 --header-rows 2 --col 2 --rejects rejects
  agree 0 row-names.csv --row-names --strict --col price --on-error keep
  agree 0 short.csv --col price --rejects rejects
  agree 1 late.csv --col price
  agree 0 table.csv --col price --shift -2 --scale 2 --min-sig 3 --quiet --rejects rejects
  agree 0 two-amounts.csv --col tax,price --scale 2 --allocate-across --on-error keep
  agree 0 log.txt --no-header --delimiter , --inside --scale 1
  agree 0 log.txt --format text --scale 1
  agree 0 table.csv --no-detect --expect-header id,price --plain-numbers --col price --rejects rejects
  agree 1 table.csv --no-detect --expect-header id,cost --col 2
  agree 0 table.csv --no-detect --skip 2500 --no-header --col 2 --on-error keep
}

test_private_rejects() {
  install -m 600 table.csv private.csv
  for engine in parallel dask; do
    "with_$engine" private.csv --col price --rejects $engine.rejects >/dev/null 2>private.log
    [[ $(stat -c %a $engine.rejects) == 600 ]] || fail "$engine opens a private file's rejects to others"
  done
  echo "private: the rejects of a private file"
}

# The engines must not read a meaning into a file's name or an option's value.
# shellcheck disable=SC2016
test_odd_text() {
  local name value
  # This is the file that m[1].csv would match as a pattern.
  cp short.csv m1.csv
  for name in 'm[1].csv' 'm*.csv' 'a::b.csv' '{.} $x "é".csv' :::; do
    cp table.csv "$name"
    agree 0 "$name" --col price --rejects rejects
  done
  for value in '{}{.}{/}{//}{#}{%}{1}{unused}' '{= $_=1 =}' ::: "\$(id) 'é' \\"; do
    agree 0 lines.ndjson --col price --into "$value" --on-error keep
  done
}

test_refusals() {
  gzip --keep table.csv
  xz --keep table.csv
  iconv -t UTF-16 table.csv >utf-16.csv
  (head -n 5000 table.csv && echo '1,"' && tr -d '"' <bare.csv && echo '"') >line-breaks.csv
  (echo id,price && rows '%d,%.0s' && echo '1,"2,5"' && rows '%d,1.234%.0s') >marks.csv
  (rows '# %d %s' && cat table.csv) >comments.csv
  (echo '[' && rows '  [%d, %s],' && echo '[]]') >document.json

  for option in --keep-sum --stats -i '--format json' '--format escaped-tsv' '-o out' '--config c.json' bare.csv; do
    refuse "${option% *}" table.csv --col price $option
  done
  refuse 'total of its own' table.csv --col price --allocate
  refuse 'total of its own' table.csv --col price --allocate-by id
  refuse 'its own errors' table.csv --col price --rejects rejects --max-errors 1%
  refuse 'standard output' table.csv --col price --output-dir out
  refuse 'each part alone' table.csv --columns
  refuse 'names the input' table.csv --rejects table.csv
  refuse 'compressed' table.csv.gz
  refuse 'compressed' table.csv.xz
  refuse 'UTF-16' utf-16.csv
  refuse 'one line' line-breaks.csv --col price --rejects rejects
  refuse 'one line' document.json
  refuse 'decimal-mark' marks.csv --col price --scale 2 --rejects rejects
  refuse 'too few records' comments.csv --comment '#'
  refuse 'too few records' table.csv --skip 5000
}

# A new option of roundx fails this until check-options.cjs allows it, or says why not.
test_every_option_is_known() {
  local options option
  options=$(node roundx.cjs --help | grep -oE '^  (-., )?--[a-z-]+' | grep -oE -- '--.*')
  for option in $options; do
    node "$examples/check-options.cjs" table.csv "$option" 2>verdict || true
    if grep 'not known' verdict; then fail "check-options.cjs lacks $option"; fi
  done
  echo "known: $(wc -w <<<"$options") options"
}

# Runs a command as ssh would, in a bare environment, but on this machine.
write_fake_ssh() {
  cat >fake-ssh <<'END'
#!/usr/bin/env bash
while [[ $1 != -- ]]; do shift; done
exec env -i PATH="$PATH" HOME="$PWD" SHELL="$REMOTE_SHELL" sh -c "${*:2}"
END
  chmod +x fake-ssh
}

test_other_hosts() {
  local flags=(table.csv --col price --into '{.} é' --on-error keep)
  local -x PARALLEL="--ssh $PWD/fake-ssh --sshlogin 1/worker"
  write_fake_ssh
  with_one_process "${flags[@]}" >expected.csv 2>hosts.log
  REMOTE_SHELL=/bin/sh with_parallel "${flags[@]}" 2>hosts.log | cmp expected.csv
  # With no shell on the host, parallel runs nothing there and exits 0.
  if REMOTE_SHELL='' with_parallel "${flags[@]}" >/dev/null 2>hosts.log; then fail "lost parts go unnoticed"; fi
  grep -q 'do not add up' hosts.log || fail "lost parts get the wrong message"
  echo "the same through --sshlogin, and lost parts are noticed"
}

test_a_lost_worker() {
  local -x BLOCK=2M
  local flags=(orders.csv --col price --scale 2 --into '{} rounded' --decimal-mark .)
  node --input-type=module -e '(await import(process.argv[1])).writeDataset("orders.csv", 1e6, "orders.csv")' \
    "$root/bench/datasets.js"
  with_one_process "${flags[@]}" >expected.csv
  with_parallel "${flags[@]}" | cmp expected.csv

  : >dask.csv
  with_dask "${flags[@]}" >dask.csv &
  local job=$!
  wait_until has_more_than_the_opening dask.csv
  disown "$last_worker"
  kill -KILL "$last_worker"
  local written
  written=$(wc -c <dask.csv)
  wait "$job" || fail "the Dask job failed"
  cmp expected.csv dask.csv
  ((written < $(wc -c <dask.csv) / 2)) || fail "the worker was killed too late to prove anything"
  echo "the same $(wc -c <dask.csv) bytes from both engines, with a Dask worker killed after $written"
}

has_more_than_the_opening() {
  (($(wc -c <"$1") > 1000000))
}

test_spark() {
  local conda
  conda=$(bash "$root/test/engines/conda-env.sh" spark)
  JAVA_HOME=$conda/lib/jvm "$conda/bin/python" "$examples/test_spark.py" 2>spark.log || fail "Spark's test failed"
}

install_engines
(cd "$root" && npm run --silent build)
folder=$(mktemp -d)
# A Dask worker that gets SIGTERM along with its scheduler may never exit.
trap '{ kill -KILL $(jobs -p) || true; wait; } 2>/dev/null; rm -rf "$folder"' EXIT
cd "$folder"

# The folder has no node_modules above it, as a worker would not.
cp "$root/dist/roundx.cjs" .
start_dask
write_inputs

export BLOCK=50k
if (($# == 0)); then set -- agreement private_rejects odd_text refusals every_option_is_known other_hosts a_lost_worker spark; fi
for name; do "test_$name"; done

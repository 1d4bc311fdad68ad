#!/bin/sh
# Rounds the files under raw/ and loads them into shop.db. It prints nothing unless something is wrong.
roundx --config roundx.json raw -o clean.csv --rejects rejects.csv --errors errors.csv --max-errors 1% || {
  [ $? = 1 ] && head errors.csv
  exit 1
}
[ "$(wc -l < clean.csv)" -gt 1 ] || { echo "there are no rows to load"; exit 1; }
sqlite3 -bail shop.db 'BEGIN' 'DROP TABLE IF EXISTS orders' '.import --csv clean.csv orders' 'COMMIT'

export const HELP_HEADER = `roundx rounds numbers in CSV and JSON exactly, and changes nothing else.

Examples:
  cat data.csv | roundx --col price --scale 2
  roundx --col price,tax --scale 2 --col qty --scale 0 --mode floor -i data.csv
  roundx --col items.price --currency-col currency orders.ndjson
`;

export const HELP_FOOTER = `
With no --col, every number that has a fraction is rounded.
Exit codes: 0 success, 1 bad data or --check found work, 2 wrong usage,
3 an I/O failure.`;

/** For `-h`. With the prompt after it, it must fit a screen of 24 lines. */
export const SHORT_HELP: string = `${HELP_HEADER}
Usage: roundx [options] [file...]
  -c, --col <columns>     what to round (default: every number with a fraction)
  --except <columns>      what to leave alone
  -s, --scale <n>         decimal places; -2 means hundreds (default: 0)
  --sig <n>               significant figures, instead of places
  -m, --mode <mode>       bankers (default: ties go to the even digit), half-up,
                          floor, ceil, trunc and more; or try --dialect excel
  --allocate              make a column add up to its rounded total
  --on-error <action>     if a cell is not a number: fail (default), keep, null
  -o, --output <file>     write to this file, instead of standard output
  -i, --in-place          replace each input file with its result
  --columns               list the columns, instead of rounding
  --preview               show the first changes, instead of rounding
  --stats                 also print counts and exact sums

roundx --help lists all the options.
`;

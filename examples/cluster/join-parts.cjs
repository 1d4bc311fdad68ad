// Joins what round-part.cjs printed into what one process would have given.
//
//   node join-parts.cjs FILE [option...] < results
//
// The results are that of the file's opening, then those of the parts in order, then the line {"fileSize":N}.
// Every part starts with a copy of the opening, so that roundx finds the same header, delimiter and format
// in each. Here, what the opening gave is taken off them again.

const { once } = require("node:events");
const { appendFileSync, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } = require("node:fs");
const { readOptions, refuse } = require("./check-options.cjs");

const COUNT = /^roundx: (\d+) bad (cell|record)s? (.*)\n/gm;

const [name, ...flags] = process.argv.slice(2);
const options = readOptions(flags);
/** roundx looks so far ahead to settle a layout, unless the flags are the layout. */
const recordsThatSettle = options["no-detect"] ? 1 : 1000;
const rejectsFile = options.rejects && openRejects(options.rejects);
const told = new Set();
const counts = new Map();

// As for roundx itself, a reader that has had enough is no failure.
process.stdout.on("error", ({ code, message }) => (code === "EPIPE" ? process.exit(0) : refuse(message, 3)));
joinParts(readResults(process.stdin));

async function joinParts(results) {
  let opening;
  let linesBefore = 0;
  for await (const part of results) {
    if (part.refusal) refuseInput(part.refusal);
    if (opening && opening.records < recordsThatSettle) refuseInput("its opening holds too few records");
    const output = withoutOpening(part.output, opening?.output);
    if (!process.stdout.write(output)) await once(process.stdout, "drain");
    tell(part, linesBefore);
    if (part.status !== 0) refuse("stopped at that part; each record must be one line of the file", part.status);
    rejectsFile?.append(withoutOpening(part.rejects, opening?.rejects));
    addCounts(part, 1);
    if (opening) addCounts(opening, -1);
    opening ??= part;
    linesBefore += part.lines - opening.lines;
  }
  rejectsFile?.publish();
  for (const [noun, { count, fate }] of counts) {
    console.error(`roundx: ${count} bad ${noun}${count === 1 ? "" : "s"} ${fate}`);
  }
}

function withoutOpening(bytes, opening = Buffer.alloc(0)) {
  if (!opening.equals(bytes.subarray(0, opening.length))) refuseInput("its opening does not settle how it is read");
  return bytes.subarray(opening.length);
}

function refuseInput(reason) {
  refuse(`${name}: cannot be rounded in parts: ${reason}`, 1);
}

/** Prints each message once, with its line in the whole file. */
function tell({ messages, source }, linesBefore) {
  for (const message of messages.replace(COUNT, "").split(/^(?=roundx: )/m)) {
    if (told.has(message)) continue;
    told.add(message);
    const [before, after] = message.split(`: ${source}:`);
    const place = after?.replace(/^\d+/, (line) => Number(line) + linesBefore);
    process.stderr.write(after === undefined ? message : `${before}: ${name}:${place}`);
  }
}

function addCounts({ messages }, sign) {
  for (const [, count, noun, fate] of messages.matchAll(COUNT)) {
    const total = (counts.get(noun)?.count ?? 0) + sign * count;
    counts.set(noun, { count: total, fate: rejectsFile ? `moved to ${options.rejects}` : fate });
  }
}

/** A failed job leaves an older file of rejects as it was. */
function openRejects(path) {
  const target = existsSync(path) ? realpathSync(path) : path;
  const temporary = `${target}.${process.pid}.tmp`;
  const modeOf = (file) => statSync(file, { throwIfNoEntry: false })?.mode;
  // New rejects are no more open than their input, unless that is a URL and has no mode.
  writeFileSync(temporary, "", { flag: "wx", mode: modeOf(target) ?? ((modeOf(name) ?? 0o666) & 0o666) | 0o600 });
  process.on("exit", () => rmSync(temporary, { force: true }));
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(3));
  return { append: (bytes) => appendFileSync(temporary, bytes), publish: () => renameSync(temporary, target) };
}

async function* readResults(stream) {
  const chunks = stream[Symbol.asyncIterator]();
  let rest = Buffer.alloc(0);
  let openingBytes;
  let bytesAfterOpening = 0;
  const fill = async (size) => {
    const pieces = [rest];
    for (let length = rest.length; length < size; length += pieces.at(-1).length) {
      pieces.push((await chunks.next()).value ?? refuse("the engine failed before all parts were done", 3));
    }
    if (pieces.length > 1) rest = Buffer.concat(pieces);
  };
  const take = async (size) => {
    await fill(size);
    const taken = rest.subarray(0, size);
    rest = rest.subarray(size);
    return taken;
  };
  while (true) {
    while (!rest.includes("\n")) await fill(rest.length + 1);
    const head = JSON.parse(await take(rest.indexOf("\n") + 1));
    if ("fileSize" in head) {
      // An engine can report success for parts that it never ran.
      if (openingBytes + bytesAfterOpening !== head.fileSize) refuse("the parts do not add up to the file", 3);
      return;
    }
    openingBytes ??= head.bytes;
    bytesAfterOpening += head.bytes - openingBytes;
    yield { ...head, output: await take(head.sizes[0]), rejects: await take(head.sizes[1]) };
  }
}

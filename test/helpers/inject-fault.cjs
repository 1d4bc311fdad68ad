// Preloaded into the command. FAULT="fsync EIO" makes that call fail for temporary files.

const fs = require("node:fs");
const { errno } = require("node:os").constants;

const [call, code] = process.env.FAULT.split(" ");
const temporaryDescriptors = new Set();
const isTemporary = (file) => temporaryDescriptors.has(file) || String(file).endsWith(".tmp");

const { openSync } = fs;
fs.openSync = (path, ...rest) => {
  const descriptor = openSync(path, ...rest);
  if (isTemporary(path)) temporaryDescriptors.add(descriptor);
  return descriptor;
};

const original = fs[call];
fs[call] = (file, ...rest) => {
  if (isTemporary(file)) throw Object.assign(new Error(code), { code, errno: -errno[code] });
  return original(file, ...rest);
};

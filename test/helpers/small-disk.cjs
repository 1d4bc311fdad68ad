// Preloaded into the command. DISK="bytes 5000" or "inodes 9" puts the current folder on a disk with only that much.

const fs = require("node:fs");
const { ENOSPC } = require("node:os").constants.errno;

const [unit, capacity] = process.env.DISK.split(" ");
const usedBy = (name) => (unit === "bytes" ? fs.statSync(name).size : 1);
const left = () => fs.readdirSync(".").reduce((rest, name) => rest - usedBy(name), Number(capacity));

const { statfsSync, writeSync } = fs;
fs.statfsSync = (path) => ({
  ...statfsSync(path),
  ...(unit === "bytes" ? { bsize: 1, bavail: left() } : { files: Number(capacity), ffree: left() }),
});
fs.writeSync = (descriptor, ...rest) => {
  const written = writeSync(descriptor, ...rest);
  if (descriptor > 2 && left() < 0) throw Object.assign(new Error("ENOSPC"), { code: "ENOSPC", errno: -ENOSPC });
  return written;
};

// Preloaded into the command. Gives files inode numbers that differ by less than a double can tell, as NTFS does.

const fs = require("node:fs");

const numbers = new Map();
const { statSync } = fs;
fs.statSync = (...args) => {
  const stats = statSync(...args);
  if (!stats) return stats;
  const key = String(stats.ino);
  if (!numbers.has(key)) numbers.set(key, 2n ** 62n + BigInt(numbers.size));
  stats.ino = typeof stats.ino === "bigint" ? numbers.get(key) : Number(numbers.get(key));
  return stats;
};

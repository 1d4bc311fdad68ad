// Preloaded into the command. Each thread's third read of a block fails, and later ones work again.

const fs = require("node:fs");
const { errno } = require("node:os").constants;

const { readSync } = fs;
let blocks = 0;
fs.readSync = (descriptor, room, ...rest) => {
  const isBlock = room.length > 1e6;
  if (isBlock && ++blocks === 3) throw Object.assign(new Error("EIO"), { code: "EIO", errno: -errno.EIO });
  return readSync(descriptor, room, ...rest);
};

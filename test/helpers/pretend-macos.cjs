// Preloaded into the command, which then takes the system for macOS. There a socket on a named FIFO would never end.

Object.defineProperty(process, "platform", { value: "darwin" });

require("node:net").Socket.prototype.resume = () => {
  throw new Error("a socket was read");
};

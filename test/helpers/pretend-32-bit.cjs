// Preloaded into the command, which then takes the system for a 32-bit one.

Object.defineProperty(process, "arch", { value: "arm" });

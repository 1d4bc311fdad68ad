import { Socket, type SocketConstructorOpts } from "node:net";
import { BLOCK_SIZE } from "../limits.js";

/** Reads a pipe into one buffer, without blocking the thread and only when asked. */
export async function* readPipe(descriptor: number): AsyncGenerator<Buffer> {
  const buffer = Buffer.allocUnsafeSlow(BLOCK_SIZE);
  let deliver: (result: number | Error) => void = () => {};
  const callback = (length: number): boolean => {
    deliver(length);
    return false;
  };
  const socket = new Socket({
    fd: descriptor,
    readable: true,
    writable: false,
    onread: { buffer, callback },
  } as SocketConstructorOpts);
  socket.on("end", () => deliver(0)).on("error", (error) => deliver(error));
  try {
    while (true) {
      const result = await new Promise<number | Error>((resolve) => {
        deliver = resolve;
        socket.resume();
      });
      if (result instanceof Error) throw result;
      if (result === 0) return;
      yield buffer.subarray(0, result);
    }
  } finally {
    socket.destroy();
  }
}

import { write, writeSync } from "node:fs";
import { promisify } from "node:util";
import { PendingBytes } from "../bytes/pending-bytes.js";
import { widenWhenBusy } from "./busy-pipes.js";
import { isCatchingSignals } from "./cleanup.js";
import { ClosedPipe, errorCode, ioFailure } from "./failures.js";
import type { Sink } from "./sink.js";

const GATHER_SIZE = 2 ** 15;
const RETRY_MILLISECONDS = 1;

/** Writes without copying and blocks while the reader is slow, which is all the backpressure it needs. */
export function descriptorSink(descriptor: number, name: string): Sink {
  return { ...gatheringSink((bytes) => writeFully(descriptor, name, bytes)), descriptor };
}

/** For what can stall. It blocks the thread only until there are signal handlers, which must be able to run. */
export function pipeSink(descriptor: number, name: string): Sink {
  const [blocking, interruptible] = [descriptorSink(descriptor, name), interruptibleSink(descriptor, name)];
  const onWritten = widenWhenBusy(descriptor);
  return {
    write(bytes) {
      (isCatchingSignals() ? interruptible : blocking).write(bytes);
      onWritten(bytes.length);
    },
    flush: () => blocking.flush().then(interruptible.flush),
    get descriptor() {
      return isCatchingSignals() ? undefined : descriptor;
    },
  };
}

function interruptibleSink(descriptor: number, name: string): Sink {
  return deferredSink(async (bytes) => {
    for (let at = 0; at < bytes.length; ) {
      try {
        at += (await promisify(write)(descriptor, bytes, at)).bytesWritten;
      } catch (error) {
        throwUnlessBusy(name, error);
        await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
      }
    }
  });
}

export function writeFully(descriptor: number, name: string, bytes: Buffer): void {
  for (let at = 0; at < bytes.length; ) {
    try {
      at += writeSync(descriptor, bytes, at);
    } catch (error) {
      throwUnlessBusy(name, error);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}

/** Keeps what is written until it is flushed. */
export function deferredSink(send: (bytes: Buffer) => Promise<void>): Sink {
  const pieces: Buffer[] = [];
  const gatherer = gatheringSink((bytes) => void pieces.push(Buffer.from(bytes)));
  return {
    write: gatherer.write,
    async flush() {
      await gatherer.flush();
      for (let piece = pieces.shift(); piece; piece = pieces.shift()) await send(piece);
    },
  };
}

/** Joins small writes, and hands large ones on as they are. */
function gatheringSink(send: (bytes: Buffer) => void): Sink {
  // It grows as needed, since there is one for each of many small files.
  const gathered = new PendingBytes();
  const sendGathered = (): void => {
    const { bytes } = gathered;
    gathered.drop(bytes.length);
    if (bytes.length > 0) send(bytes);
  };
  return {
    write(bytes) {
      if (gathered.length + bytes.length > GATHER_SIZE) sendGathered();
      if (bytes.length > GATHER_SIZE) send(bytes);
      else gathered.append(bytes);
    },
    flush: async () => sendGathered(),
  };
}

/** A descriptor that some other program has made non-blocking says EAGAIN when it is full. */
function throwUnlessBusy(name: string, error: unknown): void {
  const code = errorCode(error);
  if (code === "EAGAIN" || code === "EINTR") return;
  throw name === "stdout" && (code === "EPIPE" || code === "ECONNRESET")
    ? new ClosedPipe()
    : ioFailure("write", name, error);
}

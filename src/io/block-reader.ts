// How a thread fills a block. It never waits inside a system call, where nothing could stop it.

import { readSync } from "node:fs";
import type { SocketConstructorOpts } from "node:net";
import { readBuffer } from "../bytes/read-buffer.js";
import { widenWhenBusy } from "./busy-pipes.js";

export interface Filled {
  length: number;
  /** Why no more can be expected for now: the input has ended, a pipe is slow, or a read has failed. */
  stop?: "end" | "stall" | NodeJS.ErrnoException;
}

export interface BlockReader {
  fill(room: Buffer): Filled | Promise<Filled>;
  close(): void;
}

/** How long a pipe may take to fill a block, counted from the call or from the first byte. */
export interface Patience {
  milliseconds: number;
  from: "call" | "first-byte";
}

/** What a pipe holds unless it has been widened. */
const PIECE_SIZE = 2 ** 16;

export function openFileReader(descriptor: number): BlockReader {
  return { fill: (room) => readOnce(descriptor, room), close: () => {} };
}

function readOnce(descriptor: number, room: Buffer): Filled {
  try {
    const length = readSync(descriptor, room);
    return { length, stop: length === 0 ? "end" : undefined };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EINTR") return readOnce(descriptor, room);
    return { length: 0, stop: error as NodeJS.ErrnoException };
  }
}

/**
 * Reads through a socket that is paused between calls, so that each thread can have its own on one pipe.
 * After a stall the socket still holds the rest of that room, so a next call must bring the same one.
 */
export async function openPipeReader(fd: number, patience: Patience, onRead = widenWhenBusy(fd)): Promise<BlockReader> {
  const { Socket } = await import("node:net");
  // A socket is given its next buffer before the next room is known, so a block's first piece lands here.
  const spare = readBuffer(PIECE_SIZE);
  let target = spare;
  let isWide = false;
  let ending: Filled["stop"];
  let onPiece = (_count: number): void => {};
  let finish = (_stop: Filled["stop"]): void => {};
  const end = (reason: Filled["stop"]): void => {
    ending ??= reason;
    finish(ending);
  };
  const onread = { buffer: () => target, callback: (count: number) => onPiece(count) };
  const socket = new Socket({ fd, readable: true, writable: false, onread } as SocketConstructorOpts)
    .pause()
    .on("end", () => end("end"))
    .on("error", end);

  const waitFor = (room: Buffer, filled: number): Promise<Filled> =>
    new Promise((resolve) => {
      const startTimer = (): NodeJS.Timeout => setTimeout(() => finish("stall"), patience.milliseconds);
      let timer = patience.from === "call" || filled > 0 ? startTimer() : undefined;
      let length = filled;
      onPiece = (count) => {
        // Into shared memory, `fill` is much faster than `copy`, but only `copy` allows an overlap.
        if (target === spare) room.fill(spare.subarray(0, count), length, length + count);
        else if (length === 0) target.copy(room, 0, 0, count);
        length += count;
        onRead(count);
        isWide ||= count > PIECE_SIZE && process.platform === "linux";
        timer ??= startTimer();
        target = room.length - length < PIECE_SIZE ? spare : room.subarray(length);
        if (target === spare) finish(undefined);
      };
      finish = (stop) => {
        socket.pause();
        clearTimeout(timer);
        resolve({ length, stop });
      };
      if (ending) finish(ending);
      else socket.resume();
    });

  /** A wide pipe often holds a whole block, and one plain read takes that. The socket has made it non-blocking. */
  const fill = (room: Buffer): Filled | Promise<Filled> => {
    if (!isWide || target !== spare || ending) return waitFor(room, 0);
    const { length, stop } = readOnce(fd, room);
    if (stop instanceof Error && stop.code !== "EAGAIN") return { length, stop };
    return 2 * length >= room.length ? { length } : waitFor(room, length);
  };
  return { fill, close: () => socket.destroy() };
}

import type { Duplex } from "node:stream";
import type { WebSocket } from "ws";

/**
 * Holds back all that a socket sends and receives by `ms` each way, its closing included. `stream` is the one beneath.
 * Order is kept, because Node runs timers of one duration in the order that they were set.
 */
export function delayTraffic(socket: WebSocket, stream: Duplex, ms: number): void {
  const write = stream.write.bind(stream);
  const emit = socket.emit.bind(socket);
  const later = (run: () => void): boolean => Boolean(setTimeout(run, Math.round(ms)));

  Object.assign(stream, {
    write(bytes: Uint8Array, written?: () => void) {
      // Copied, because encoders use their buffers again.
      const copy = Buffer.from(bytes);
      return later(() => stream.writable && write(copy, written));
    },
  });
  socket.emit = (event: string, ...args: unknown[]) =>
    event === "message" || event === "close" ? later(() => emit(event, ...args)) : emit(event, ...args);
}

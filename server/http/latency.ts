import type { WebSocket } from "ws";

/**
 * Holds back all that a socket sends and receives by `ms` each way, its closing included.
 * Order is kept, because Node runs timers of one duration in the order that they were set.
 */
export function delayTraffic(socket: WebSocket, ms: number): void {
  const { send, close, emit } = socket;
  const later = (method: typeof send | typeof close | typeof emit, args: unknown[]) =>
    setTimeout(() => Reflect.apply(method, socket, args), Math.round(ms));

  Object.assign(socket, {
    // Copied, because encoders use their buffers again.
    send: (bytes: Uint8Array, ...rest: unknown[]) => later(send, [Buffer.from(bytes), ...rest]),
    close: (...args: unknown[]) => later(close, args),
    emit: (...args: unknown[]) =>
      args[0] === "message" || args[0] === "close" ? Boolean(later(emit, args)) : Reflect.apply(emit, socket, args),
  });
}

/** How a host waits for its devices. Afterwards the event loop asks each of them whether it is `ready`. */
export interface Notifier {
  /** Takes in what has already happened to the devices, without waiting. */
  poll(): void;
  /** Blocks the thread until something happens to a device, or the time has passed. It may return early. */
  wait(milliseconds: number): void;
  /** Calls `wake` once, from the JavaScript event loop, when something happens. Returns what cancels that. */
  listen(wake: () => void): () => void;
}

// What may be a fault and shows only at run time. Each is said once.
import { host } from "../host";
import type { Hold } from "./hold";

const PATIENCE_SECONDS = 10;

const said = /* @__PURE__ */ new Set<string>();

function warnOnce(message: string): void {
  if (!said.has(message)) host.console.warn(`lombok-ts: ${message}`);
  said.add(message);
}

/** Calls `look` when a wait has become suspect, without keeping the program alive for it. Returns how to stop. */
export function watch(look: () => void): () => void {
  const timer = host.setTimeout(look, PATIENCE_SECONDS * 1000);
  (timer as { unref?(): void } | undefined)?.unref?.();
  return () => host.clearTimeout(timer);
}

export function warnOfLongWait({ name, queue }: Hold): void {
  warnOnce(
    `${name} has waited ${PATIENCE_SECONDS} s for a lock that is held by ${queue.holder}. If that waits for this ` +
      "call, it is a deadlock: make the call from a callback written in the expression that it awaits. " +
      `If the wait is meant, give ${name} a timeout`,
  );
}

export function warnOfPromise({ name }: Hold): void {
  warnOnce(
    `${name} returned a promise, but is synchronous and has released its lock. Make it async to hold the lock until ` +
      "the promise settles, or return the promise inside an object",
  );
}

import { setTimeout as pause } from "node:timers/promises";

const PATIENCE_MS = 60_000;

/** Tries `check` until it no longer throws, and returns its result. For what another process does in its own time. */
export async function eventually(check, intervalMs = 100) {
  for (const start = Date.now(); ; await pause(intervalMs)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() - start > PATIENCE_MS) throw error;
    }
  }
}

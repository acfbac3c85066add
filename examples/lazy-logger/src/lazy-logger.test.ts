import pino from "pino";
import { expect, test, vi } from "vitest";
import { LazyLogger } from "./lazy-logger";

test("the logger is created by the first call, and gets every call", () => {
  const lines: unknown[] = [];
  const create = vi.fn(() => pino({ base: null, timestamp: false }, { write: (line) => lines.push(JSON.parse(line)) }));
  const log = new LazyLogger(create);
  expect(create).not.toHaveBeenCalled();

  log.info({ port: 80 }, "listening");
  log.child({ job: 7 }).warn("slow");

  expect(log.isLevelEnabled("debug")).toBe(false);
  expect(create).toHaveBeenCalledOnce();
  expect(lines).toEqual([
    { level: 30, port: 80, msg: "listening" },
    { level: 40, job: 7, msg: "slow" },
  ]);
});

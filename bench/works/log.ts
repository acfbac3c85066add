import { Log } from "lombok-ts";
import pino from "pino";

const state = { rows: Array.from({ length: 20 }, (_, id) => ({ id, name: `row ${id}` })) };

@Log.Pino
class Job {
  static run(n: number) {
    Job.log.debug(`state ${JSON.stringify(state)}`);
    return n;
  }
}

const log = pino({ name: "Job" });

export const disabled = {
  ours: (n) => Job.run(n),
  hand(n) {
    if (log.isLevelEnabled("debug")) log.debug(`state ${JSON.stringify(state)}`);
    return n;
  },
  "unguarded pino"(n) {
    log.debug(`state ${JSON.stringify(state)}`);
    return n;
  },
};

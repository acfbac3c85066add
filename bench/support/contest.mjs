// Measures the contenders of one work side by side, in a process of their own, and prints the costs of each round as JSON.
// Usage: node --expose-gc contest.mjs FILE EXPORT MODE
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

const [file, name, mode] = process.argv.slice(2);
const { measure } = await import(pathToFileURL(createRequire(file).resolve("mitata")));
const contenders = Object.entries((await import(pathToFileURL(file)))[name]);

const CALLS = 1000;
const ROUNDS = 41;
const LOOPS = {
  sync: `() => { for (let n = 0; n < ${CALLS}; n++) results[n & 255] = work(n); }`,
  inTurn: `async () => { for (let n = 0; n < ${CALLS}; n++) results[n & 255] = await work(n); }`,
  atOnce: `async () => { let last; for (let n = 0; n < ${CALLS}; n++) last = work(n); results[0] = await last; }`,
};

/** A loop compiled for this contender alone, so that no call site is shared. Its results escape into a global. */
function loopFor(label, work) {
  const results = (globalThis[`results of ${label}`] = new Array(256).fill(null));
  return new Function("work", "results", `/* ${label} */ return ${LOOPS[mode]};`)(work, results);
}

function bytesEach(make) {
  const kept = new Array(500_000).fill(null);
  const used = () => (globalThis.gc(), process.memoryUsage().heapUsed);
  const before = used();
  for (let n = 0; n < kept.length; n++) kept[n] = make(n);
  // Objects take whole words, so the rest is the noise of the heap around them.
  return Math.round((used() - before) / kept.length / 8) * 8;
}

/** The speed of a shared machine drifts, so the contenders take many short turns, and are compared turn by turn. */
async function timeRounds() {
  const loops = contenders.map(([label, work]) => [label, loopFor(label, work)]);
  const turn = async (loop, time) =>
    (await measure(loop, { min_cpu_time: time, min_samples: 2, warmup_samples: 0, batch_threshold: 0, gc: false }))
      .p50 / CALLS;
  for (const [, loop] of loops) await turn(loop, 150e6);
  const rounds = [];
  while (rounds.length < ROUNDS) {
    const costs = {};
    for (const [label, loop] of rounds.length % 2 ? loops : loops.toReversed()) costs[label] = await turn(loop, 2e6);
    rounds.push(costs);
  }
  return rounds;
}

const measureMemory = () => [Object.fromEntries(contenders.map(([label, make]) => [label, bytesEach(make)]))];
console.log(JSON.stringify(mode === "memory" ? measureMemory() : await timeRounds()));

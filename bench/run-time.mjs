// Generated code against hand-written code and the run-time libraries.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { WITH_LOMBOK, compile, require, root } from "./support/babel.mjs";
import { judged, median } from "./support/figures.mjs";

// For tuning: ONLY=locks PROCESSES=1 npm run bench -- run-time
const ONLY = new RegExp(process.env.ONLY ?? "");
const PROCESSES = Number(process.env.PROCESSES ?? 3);
const LOCK_PEERS = { "async-mutex": 4, "async-lock": 1, "p-limit": 1 };
const EQUALS_PEERS = { "fast-equals": 10, dequal: 10 };

/** The title, the export that holds the contenders, the target against hand-written code, and those against peers. */
const WORKS = [
  ["Build a 6-field object", "objects.build", 1.1, { "builder-pattern": 20 }],
  ["Construct", "objects.construct", 1.1],
  ["Getters", "objects.getters", 1.1],
  ["`equals`, flat", "values.equalsFlat", 1.1, EQUALS_PEERS],
  ["`equals`, nested", "values.equalsNested", 1.5, EQUALS_PEERS],
  ["`equals`, nested, imported type", "values.equalsImported", 1.5, EQUALS_PEERS],
  ["`hashCode`, flat", "values.hashFlat", 1.1],
  ["`hashCode`, nested", "values.hashNested", 1.5],
  ["`hashCode`, nested, imported type", "values.hashImported", 1.5],
  ["`toString`, flat", "values.textFlat", 1.1],
  ["`toString`, nested", "values.textNested", 1.5],
  ["`withX`", "objects.copy", 1.1, { immer: 10 }],
  ["`withX`, frozen", "objects.frozenCopy", 1.1],
  ["`withX`, hand-written constructor", "objects.copyOfProperties", 1.1],
  ["`copy`, two fields", "objects.copyOfTwo", 1.1],
  ["`fromJSON`, an order with three lines", "json.read", 1.25, { zod: 5, "class-transformer": 100 }],
  ["`fromJSON`, the same with a date", "json.readDated", 1.25],
  ["`fromJSON`, the same order without the quick reader", "json.readSlowly", 1.25],
  ["`toJSON`", "json.write", 1.1],
  ["Cached lazy read", "lazy.cachedRead", 1.1, { "typescript-memoize": 5 }],
  ["Construct, read two lazy values", "lazy.firstRead", 1.5, { "typescript-memoize": 5 }],
  ["Construct, read two `#private` lazy values", "lazy.firstPrivateRead", 1.5, { "typescript-memoize": 5 }],
  ["Delegated call, type in the file", "delegate.localType", 1.1],
  ["Delegated call, imported type", "delegate.importedType", 1.1],
  ["Delegated call, imported type, 17th method", "delegate.lateMethods", 1.1],
  ["Lock, free", "locks.add.inTurn", 1.3, LOCK_PEERS],
  ["Lock, 1,000 waiters", "locks.add.atOnce", 1.3, LOCK_PEERS],
  ["`cleanup()`", "cleanup.close", 1.1, { "Babel's using": 10 }],
  ["Disabled log call with a costly argument", "log.disabled", 1.1, { "unguarded pino": 100 }],
  ["Memory for each instance", "objects.memory.memory", 1],
];

function compiled(module) {
  const [source, output] = [
    join(import.meta.dirname, `works/${module}.ts`),
    join(root, `.scratch/bench/${module}.mjs`),
  ];
  const plugins = [require("@babel/plugin-transform-explicit-resource-management")];
  mkdirSync(join(root, ".scratch/bench"), { recursive: true });
  writeFileSync(output, compile(readFileSync(source, "utf8"), source, WITH_LOMBOK, { plugins }));
  return output;
}

function contest([title, path, atMost, peerTargets = {}]) {
  console.error(`Measuring: ${title}`);
  const [module, name, mode = "sync"] = path.split(".");
  const args = ["--expose-gc", join(import.meta.dirname, "support/contest.mjs"), compiled(module), name, mode];
  const runs = Array.from({ length: PROCESSES }, () =>
    JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })),
  ).flat();
  const ratio = (a, b) => median(runs.map((costs) => costs[a] / costs[b]));
  const peers = Object.keys(runs[0])
    .sort()
    .filter((label) => label !== "ours" && label !== "hand");
  return {
    title,
    atMost,
    isTime: mode !== "memory",
    ours: ratio("ours", "hand"),
    cost: `${median(runs.map((costs) => costs.ours)).toFixed(mode === "memory" ? 0 : 1)} ${mode === "memory" ? "B" : "ns"}`,
    peers: peers.map((label) => ({
      label,
      toHand: ratio(label, "hand"),
      toOurs: ratio(label, "ours"),
      atLeast: peerTargets[label],
    })),
  };
}

export function measureRunTime() {
  const results = WORKS.filter(([, path]) => ONLY.test(path)).map(contest);
  const rows = results.map(({ title, atMost, ours, cost, peers }) => [
    title,
    cost,
    judged(ours, { atMost }),
    peers.map(({ label, toOurs, atLeast }) => `${label} ${judged(toOurs, { atLeast })}`).join(", "),
  ]);
  return { results, rows };
}

// How long `lombok-ts lsp` takes from its start to the diagnostics of one file, against TypeScript 7's own server on the
// same project delomboked.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { model, writeProject } from "./checker.mjs";
import { require, root } from "./support/babel.mjs";
import { judged, median, table } from "./support/figures.mjs";

const { createMessageConnection } = require("vscode-jsonrpc/node");
const TYPESCRIPT = join(root, "node_modules/typescript7");
const ROUNDS = 3;
const GROUP = 50;

async function firstAnswer(folder, name, command) {
  const start = performance.now();
  const child = spawn(process.execPath, command, { cwd: folder, stdio: ["pipe", "pipe", "ignore"] });
  const server = createMessageConnection(child.stdout, child.stdin);
  server.onRequest((method, params) => (method === "workspace/configuration" ? params.items.map(() => ({})) : null));
  server.listen();
  const capabilities = { textDocument: { diagnostic: {} } };
  await server.sendRequest("initialize", { processId: null, rootUri: pathToFileURL(folder).href, capabilities });
  await server.sendNotification("initialized", {});
  const [uri, text] = [pathToFileURL(join(folder, name)).href, readFileSync(join(folder, name), "utf8")];
  await server.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "typescript", version: 1, text },
  });
  const { items } = await server.sendRequest("textDocument/diagnostic", { textDocument: { uri } });
  const time = performance.now() - start;
  await server.sendRequest("shutdown");
  await Promise.all([once(child, "exit"), server.sendNotification("exit")]);
  const error = items.find(({ severity }) => severity === 1);
  if (error) throw new Error(`${name} in ${folder}: ${error.message}`);
  return time;
}

async function compare(directory, files, groupSize) {
  writeProject(
    directory,
    Object.fromEntries(Array.from({ length: files }, (_, n) => [`model${n}.ts`, model(n, groupSize)])),
  );
  symlinkSync(TYPESCRIPT, join(directory, "node_modules/typescript"), "junction");
  const last = `model${files - 1}.ts`;
  const rounds = [];
  while (rounds.length < ROUNDS) {
    rounds.push({
      stock: await firstAnswer(join(directory, "plain"), last, [join(TYPESCRIPT, "bin/tsc"), "--lsp", "--stdio"]),
      ours: await firstAnswer(join(directory, "marked"), last, [join(root, "dist/cli.js"), "lsp"]),
    });
  }
  const seconds = (key) => `${(median(rounds.map((round) => round[key])) / 1000).toFixed(2)} s`;
  const ratio = judged(median(rounds.map(({ ours, stock }) => ours / stock)), { atMost: 3 });
  return [files, groupSize < files ? groupSize : "All", seconds("stock"), seconds("ours"), ratio];
}

export async function measureLanguageServer() {
  const scratch = mkdtempSync(join(tmpdir(), "lombok-ts-lsp-"));
  try {
    const rows = [];
    for (const groupSize of [GROUP, Infinity]) {
      for (const files of [500, 1000, 2000])
        rows.push(await compare(join(scratch, `${files}-${groupSize}`), files, groupSize));
    }
    return table(
      [
        "Marked files",
        "That the open file imports, at any depth",
        "TypeScript 7, delomboked",
        "`lombok-ts lsp`",
        "Ratio",
      ],
      rows,
    );
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

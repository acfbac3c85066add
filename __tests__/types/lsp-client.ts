import { spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { environmentOf } from "../support/installed";
import { nativeRequire } from "../support/repository";

const { createMessageConnection } = nativeRequire("vscode-jsonrpc/node");

/** Starts a language server for an editor whose root is `root`, in the project at `directory`. */
export function connect(directory, capabilities, { root = "", command = ["lombok-ts", "lsp"], settings } = {}) {
  const cwd = join(directory, root);
  const child = spawn(command[0], command.slice(1), {
    cwd,
    env: environmentOf(directory),
    stdio: ["pipe", "pipe", "inherit"],
  });
  const connection = createMessageConnection(child.stdout, child.stdin);
  connection.onRequest((method, params) =>
    method === "workspace/configuration" ? params.items.map(() => settings ?? {}) : null,
  );
  connection.listen();
  const rootUri = pathToFileURL(cwd).href;
  const initialized = connection.sendRequest("initialize", { processId: null, rootUri, capabilities });
  return { child, connection, initialized };
}

/** An editor that watches no files, for the length of `work`. */
export async function withEditor(directory, options, work) {
  const capabilities = options.capabilities ?? { textDocument: { diagnostic: {} } };
  const { child, connection, initialized } = connect(directory, capabilities, options);
  const versions = {};
  const uriOf = (name) => (name.startsWith("untitled:") ? name : pathToFileURL(join(directory, name)).href);
  const ask = (method, name, rest) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(name) }, ...rest });
  function type(name, text) {
    const version = (versions[name] = (versions[name] ?? 0) + 1);
    const textDocument = { uri: uriOf(name), version };
    return version === 1
      ? connection.sendNotification("textDocument/didOpen", {
          textDocument: { ...textDocument, languageId: "typescript", text },
        })
      : connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
  }
  const findings = async (name) => (await ask("diagnostic", name)).items.filter(({ severity }) => severity < 3);
  const messages = async (name) => (await findings(name)).map(({ message }) => message);
  try {
    await initialized;
    await connection.sendNotification("initialized", {});
    return await work({ connection, ask, type, findings, messages, uriOf });
  } finally {
    connection.dispose();
    child.kill();
  }
}

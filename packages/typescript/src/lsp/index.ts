// `lombok-ts lsp`: TypeScript 7's language server loads no plugins, so this one stands between it and the editor.
import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { MessageConnection } from "vscode-jsonrpc/node";
import { ErrorCodes, ResponseError, createMessageConnection } from "vscode-jsonrpc/node";
import type { InitializeParams, InitializeResult } from "vscode-languageserver-protocol";
import { UsageError, findTypeScript } from "../installation";
import { Session } from "./session";

/** Serves on standard input and output until the editor leaves. */
export function runLanguageServer(): void {
  const editor = createMessageConnection(process.stdin, process.stdout);
  editor.onRequest("initialize", async (params: InitializeParams): Promise<InitializeResult> => {
    const uris = params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
    const roots = uris.filter((uri) => uri.startsWith("file:")).map((uri) => fileURLToPath(uri));
    const server = startServer(roots[0] ?? process.cwd());
    new Session(editor, server, roots, params.capabilities).start();
    // Offsets into JavaScript strings count UTF-16 units, which every client must support.
    const general = { ...params.capabilities.general, positionEncodings: ["utf-16"] };
    return server.sendRequest("initialize", { ...params, capabilities: { ...params.capabilities, general } });
  });
  editor.onClose(() => process.exit(0));
  editor.listen();
}

function startServer(root: string): MessageConnection {
  try {
    const { isNative, version, command } = findTypeScript(root);
    if (!isNative) {
      throw new UsageError(
        `lombok-ts lsp is for TypeScript 7, but this project has ${version}. ` +
          `Use your editor's usual TypeScript support, with "lombok-ts/ts-plugin" in the plugins of tsconfig.json.`,
      );
    }
    const child = spawn(process.execPath, [command, "--lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
    child.on("exit", (status) => process.exit(status ?? 1));
    return createMessageConnection(child.stdout, child.stdin);
  } catch (error) {
    throw error instanceof UsageError ? new ResponseError(ErrorCodes.InternalError, error.message) : error;
  }
}

// `lombok-ts lsp`: TypeScript 7's language server loads no plugins, so this one stands between it and the editor.
import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { ErrorCodes, ResponseError, createMessageConnection } from "vscode-jsonrpc/node";
import type { InitializeParams, InitializeResult } from "vscode-languageserver-protocol";
import type { Installation } from "../installation";
import { UsageError, findTypeScript } from "../installation";
import { Session } from "./session";

const WARNINGS = 4;

/** Serves on standard input and output until the editor leaves. */
export function runLanguageServer(): void {
  const editor = createMessageConnection(process.stdin, process.stdout);
  editor.onRequest("initialize", async (params: InitializeParams): Promise<InitializeResult> => {
    const uris = params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
    const roots = uris.filter((uri) => uri.startsWith("file:")).map((uri) => fileURLToPath(uri));
    const installation = nativeTypeScript(roots[0] ?? process.cwd());
    const child = spawn(process.execPath, [installation.command, "--lsp", "--stdio"], {
      stdio: ["pipe", "pipe", "inherit"],
    });
    child.on("exit", (status) => process.exit(status ?? 1));
    const server = createMessageConnection(child.stdout, child.stdin);
    new Session(editor, server, installation, roots, params.capabilities).start();
    // Offsets into JavaScript strings count UTF-16 units, which every client must support.
    const general = { ...params.capabilities.general, positionEncodings: ["utf-16"] };
    // TypeScript would log several lines for each file that is held open.
    const initializationOptions = { logVerbosity: WARNINGS, ...(params.initializationOptions as object | undefined) };
    return server.sendRequest("initialize", {
      ...params,
      initializationOptions,
      capabilities: { ...params.capabilities, general },
    });
  });
  editor.onClose(() => process.exit(0));
  editor.listen();
}

function nativeTypeScript(root: string): Installation {
  try {
    const installation = findTypeScript(root);
    const { isNative, version } = installation;
    if (!isNative) {
      throw new UsageError(
        `lombok-ts lsp is for TypeScript 7, but this project has ${version}. ` +
          `Use your editor's usual TypeScript support, with "lombok-ts/ts-plugin" in the plugins of tsconfig.json.`,
      );
    }
    return installation;
  } catch (error) {
    throw error instanceof UsageError ? new ResponseError(ErrorCodes.InternalError, error.message) : error;
  }
}

// What TypeScript's programs hold, which its language server tells only through its API.
import type { Explanation } from "@lombok-ts/checker";
import { answeredLater, explainWrongThis } from "@lombok-ts/checker";
import type { Node } from "typescript7/ast";
import type * as Async from "typescript7/async";
import type { MessageConnection } from "vscode-jsonrpc";
import type { Installation } from "../installation";

export class Programs {
  #api: Promise<Async.API<true>> | undefined;

  constructor(
    private readonly server: MessageConnection,
    private readonly installation: Installation,
  ) {}

  /** The files of all loaded projects, once that of `uri` is among them and up to date. */
  async fileNames(uri: string | undefined): Promise<string[]> {
    const connecting = this.#connect();
    // The API has a channel of its own. This also waits until the server has read what was sent before.
    if (uri !== undefined) await this.server.sendRequest("custom/projectInfo", { textDocument: { uri } });
    await connecting;
    return this.#inSnapshot(async (snapshot) => {
      const lists = await Promise.all(snapshot.getProjects().map(({ program }) => program.getSourceFileNames()));
      return lists.flat();
    });
  }

  /** @param end Where the finding ends, in the text that TypeScript has. */
  explainWrongThis(path: string, end: number): Promise<Explanation | undefined> {
    return this.#inSnapshot(async (snapshot) => {
      const project = await snapshot.getDefaultProjectForFile(path);
      const file = await project?.program.getSourceFile(path);
      if (!project || !file) return undefined;
      return answeredLater(
        explainWrongThis<Node, Async.Type, Async.Symbol>(
          {
            file,
            checker: project.checker,
            forEachChild: (node, visit) => node.forEachChild(visit),
            nameOf: ({ name }) => name,
          },
          end,
        ),
      );
    });
  }

  #connect(): Promise<Async.API<true>> {
    return (this.#api ??= this.server
      .sendRequest<{ pipe: string }>("custom/initializeAPISession", {})
      .then(({ pipe }) => (this.installation.load("async") as typeof Async).API.fromLSPConnection({ pipe })));
  }

  async #inSnapshot<Result>(work: (snapshot: Async.Snapshot) => Promise<Result>): Promise<Result> {
    const snapshot = await (await this.#connect()).getCurrentLanguageServerSnapshot();
    try {
      return await work(snapshot);
    } finally {
      await snapshot.dispose();
    }
  }
}

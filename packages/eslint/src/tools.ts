import { createRequire } from "node:module";
import { resolveFrom } from "@lombok-ts/checker";
import type ts from "typescript";

export interface Node {
  readonly type: string;
  range: [number, number];
  loc: unknown;
  parent?: Node | undefined;
}

export interface Parsed {
  readonly ast: Node;
  readonly visitorKeys: Readonly<Record<string, readonly string[] | undefined>>;
  readonly scopeManager: {
    readonly variables: readonly { readonly identifiers: readonly Node[]; eslintUsed: boolean }[];
  };
  readonly services: {
    readonly program?: ts.Program | null;
    readonly esTreeNodeToTSNodeMap: WeakMap<Node, ts.Node>;
    readonly tsNodeToESTreeNodeMap: Pick<WeakMap<ts.Node, Node>, "get" | "has">;
  };
}

export interface ParserOptions {
  readonly filePath?: string;
  readonly project?: boolean | string | readonly string[] | null;
  readonly projectService?: unknown;
  readonly programs?: readonly ts.Program[] | null;
  readonly projectFolderIgnoreList?: readonly string[];
  readonly tsconfigRootDir?: string;
}

/** The project's typescript-eslint, and the very TypeScript that it uses. */
export interface Tools {
  readonly parse: (text: string, options: ParserOptions) => Parsed;
  readonly typescript: typeof ts;
}

export function loadTools(): Tools {
  for (const from of [__filename, `${process.cwd()}/package.json`]) {
    const path = parserSeenFrom(from);
    if (path === undefined) continue;
    const load = createRequire(path);
    const { parseForESLint } = load(path) as { parseForESLint: Tools["parse"] };
    return { parse: parseForESLint, typescript: load("typescript") as typeof ts };
  }
  throw new Error(`lombok-ts/eslint-parser needs typescript-eslint. Run "npm install --save-dev typescript-eslint".`);
}

function parserSeenFrom(path: string): string | undefined {
  return resolveFrom(resolveFrom(path, "typescript-eslint") ?? path, "@typescript-eslint/parser");
}

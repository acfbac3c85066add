export default async function build({ bundle, write }) {
  await bundle("packages/eslint/src/index.ts", "eslint-parser.js");
  write(
    "eslint-parser.d.ts",
    `export declare const meta: { name: string; version: string };
export declare function parseForESLint(text: string, options?: unknown): { ast: unknown; scopeManager: unknown };
`,
  );
}

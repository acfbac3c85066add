export default async function build({ bundle }) {
  await Promise.all([
    bundle("packages/typescript/src/tsc/main.ts", "tsc.js", { banner: { js: "#!/usr/bin/env node" } }),
    // tsserver wants the module itself to be the function.
    bundle("packages/typescript/src/plugin/index.ts", "ts-plugin.js", {
      footer: { js: "module.exports = module.exports.init;" },
    }),
    bundle("packages/typescript/src/editor.ts", "editor.js"),
    bundle("packages/typescript/src/lsp/index.ts", "lsp.js"),
    bundle("packages/typescript/src/hosted/index.ts", "hosted.js"),
  ]);
}

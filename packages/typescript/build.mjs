export default async function build({ bundle }) {
  await Promise.all([
    bundle("packages/typescript/src/tsc/main.ts", "tsc.js", { banner: { js: "#!/usr/bin/env node" } }),
  ]);
}

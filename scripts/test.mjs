// Usage: node scripts/test.mjs quick|slow|stacks|editors [JEST ARGUMENTS]
// Jest's --selectProjects takes every word after it, so it cannot stand in package.json before the user's arguments.
import "./ready.mjs";

const [suite, ...args] = process.argv.slice(2);
const { run } = await import("jest");
await run([...args, "--selectProjects", suite]);

// Compiles generated files in a process of its own, and prints the time and the memory that this took, as JSON.
import { compile } from "./babel.mjs";
import { generatedFiles } from "./sources.mjs";

const compileAll = (size) => generatedFiles(size).map(({ text, filename }) => compile(text, filename).length);

compileAll({ files: 20, classes: 2, fields: 8 });
const start = performance.now();
compileAll(JSON.parse(process.argv[2]));
console.log(JSON.stringify({ time: performance.now() - start, memory: process.resourceUsage().maxRSS }));

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeProject } from "../support/project";
import { nativeRequire } from "../support/repository";
import { fc, runs } from "../support/seed";

const { Settings, features, formatDiagnostic } = nativeRequire("./dist/compiler.js");
const directory = writeProject({});

function read(bytes) {
  writeFileSync(join(directory, "lombok.config"), bytes);
  const { diagnostics } = new Settings(join(directory, "main.ts"), features, []);
  for (const diagnostic of diagnostics) expect(formatDiagnostic(diagnostic)).toMatch(/(error|warning): \S/);
  return diagnostics;
}

test("any bytes give settings or messages, and never a crash", () => {
  const word = fc.constantFrom(
    "import ",
    "clear ",
    "lombok.log.guard",
    "lombok.importSources",
    "config.stopBubbling",
    "__proto__",
    "=",
    "+=",
    "-=",
    "true",
    "#",
    "\n",
    "\r",
    " ",
    "\0",
    ".",
    "<",
    ">",
    "\uFEFF",
    "\u2028",
  );
  const nearlyValid = fc.array(word, { maxLength: 30 }).map((words) => Buffer.from(words.join("")));
  fc.assert(
    fc.property(fc.oneof(fc.uint8Array({ maxLength: 300 }), nearlyValid), (bytes) => void read(bytes)),
    runs(600),
  );
});

// A pattern that backtracks would make one of these run into the test's time limit.
test.each(["a", " ", "a ", "a\n", "a=1\n", "import a\n", "#", "lombok.", "lombok.importSources += a\n"])(
  "a file of the largest size, filled with %j",
  (piece) => {
    expect(read(`${piece.repeat(Math.floor((1024 * 1024 - 4) / piece.length))}\n!`).length).toBeGreaterThan(0);
  },
);

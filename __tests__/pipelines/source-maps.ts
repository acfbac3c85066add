// A program that prints stack traces, saved in the way that is hardest on positions.
const LINES = [
  'import { Builder, Data, Lazy, Log, NonNull, Synchronized, cleanup } from "lombok-ts";',
  "@Data @Builder @Log",
  "class Job {",
  "  /* 😀 */ @NonNull name: string;",
  '  @Lazy private readonly late: number = ["😀"].length + fail("lazy");',
  "  @Synchronized async run(): Promise<void> {",
  '    const file = cleanup({ close() {} }); await file, "😀😀", fail("locked");',
  "  }",
  '  report(): void { Job.log.info(`😀 ${fail("logged")}`); }',
  "  read(): number { return this.late; }",
  "}",
  "function fail(message: string): number { if (message) throw new Error(message); return 0; }",
  'const job = new Job("a");',
  "for (const action of [() => job.read(), () => job.run(), () => job.report(), () => job.setName(null!)]) {",
  "  Promise.resolve().then(action as () => void).catch((error) => console.log(error.stack));",
  "}",
];

export const AWKWARD = `\uFEFF${LINES.join("\r\n")}\r\n`;

/** Checks what AWKWARD, saved as main.ts, prints with source maps on. */
export function expectRightPositions(output) {
  const traces = output.split(/^(?=\w*Error: )/m);
  const places = (message) =>
    Array.from(traces.find((trace) => trace.includes(`: ${message}`)).matchAll(/main\.ts:(\d+:\d+)/g), ([, at]) => at);
  const placeOf = (text) => {
    const index = LINES.findIndex((line) => line.includes(text));
    return `${index + 1}:${LINES[index].indexOf(text) + 1}`;
  };
  for (const message of ["lazy", "locked", "logged"]) {
    expect(places(message).slice(0, 2)).toEqual([placeOf("new Error"), placeOf(`fail("${message}")`)]);
  }
  // Generated code points at its field.
  expect(places("name is marked non-null")[0]).toMatch(/^4:/);
}

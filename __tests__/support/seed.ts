import fc from "fast-check";

// The same cases on every run. FUZZ=20 runs twenty times as many, from a new seed that a failure prints.
const factor = Number(process.env.FUZZ ?? 1);

export function runs(count) {
  return { numRuns: count * factor, ...(factor === 1 && { seed: 20261220 }) };
}

export { fc };

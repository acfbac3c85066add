export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/** Two decimals where they mean something, and fewer as a ratio grows. */
export function rounded(ratio) {
  return ratio.toFixed(ratio < 3 ? 2 : ratio < 20 ? 1 : 0);
}

/** A figure beside its target. It is judged as it is printed. */
export function judged(figure, { atMost = Infinity, atLeast = 0 }) {
  const shown = rounded(figure);
  if (atMost === Infinity && atLeast === 0) return shown;
  const target = atLeast > 0 ? `≥ ${atLeast}` : `≤ ${atMost}`;
  return Number(shown) <= atMost && Number(shown) >= atLeast
    ? `${shown} (${target})`
    : `**${shown} (${target}: miss)**`;
}

export function table(head, rows) {
  return [
    `| ${head.join(" | ")} |`,
    `|${"---|".repeat(head.length)}`,
    ...rows.map((row) => `| ${row.join(" | ")} |`),
  ].join("\n");
}

import { rounded } from "./support/figures.mjs";

const [LEFT, WIDTH, ROW, TOP] = [300, 420, 24, 52];
const TICKS = [1, 10, 100, 1000];
const [OURS, PEER, TEXT] = ["#1f6feb", "#8c959f", "#24292f"];

const xOf = (ratio) =>
  Math.round(LEFT + (WIDTH * Math.log10(Math.min(Math.max(ratio, 0.5), 1000) / 0.5)) / Math.log10(2000));
const text = (x, y, content, rest = "") =>
  `<text x="${x}" y="${y}" fill="${TEXT}" ${rest}>${content.replaceAll("`", "")}</text>`;

/** One row a work: our time and the fastest peer's, as multiples of the hand-written time, on a log scale. */
export function drawChart(results) {
  const bottom = TOP + results.length * ROW;
  const grid = TICKS.flatMap((tick) => [
    `<path d="M${xOf(tick)} ${TOP - 6}V${bottom}" stroke="${tick === 1 ? TEXT : "#d8dee4"}"/>`,
    text(xOf(tick), bottom + 16, `${tick}×`, `text-anchor="middle"`),
  ]);
  const rows = results.flatMap(({ title, ours, peers }, index) => {
    const y = TOP + index * ROW + ROW / 2;
    const [peer] = peers.toSorted((a, b) => a.toHand - b.toHand);
    const dot = (ratio, color) => `<circle cx="${xOf(ratio)}" cy="${y}" r="5" fill="${color}"/>`;
    const label = `${rounded(ours)}×${peer ? ` (${peer.label} ${rounded(peer.toHand)}×)` : ""}`;
    return [
      text(LEFT - 10, y + 4, title, `text-anchor="end"`),
      peer ? dot(peer.toHand, PEER) : [],
      dot(ours, OURS),
      text(xOf(Math.max(ours, peer?.toHand ?? 0)) + 10, y + 4, label),
    ].flat();
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 920 ${bottom + 28}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="#fff"/>
${text(16, 24, "Time against hand-written code (lower is better)", `font-weight="bold"`)}
<circle cx="620" cy="20" r="5" fill="${OURS}"/>${text(630, 24, "lombok-ts")}
<circle cx="720" cy="20" r="5" fill="${PEER}"/>${text(730, 24, "Fastest alternative")}
${[...grid, ...rows].join("\n")}
</svg>
`;
}

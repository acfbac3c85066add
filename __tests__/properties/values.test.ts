import { load } from "../support/load";
import { fc, runs } from "../support/seed";

const { Box } = load(`@EqualsAndHashCode @AllArgsConstructor export class Box { value: unknown; }`);

/** A graph as a list of nodes that refer to each other by index. Few leaves and kinds, so that equal ones are common. */
const graph = fc.array(
  fc.record({
    kind: fc.constantFrom("box", "array", "set", "map", "record", "leaf"),
    links: fc.array(fc.nat(), { maxLength: 3 }),
    leaf: fc.constantFrom(0, NaN, "a", null),
  }),
  { minLength: 1, maxLength: 6 },
);

/** Builds the graph `copies` times over, each link leading into the next copy: it unfolds alike, with longer cycles. */
function materialize(nodes, copies = 1) {
  const create = {
    box: () => new Box(),
    array: () => [],
    set: () => new Set(),
    map: () => new Map(),
    record: () => ({}),
  };
  const layers = Array.from({ length: copies }, () =>
    nodes.map(({ kind, leaf }) => (kind === "leaf" ? leaf : create[kind]())),
  );
  layers.forEach((layer, depth) =>
    nodes.forEach(({ kind, links }, index) => {
      const targets = links.map((link) => layers[(depth + 1) % copies][link % nodes.length]);
      const value = layer[index];
      if (kind === "box") value.value = targets[0];
      if (kind === "array") value.push(...targets);
      if (kind === "set") for (const target of depth % 2 ? targets.toReversed() : targets) value.add(target);
      if (kind === "map") targets.forEach((target, at) => value.set(target, targets[at + 1]));
      if (kind === "record") targets.forEach((target, at) => (value[`k${at}`] = target));
    }),
  );
  return new Box(layers[0][0]);
}

test("a graph equals every unrolling of itself, and they hash alike", () => {
  fc.assert(
    fc.property(graph, fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 3 }), (nodes, left, right) => {
      const [a, b] = [materialize(nodes, left), materialize(nodes, right)];
      expect([a.equals(b), b.equals(a), a.hashCode()]).toEqual([true, true, b.hashCode()]);
    }),
    runs(500),
  );
});

/** Equality the slow way: start by taking all pairs to be equal, and strike out pairs until none differs. */
function referenceEquals(a, b) {
  const isObject = (value) => typeof value === "object" && value !== null;
  const isUnordered = (value) => value instanceof Set || value instanceof Map;
  const rows = (value) => (isUnordered(value) ? [...value.entries()] : Object.entries(value));
  const objects = new Set([a, b]);
  for (const value of objects) for (const item of rows(value).flat()) if (isObject(item)) objects.add(item);
  const related = new Map([...objects].map((value) => [value, new Set(objects)]));
  const alike = (x, y) => (isObject(x) && isObject(y) ? related.get(x).has(y) : Object.is(x, y));
  const pairOff = ([first, ...rest], others) =>
    first
      ? others.some(
          (other, at) =>
            alike(first[0], other[0]) && alike(first[1], other[1]) && pairOff(rest, others.toSpliced(at, 1)),
        )
      : others.length === 0;
  for (let changed = true; changed;) {
    changed = false;
    for (const [x, candidates] of related) {
      for (const y of candidates)
        if (x.constructor !== y.constructor || !pairOff(rows(x), rows(y))) changed = candidates.delete(y);
    }
  }
  return alike(a, b);
}

test("equals agrees with a slow reference, and so is an equivalence", () => {
  const nearby = fc
    .tuple(graph, graph, fc.nat())
    .map(([nodes, [other], at]) => [nodes, nodes.with(at % nodes.length, other)]);
  const verdicts = new Set();
  fc.assert(
    fc.property(nearby, ([left, right]) => {
      const [a, b] = [materialize(left), materialize(right, 2)];
      const expected = referenceEquals(a, b);
      verdicts.add(expected);
      expect([a.equals(b), b.equals(a)]).toEqual([expected, expected]);
      if (expected) expect(a.hashCode()).toBe(b.hashCode());
    }),
    runs(700),
  );
  expect(verdicts.size).toBe(2);
});

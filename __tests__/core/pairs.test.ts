import { build, buildError, capturing, load, testTypesOfLoaded } from "../support/load";
import { nativeRequire } from "../support/repository";

const { features } = nativeRequire("./dist/compiler.js");
const create = (A) => (A.builder ? A.builder().a(1).build() : new A(1));

/** Each class-level marker, with what shows that it took effect. */
const EFFECTS = {
  Data: (A) => create(A).getB() === "b" && create(A).equals(create(A)),
  Value: (A) => Object.isFrozen(create(A)),
  Getter: (A) => create(A).getB() === "b",
  Setter: (A) => Object.isFrozen(create(A)) || Object.hasOwn(A.prototype, "setB"),
  "Accessors({ chain: true })": (A, a = create(A)) => !a.setB || a.setB("c") === a,
  "NoArgsConstructor({ force: true })": (A) => new A().a === 0,
  RequiredArgsConstructor: (A) => new A(5).a === 5,
  AllArgsConstructor: (A) => new A(5, "c").b === "c",
  EqualsAndHashCode: (A) => create(A).hashCode() === create(A).hashCode(),
  ToString: (A) => String(create(A)).endsWith(", b=b)"),
  With: (A) => create(A).withB("c").b === "c",
  WithBy: (A) => create(A).withBBy((b) => b + b).b === "bb",
  Copy: (A) => create(A).copy({ b: "c" }).b === "c",
  Json: (A) => JSON.stringify(A.fromJSON({ a: 5 })) === '{"a":5,"b":"b"}',
  "Builder({ toBuilder: true })": (A) => create(A).toBuilder().b("c").build().a === 1,
  "SuperBuilder({ toBuilder: true })": (A) => create(A).toBuilder().b("c").build().a === 1,
  FieldNameConstants: (A) => typeof A.Fields === "object",
  Log: (A) => A.log.topic === "A",
  CustomLog: (A) => A.log === "A",
  StandardException: (A) => new A("m").message === "m" && A.prototype.name === "A",
  UtilityClass: (A) => A.b === "b",
};
const nameOf = (marker) => marker.replace(/\(.*/, "");
const CONSTRUCTING = [
  "Data",
  "Value",
  "NoArgsConstructor",
  "RequiredArgsConstructor",
  "AllArgsConstructor",
  "Builder",
  "SuperBuilder",
];
const OF_INSTANCES = [
  ...CONSTRUCTING,
  "Getter",
  "Setter",
  "Accessors",
  "EqualsAndHashCode",
  "ToString",
  "With",
  "WithBy",
  "Copy",
  "Json",
  "FieldNameConstants",
  "StandardException",
];

function isRefused(a, b) {
  const rivals = {
    Data: ["Value"],
    Builder: ["SuperBuilder"],
    Log: ["CustomLog"],
    StandardException: [...CONSTRUCTING, "With", "WithBy", "Copy", "Json"],
    UtilityClass: OF_INSTANCES,
  };
  return Boolean(rivals[a]?.includes(b) || rivals[b]?.includes(a));
}

test("the table has every class-level marker", () => {
  const onClass = [...features.markers].filter(
    ([name, { definition }]) => definition.on.includes("class") && !name.includes(".") && name === definition.name,
  );
  expect(Object.keys(EFFECTS).map(nameOf).toSorted()).toEqual(onClass.map(([name]) => name).toSorted());
});

const markers = Object.keys(EFFECTS);
test.each(markers.flatMap((first, index) => markers.slice(index + 1).map((second) => [first, second])))(
  "@%s with @%s",
  (first, second) => {
    const names = [first, second].map(nameOf);
    const project = (...order) => ({
      "lombok.config": "lombok.log.custom.declaration = ./log#create(NAME)",
      "log.ts": "export const create = (name: string) => name;",
      "main.ts": `${order.map((marker) => `@${marker}`).join(" ")} export class A ${names.includes("StandardException") ? "extends Error" : ""} {
      a${names.some((name) => CONSTRUCTING.includes(name)) ? ": number" : " = 1"}; b = "b";
    }`,
    });
    capturing(["warn"], () => {
      if (isRefused(...names)) {
        for (const files of [project(first, second), project(second, first)])
          expect(buildError(files)).toMatch(/@\w+|utility class/);
      } else {
        const { A } = load(project(first, second));
        expect([EFFECTS[first](A), EFFECTS[second](A)]).toEqual([true, true]);
        expect(build(project(second, first))).toBe(build(project(first, second)));
      }
    });
  },
);

testTypesOfLoaded();

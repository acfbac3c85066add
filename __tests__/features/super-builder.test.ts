import { buildError, load, testTypesOfLoaded } from "../support/load";

const HIERARCHY = {
  "entity.ts": `
    @SuperBuilder({ toBuilder: true })
    export abstract class Entity<Id extends string | number> { readonly id: Id; @Singular tags: readonly string[]; #version = 1; get version() { return this.#version; } }`,
  "person.ts": `
    import { Entity } from "./entity";
    @SuperBuilder export class Person<Id extends string | number> extends Entity<Id> { @NonNull name: string; greeting = \`hi \${this.name} \${this.id}\`; }`,
};

describe("across three files", () => {
  const { Employee, Person } = load({
    ...HIERARCHY,
    "main.ts": `
      import { Person } from "./person";
      export { Person };
      @SuperBuilder({ toBuilder: true }) export class Employee extends Person<number> { salary: number; }
      export const employee: Employee = Employee.builder().name("a").salary(1).tag("t").id(1).build().toBuilder().build();
      // @ts-expect-error an inherited field is missing
      export const noId = () => Employee.builder().name("a").salary(1).build();
      // @ts-expect-error the id is a number here
      export const wrongId = () => Employee.builder().id("1");`,
  });

  test("sets the fields of every level, in any order", () => {
    const employee = Employee.builder().salary(5).id(7).name("ana").tag("x").version(2).build();
    expect([employee instanceof Employee, employee.version]).toEqual([true, 2]);
    expect({ ...employee }).toEqual({ id: 7, tags: ["x"], name: "ana", greeting: "hi ana 7", salary: 5 });
    expect(() => Employee.builder().id(1).build()).toThrow("name is marked non-null");
  });

  test("a class without toBuilder loses no fields, in the middle or at the end", () => {
    const employee = Employee.builder().salary(5).id(7).name("ana").version(2).build();
    const copy = employee.toBuilder().tag("new").build();
    expect([{ ...copy }, copy.version]).toEqual([{ ...employee, tags: ["new"] }, 2]);
    const person = Person.builder().id("p").name("bo").build();
    expect(person.toBuilder().build()).toStrictEqual(person);
  });

  test("prints every level", () => {
    expect(String(Person.builder().id(1).name("a"))).toBe(
      "PersonBuilder(super=EntityBuilder(id=1, tags=undefined, version=undefined), name=a, greeting=undefined)",
    );
  });
});

test("a subclass can give a field a new default, and one that was required stays so", () => {
  const { near, far } = load({
    "animal.ts": `
      @SuperBuilder export class Animal { name: string; legs = 2; greeting = \`I am \${this.name}\`; }
      @SuperBuilder export class Cat extends Animal { name = "cat"; legs = 4; }`,
    "main.ts": `
      import { Animal, Cat } from "./animal";
      @SuperBuilder class Dog extends Animal { override name = "dog"; override legs = 4; }
      export const near = Cat.builder().name("Tom").build();
      export const far = Dog.builder().name("Rex").legs(3).build();
      // @ts-expect-error Animal's constructor needs the name
      export const nameless = () => Dog.builder().build();`,
  });
  expect([{ ...near }, { ...far }]).toEqual([
    { name: "Tom", legs: 4, greeting: "I am Tom" },
    { name: "Rex", legs: 3, greeting: "I am Rex" },
  ]);
});

test("goes with other constructors, @Data and @Value", () => {
  const { Base, Sub, Frozen } = load(`
    @Data @SuperBuilder @NoArgsConstructor export class Base { a: string; }
    @Data @EqualsAndHashCode({ callSuper: true }) @SuperBuilder @NoArgsConstructor @AllArgsConstructor export class Sub extends Base { b: number; c = true; }
    @Value @EqualsAndHashCode({ callSuper: true }) @SuperBuilder export class Frozen extends Base { d: number; }`);
  expect({ ...Sub.builder().a("x").b(1).build() }).toEqual({ a: "x", b: 1, c: true });
  expect([{ ...new Sub() }, { ...new Sub(2, false) }, new Base().a]).toEqual([
    { c: true },
    { b: 2, c: false },
    undefined,
  ]);
  expect(Object.isFrozen(Frozen.builder().a("x").d(1).build())).toBe(true);
});

test("the root may extend a class that has no builder", () => {
  const { Bus } = load(
    `import { EventEmitter } from "node:events"; @SuperBuilder export class Bus extends EventEmitter { name: string; }`,
  );
  expect(
    Bus.builder()
      .name("b")
      .build()
      .on("x", () => {}).name,
  ).toBe("b");
});

test("fills in hand-written builders", () => {
  const { Sub } = load(`
    class BaseBuilder { anonymous() { return this.name("?"); } }
    @SuperBuilder class Base { name: string; }
    export class SubBuilder { big() { return this.size(9); } }
    @SuperBuilder export class Sub extends Base { size: number; }
    Sub.builder().anonymous().big().build();`);
  expect({ ...Sub.builder().anonymous().big().build() }).toEqual({ name: "?", size: 9 });
});

test("an unmarked class in the middle of a chain is refused when the subclass is defined", () => {
  const files = {
    "base.ts": `@SuperBuilder class Base { a = 1; } export class Middle extends Base {}`,
    "main.ts": `import { Middle } from "./base"; @SuperBuilder export class Sub extends Middle {}`,
  };
  expect(() => load(files)).toThrow("Middle is between two @SuperBuilder classes");
});

test.each([
  ["class A { x: number; } @SuperBuilder class B extends A {}", "Put @SuperBuilder on A too"],
  ["@Builder class A { x: number; } @SuperBuilder class B extends A {}", "Put @SuperBuilder on A too"],
  ["@SuperBuilder class A { constructor() {} }", "must generate the constructor of A"],
  ["@SuperBuilder @Builder class A {}", "both @Builder and @SuperBuilder"],
  ["@SuperBuilder class A extends mixin(B) {}", "a superclass that has a name"],
  ["class ABuilder extends X {} @SuperBuilder class A {}", `Remove "extends"`],
])("%s is refused", (source, message) => expect(buildError(source)).toContain(message));

testTypesOfLoaded();

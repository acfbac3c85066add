// A library that an earlier release compiled runs on today's runtime, above and below classes that are compiled today.
import { join } from "node:path";
import { read } from "./support/files";
import { load } from "./support/load";
import { root } from "./support/repository";

const { Account, Cart, Circle, Heir, Savings, notes } = load(
  {
    "library.js": read(join(root, "fixtures/released"), "library.js"),
    "current.ts": `@With export class Current { #id = 1; readonly twice = this.#id * 2; id() { return this.#id; } }`,
    "main.ts": `import { Account, Shape } from "./library"; export * from "./library";
      @With export class Savings extends Account {
        rate = 1;
        @Synchronized async payInterest() { await null; await this.addTwice(this.rate); }
      }
      @SuperBuilder({ toBuilder: true }) export class Circle extends Shape { radius: number; }`,
  },
  { types: false },
);

test("its own classes work", async () => {
  const account = new Account().withOwner("bo");
  await Promise.all([account.addTwice(1), account.add(10)]);
  expect([account.read(), account.label]).toEqual(["bo 12", "of bo"]);
  const [cart, same] = [1, 2].map(() => Cart.builder().item("tea").build());
  expect([String(cart), cart.equals(same), cart.hashCode(), cart.get("tea")]).toEqual([
    "Cart(items=[tea], pin=***)",
    true,
    same.hashCode(),
    4,
  ]);
  notes.length = 0;
  cart.close();
  expect(notes).toEqual(["closed"]);
});

test("a subclass of today is copied, locked and built together with it", async () => {
  const original = new Savings().withBalance(5);
  notes.length = 0;
  const copy = original.withRate(2);
  expect(notes).toEqual(["checked"]);
  await Promise.all([copy.payInterest(), copy.add(10), copy.payInterest()]);
  expect([copy.read(), original.read()]).toEqual(["ana 23", "ana 5"]);
  const circle = Object.assign(Circle.builder().radius(1).build(), { color: undefined });
  expect({ ...circle.toBuilder().radius(2).build() }).toStrictEqual({ color: undefined, radius: 2 });
});

test("so is its subclass of a class of today", () => {
  const copy = new Heir().withId(4).withSize(2);
  expect([copy.id(), copy.twice, copy.size]).toEqual([4, 8, 2]);
});

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { babel } from "./support/babel";
import { build, load, testTypesOfLoaded } from "./support/load";
import { writeProject } from "./support/project";
import { nativeRequire } from "./support/repository";

/** Runs a program in Node itself, where libraries and the program share one set of globals. It prints JSON. */
function runInNode(source, { plugins = [], flags = [] } = {}) {
  const file = join(writeProject({}), "main.mjs");
  writeFileSync(file, build(source, { plugins }));
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, file], { encoding: "utf8" });
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

const legacyDecorators = () => [
  babel().module("babel-plugin-transform-typescript-metadata"),
  [babel().module("@babel/plugin-proposal-decorators"), { version: "legacy" }],
  [babel().module("@babel/plugin-transform-class-properties"), { loose: true }],
];

test("NestJS injects through a generated constructor, by its parameters' types and decorators", () => {
  const source = `
    import "reflect-metadata";
    import { Inject, Injectable, Module } from "@nestjs/common";
    import { NestFactory } from "@nestjs/core";
    @Injectable() class Clock { now() { return 12; } }
    @Injectable() @Log @RequiredArgsConstructor
    class Greeter {
      private readonly clock: Clock;
      private greeting = "noon is " + this.clock.now();
      greet() { return this.greeting; }
    }
    @RequiredArgsConstructor({ onParam: Inject("NAME") }) @Injectable() class Named { readonly name: string; }
    @Module({ providers: [Clock, Greeter, Named, { provide: "NAME", useValue: "ana" }] }) class App {}
    const app = await NestFactory.createApplicationContext(App, { logger: false, abortOnError: false });
    console.log(JSON.stringify([app.get(Greeter).greet(), app.get(Named).name]));`;
  expect(runInNode(source, { plugins: legacyDecorators() })).toEqual(["noon is 12", "ana"]);
});

test("class-validator's decorators work on a @Data class", () => {
  const source = `
    import "reflect-metadata";
    import { IsEmail, Min, validateSync } from "class-validator";
    @Data @Builder class User { @IsEmail() @NonNull email: string; @Min(18) age: number = 18; }
    const failed = (user: User) => validateSync(user).map(({ property }) => property);
    console.log(JSON.stringify([failed(new User("a@example.com")), failed(User.builder().email("no").age(1).build())]));`;
  expect(runInNode(source, { plugins: legacyDecorators() })).toEqual([[], ["email", "age"]]);
});

describe("Vue's reactive", () => {
  const { computed, reactive, toRaw } = nativeRequire("vue");
  const { Cart } = load(`
    const pause = () => new Promise((resolve) => setTimeout(resolve, 2));
    @Data @With export class Cart {
      events: string[] = [];
      total = 0;
      @EqualsAndHashCode.Exclude readonly other = new Lock();
      @Lazy prices = new Map([["tea", 4]]);
      @Synchronized async own(name: string) { this.events.push("+" + name); await pause(); await this.named(); this.events.push("-" + name); }
      @Synchronized("other") async named() { await this.nested(); }
      @Synchronized("other") async nested() { await pause(); }
    }`);

  test("the raw object and its proxy share one lock and one lazy value", async () => {
    const raw = new Cart();
    const proxy = reactive(raw);
    await Promise.all([proxy.own("proxy"), raw.own("raw"), proxy.own("again")]);
    expect(raw.events.join("")).toBe("+proxy-proxy+raw-raw+again-again");
    expect(toRaw(proxy.prices)).toBe(raw.prices);
  });

  test("generated members take part in tracking", () => {
    const proxy = reactive(new Cart());
    const view = computed(() => `${proxy.getTotal()} ${proxy.prices.size}`);
    expect(view.value).toBe("0 1");
    proxy.setTotal(5);
    expect(view.value).toBe("5 1");
    proxy.prices = new Map();
    expect(view.value).toBe("5 0");
    expect([proxy.equals(toRaw(proxy)), toRaw(proxy).equals(proxy), proxy.withTotal(6).total]).toEqual([true, true, 6]);
  });
});

describe("MobX", () => {
  const body = (fields, setUp) => `
    import { autorun, configure, makeAutoObservable, observable } from "mobx";
    configure({ enforceActions: "never" });
    @Data class Counter {
      readonly name: string;
      ${fields}
      @Lazy readonly label = "counter " + this.name;
      ${setUp}
      @Synchronized async add() { const before = this.count; await null; this.setCount(before + 1); }
    }
    const counter = new Counter("a");
    const seen: number[] = [];
    autorun(() => seen.push(counter.getCount()));
    await Promise.all([counter.add(), counter.add()]);
    console.log(JSON.stringify([seen, counter.label, String(counter), JSON.stringify(counter).includes("label")]));`;
  const EXPECTED = [[0, 1, 2], "counter a", "Counter(name=a, count=2)", false];

  test("with makeAutoObservable", () => {
    expect(runInNode(body("count = 0;", "@PostConstruct init() { makeAutoObservable(this); }"))).toEqual(EXPECTED);
  });

  test("with standard decorators", () => {
    const plugins = [[babel().module("@babel/plugin-proposal-decorators"), { version: "2023-11" }]];
    expect(runInNode(body("@observable accessor count = 0;", ""), { plugins })).toEqual(EXPECTED);
  });
});

describe("instances as data", () => {
  const { Point } = load(`
    @Data @EqualsAndHashCode({ cacheStrategy: "lazy" }) @With @Builder({ toBuilder: true }) export class Point {
      x: number;
      y: number;
      @Lazy get size() { return Math.hypot(this.x, this.y); }
      @Synchronized async touch() { return this.x; }
    }`);

  test("are Immutable.js keys", () => {
    const { Map, Set } = nativeRequire("immutable");
    const many = Array.from({ length: 50 }, (_, x) => [new Point(x, 0), x]);
    expect([Map(many).get(new Point(42, 0)), Set([new Point(1, 2), new Point(1, 2)]).size]).toEqual([42, 1]);
  });

  test("pass through structuredClone without their hidden state", async () => {
    const point = new Point(3, 4);
    expect([point.size, await point.touch(), point.hashCode()]).toEqual([5, 3, 3662]);
    expect(Reflect.ownKeys(structuredClone(point))).toEqual(["x", "y"]);
  });

  test("work when made from the prototype, as ORMs do", async () => {
    const [a, b] = [3, 6].map((x) => Object.assign(Object.create(Point.prototype), { x, y: (x * 4) / 3 }));
    expect([
      a.size,
      b.size,
      await a.touch(),
      a.equals(new Point(3, 4)),
      String(a.withY(1).toBuilder().build()),
    ]).toEqual([5, 10, 3, true, "Point(x=3, y=1)"]);
  });
});

test.each(["team.ts", "member.ts"])("marked files may import each other, starting from %s", (main) => {
  const files = {
    "lombok.config": "lombok.log.custom.declaration = ./team#createLog(NAME)",
    "team.ts": `import { Member } from "./member"; export { Member };
      export const createLog = (name: string) => [name];
      @Data @Builder export class Team { @Singular members: Member[]; @Lazy static readonly founder = new Member("ana"); }`,
    "member.ts": `import { Team } from "./team"; export { Team };
      @Data @CustomLog export class Member { readonly name: string; @Lazy readonly team = Team.builder().member(this).build(); }`,
  };
  const { Team, Member } = load(files, { main });
  expect([String(Team.founder.team), Member.log]).toEqual(["Team(members=[Member(name=ana)])", ["Member"]]);
});

test("a million lock calls leave no memory behind, under a memory cap", () => {
  const source = `
    class A {
      @Synchronized async call() { await null; }
      @Synchronized async nested() { await this.call(); }
      @Synchronized({ timeout: 60000 }) async timed() {}
      @Synchronized async relay(other: A, left: number, done: () => void) { await null; void Promise.resolve().then(() => {}).then(() => {}).then(() => left ? other.relay(this, left - 1, done) : done()); }
    }
    const a = new A();
    const used = () => (gc(), process.memoryUsage().heapUsed);
    const round = () => Promise.all(Array.from({ length: 1000 }, (_, n) => (n % 2 ? a.call() : n % 4 ? a.nested() : a.timed())));
    await round();
    const before = used();
    for (let n = 0; n < 1000; n++) await round();
    let during = 0;
    await new Promise<void>((done) => void a.relay(new A(), 200000, () => ((during = used()), done())));
    console.log(Math.max(used(), during) - before);`;
  expect(runInNode(source, { flags: ["--expose-gc", "--max-old-space-size=64"] })).toBeLessThan(1_000_000);
});

test("the limits on graphs hold under a memory cap", () => {
  const source = `
    @Data class Node { links: Node[] = []; }
    const chain = () => Array.from({ length: 50000 }).reduce((next: Node) => Object.assign(new Node(), { links: [next] }), new Node());
    const dense = Array.from({ length: 30 }, () => new Node());
    for (const node of dense) node.links = [...dense];
    const attempts = [() => chain().equals(chain()), () => chain().hashCode(), () => String(chain()), () => String(dense[0])];
    console.log(JSON.stringify(attempts.map((attempt) => { try { return attempt(); } catch (error) { return error.message; } })));`;
  const deep = expect.stringContaining("nested more than 2000 deep");
  expect(runInNode(source, { flags: ["--max-old-space-size=128"] })).toEqual([
    deep,
    deep,
    expect.stringContaining("…"),
    expect.stringContaining("…"),
  ]);
});

test("a chain of sets or maps that is too long for the stack says so", () => {
  const source = `
    @Data class Box { content: unknown; }
    const wrappers = [(x: unknown) => new Set([x]), (x: unknown) => new Map([[1, x]]), (x: unknown) => new Map([[x, 1]])];
    const chain = (wrap: (x: unknown) => unknown) => new Box(Array.from({ length: 5000 }).reduce(wrap, 1));
    const attempts = wrappers.flatMap((wrap) => [() => chain(wrap).equals(chain(wrap)), () => chain(wrap).hashCode()]);
    console.log(JSON.stringify(attempts.map((attempt) => { try { return attempt(); } catch (error) { return error.message; } })));`;
  expect(runInNode(source)).toEqual(Array(6).fill(expect.stringMatching(/^Objects are nested .* deep\. Exclude/)));
});

test.each([false, true])("immer's drafts have hidden state of their own (strict copies: %p)", (isStrict) => {
  const source = `
    import { immerable, produce, setUseStrictShallowCopy } from "immer";
    setUseStrictShallowCopy(${isStrict});
    @EqualsAndHashCode({ cacheStrategy: "lazy" }) class Cart {
      [immerable] = true;
      items = [1];
      @Lazy get size() { return this.items.length; }
      @Lazy note = "none";
      @Lazy readonly later = Promise.resolve(this.items.length);
      @Synchronized add(item: number) { this.items.push(item); }
    }
    const seen = [];
    const base = new Cart();
    const before = [base.size, base.hashCode(), await base.later];
    const next = produce(base, (draft) => {
      draft.hashCode();
      draft.add(2);
      draft.note = "given";
      seen.push(draft.size, draft.hashCode());
    });
    const last = produce(next, (draft) => draft.add(3));
    const isUnchanged = produce(last, (draft) => void [draft.size, draft.hashCode()]) === last;
    const after = [next.size, next.hashCode(), await next.later];
    console.log(JSON.stringify([before, seen, after, [base.note, next.note, last.note], isUnchanged]));`;
  expect(runInNode(source)).toEqual([[1, 91, 1], [2, 1053], [2, 1053, 2], ["none", "given", "given"], true]);
});

testTypesOfLoaded();

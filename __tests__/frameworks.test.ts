// Frameworks that create objects themselves, or keep state in them, against generated constructors and copies.
import { LEGACY, printedBy } from "./support/frameworks";
import { buildWarnings } from "./support/load";

describe("libraries that call a constructor with nothing", () => {
  const FORCE = "@NoArgsConstructor({ force: true })";
  const NAMES_THE_FIX = expect.stringContaining(`add ${FORCE}`);

  /** For each kind of class: a `User` with an id and a name, and the same one as the program itself would make it. */
  const KINDS = {
    "@Value": (force, id, name) => `
      @Value @AllArgsConstructor ${force} class User { ${id} id: number; ${name} @NonNull name: string; }
      const ana = () => new User(1, "ana");`,
    "@Data": (force, id, name) => `
      @Data @RequiredArgsConstructor ${force} class User { ${id} readonly id: number; ${name} @NonNull name: string; }
      const ana = () => new User(1, "ana");`,
    "@SuperBuilder": (force, id, name) => `
      @SuperBuilder @ToString @EqualsAndHashCode ${force} class Row { ${id} readonly id: number; }
      @SuperBuilder @ToString({ callSuper: true }) @EqualsAndHashCode({ callSuper: true }) ${force}
      class User extends Row { ${name} @NonNull readonly name: string; }
      const ana = () => User.builder().id(1).name("ana").build();`,
  };
  const REPORT = "[user instanceof User, { ...user }, user.equals(ana()), String(user) === String(ana())]";
  const FILLED = [true, { id: 1, name: "ana" }, true, true];

  describe.each(Object.keys(KINDS))("and a %s class", (kind) => {
    describe("class-transformer", () => {
      const program = (force, rest) => `
        import "reflect-metadata";
        import { Type, plainToInstance } from "class-transformer";
        ${KINDS[kind](force, "@Type(() => Number)", "")}
        class Team { @Type(() => User) members: User[]; }
        ${rest}`;

      test("fills it, nested too", () => {
        const rest = `
          const plain = { id: "1", name: "ana" };
          const users = [plainToInstance(User, plain), ...plainToInstance(Team, { members: [plain] }).members];
          print(users.map((user) => ${REPORT}));`;
        expect(printedBy(program(FORCE, rest), LEGACY)).toEqual([FILLED, FILLED]);
      });

      test("gets an error that names the fix without force", () => {
        const rest = `print(await failureOf(() => plainToInstance(User, { id: 1, name: "ana" })));`;
        expect(printedBy(program("", rest), LEGACY)).toEqual(NAMES_THE_FIX);
      });
    });

    describe("TypeORM", () => {
      const program = (force, rest) => `
        import { Column, DataSource, Entity, PrimaryColumn } from "typeorm";
        ${KINDS[kind](`@Entity() ${force}`, "@PrimaryColumn()", "@Column()")}
        const database = new DataSource({ type: "sqljs", entities: [User], synchronize: true });
        ${rest}`;

      test("stores and loads it", () => {
        const rest = `
          const users = (await database.initialize()).getRepository(User);
          await users.save(ana());
          const found = [await users.findOneByOrFail({ id: 1 }), users.create({ id: 1, name: "ana" })];
          print(found.map((user) => ${REPORT}));`;
        expect(printedBy(program(FORCE, rest), LEGACY)).toEqual([FILLED, FILLED]);
      });

      test("gets an error that names the fix without force", () => {
        const rest = "print(await failureOf(() => database.initialize()));";
        expect(printedBy(program("", rest), LEGACY)).toEqual(NAMES_THE_FIX);
      });
    });

    describe("Nest's ValidationPipe", () => {
      const program = (force, rest) => `
        import "reflect-metadata";
        import { ValidationPipe } from "@nestjs/common";
        import { IsInt, IsString } from "class-validator";
        ${KINDS[kind](force, "@IsInt()", "@IsString()")}
        const pipe = new ValidationPipe({ transform: true, whitelist: true });
        const receive = (body: object) => pipe.transform(body, { type: "body", metatype: User });
        ${rest}`;

      test("fills it, and refuses a body that lacks a field", () => {
        const rest = `
          const user = await receive({ id: 1, name: "ana", isAdmin: true });
          print([${REPORT}, await receive({ id: 1 }).catch((error) => error.getResponse().message)]);`;
        expect(printedBy(program(FORCE, rest), LEGACY)).toEqual([FILLED, ["name must be a string"]]);
      });

      test("gets an error that names the fix without force", () => {
        const rest = `print(await failureOf(() => receive({ id: 1, name: "ana" })));`;
        expect(printedBy(program("", rest), LEGACY)).toEqual(NAMES_THE_FIX);
      });
    });
  });
});

// Nest lets a subclass inherit tokens by position, hand-written or not. So where a superclass has one, Greeter does too.
describe("Nest injects through callSuper", () => {
  test.each([
    [
      "a generated constructor",
      `@RequiredArgsConstructor class Base { @Inject("CITY") protected readonly city: string; protected readonly clock: Clock; }`,
    ],
    [
      "a hand-written constructor",
      `class Base { constructor(@Inject("CITY") protected readonly city: string, protected readonly clock: Clock) {} }`,
    ],
    [
      "one of each",
      `class Root { constructor(@Inject("CITY") protected readonly city: string) {} }
       @RequiredArgsConstructor({ callSuper: true }) class Base extends Root { protected readonly clock: Clock; }`,
    ],
  ])("into %s above, by type and by token", (_, base) => {
    const source = `
      import "reflect-metadata";
      import { Inject, Injectable, Module } from "@nestjs/common";
      import { NestFactory } from "@nestjs/core";
      @Injectable() class Clock { now() { return 12; } }
      @Injectable() class Words { hello = "hello"; }
      ${base}
      @Injectable() @RequiredArgsConstructor({ callSuper: true })
      class Greeter extends Base {
        @Inject("NAME") private readonly name: string;
        @Inject(Words) private readonly words: Words;
        readonly greeting = [this.words.hello, this.name, this.city, this.clock.now()];
      }
      const values = [{ provide: "NAME", useValue: "ana" }, { provide: "CITY", useValue: "Oslo" }];
      @Module({ providers: [Clock, Words, Greeter, ...values] }) class App {}
      const app = await NestFactory.createApplicationContext(App, { logger: false, abortOnError: false });
      print(app.get(Greeter).greeting);`;
    // The greeting is made in the constructor, before Nest could inject into properties.
    const options = { copyableAnnotations: ["Inject"] };
    expect(printedBy(source, { ...LEGACY, options })).toEqual(["hello", "ana", "Oslo", 12]);
  });
});

describe.each([7, 8])(
  "on Babel %i, a class that calls Angular's inject() is copied outside an injection context",
  (major) => {
    test.each([
      [
        "with public fields",
        "",
        "readonly rates = inject(RATES); net = 100; gross() { return this.net * this.rates.tax; }",
      ],
      [
        "with #private fields",
        "",
        "readonly #rates = inject(RATES); #net = 100; gross() { return this.#net * this.#rates.tax; }",
      ],
      [
        "with an arrow function",
        "",
        "readonly rates = inject(RATES); net = 100; gross = () => this.net * this.rates.tax;",
      ],
      [
        "with #private fields and a constructor",
        "",
        "readonly #rates = inject(RATES); constructor(readonly net = 100, readonly same = inject(RATES)) {} gross() { return this.net * this.#rates.tax; }",
      ],
      ["in its superclass", "extends Base", "#net = 100; gross() { return this.#net * this.rates.tax; }"],
    ])("%s", (_, heritage, members) => {
      const source = `
      import { InjectionToken, Injector, inject, runInInjectionContext } from "@angular/core";
      const RATES = new InjectionToken<{ tax: number }>("rates");
      class Base { readonly rates = inject(RATES); }
      @With class Price ${heritage} { ${members} }
      const injector = Injector.create({ providers: [{ provide: RATES, useValue: { tax: 1.5 } }] });
      const price = runInInjectionContext(injector, () => new Price());
      print([price.withNet(10).withNet(20).gross(), price.gross(), await failureOf(() => new Price())]);`;
      expect(printedBy(source, { major })).toEqual([30, 150, expect.stringContaining("NG0203")]);
    });
  },
);

describe("a Sequelize model with declared fields", () => {
  const program = (marker, rest) => `
    import { DataTypes, Model, Sequelize } from "sequelize";
    import dialectModule from "sql.js-as-sqlite3";
    class User extends Model { declare id: number; ${marker} declare name: string; declare city: string; }
    const sequelize = new Sequelize({ dialect: "sqlite", dialectModule, logging: false });
    User.init({ name: DataTypes.STRING, city: DataTypes.STRING }, { sequelize, timestamps: false });
    await sequelize.sync();
    await User.create({ name: "ana", city: "Oslo" });
    const original = await User.findByPk(1);
    ${rest}`;
  const [ANA, BO] = ["ana", "bo"].map((name) => ({ id: 1, name, city: "Oslo" }));

  test("gets a warning that asks for construct", () => {
    expect(buildWarnings(program("@With", ""), { major: 8 })).toEqual([expect.stringContaining("construct")]);
  });

  test("with construct: true, gets a warning that the copy starts empty", () => {
    const warnings = buildWarnings(program("@With({ construct: true })", ""), { major: 8 });
    expect(warnings).toEqual([expect.stringContaining("starts as an empty User")]);
  });

  test("is copied with construct: false, and the original is untouched", () => {
    const rest = `
      const copy = original.withName("bo");
      const copied = [copy instanceof User, copy.toJSON()];
      copy.city = "Rome";
      const untouched = [original.toJSON(), original.changed()];
      await original.save();
      print([copied, untouched, await User.findAll()]);`;
    const source = program("@With({ construct: false })", rest);
    expect(printedBy(source, { major: 8 })).toEqual([[true, BO], [ANA, false], [ANA]]);
  });

  test("with construct: false, saving the copy updates the row", () => {
    const rest = `
      const copy = original.withName("bo");
      const changed = copy.changed();
      await copy.save();
      print([changed, await User.findAll(), original]);`;
    const source = program("@With({ construct: false })", rest);
    expect(printedBy(source, { major: 8 })).toEqual([["name"], [BO], ANA]);
  });
});

describe.each([7, 8])("on Babel %i, a copy through a constructor that calls makeAutoObservable", (major) => {
  const program = (rest) => `
    import { autorun, isAction, isComputedProp, isObservableProp, makeAutoObservable, runInAction } from "mobx";
    @With({ construct: true }) class Cart {
      count = 1;
      notes: string[] = [];
      constructor(public price: number) { makeAutoObservable(this); }
      get total() { return this.price * this.count; }
      add() { this.count++; }
      clear = () => { this.count = 0; };
    }
    const totalsOf = (cart: Cart) => { const seen: number[] = []; autorun(() => seen.push(cart.total)); return seen; };
    const original = new Cart(2);
    ${rest}`;

  test.each([
    ["a parameter", "withPrice(5)", [10, 15, 0]],
    ["another field", "withCount(7)", [14, 16, 0]],
  ])("is observable by itself, after a change of %s", (_, change, totals) => {
    const rest = `
      original.add();
      const seenInOriginal = totalsOf(original);
      const copy = original.${change};
      const seenInCopy = totalsOf(copy);
      copy.add();
      copy.clear();
      original.add();
      print([seenInCopy, seenInOriginal]);`;
    expect(printedBy(program(rest), { major })).toEqual([totals, [4, 6]]);
  });

  test("has the annotations and the other values of the original", () => {
    const rest = `
      runInAction(() => original.notes.push("gift"));
      const copy = original.withPrice(5);
      const observable = ["price", "count", "notes"].filter((name) => isObservableProp(copy, name));
      print([observable, isComputedProp(copy, "total"), isAction(copy.add), copy.notes]);`;
    expect(printedBy(program(rest), { major })).toEqual([["price", "count", "notes"], true, true, ["gift"]]);
  });
});

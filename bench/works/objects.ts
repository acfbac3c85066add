import { Builder as PatternBuilder } from "builder-pattern";
import { produce, setAutoFreeze } from "immer";
import { AllArgsConstructor, Builder, Copy, Getter, Value, With } from "lombok-ts";

@Builder
@Getter
@With
@Copy
@AllArgsConstructor
class User {
  readonly id: number;
  readonly name: string;
  readonly email: string;
  readonly age: number;
  readonly active: boolean;
  readonly city: string;
}

@Builder
@Getter
class PlainUser {
  readonly id: number;
  readonly name: string;
  readonly email: string;
  readonly age: number;
  readonly active: boolean;
  readonly city: string;
}

class HandUser {
  constructor(
    readonly id: number,
    readonly name: string,
    readonly email: string,
    readonly age: number,
    readonly active: boolean,
    readonly city: string,
  ) {}

  static builder() {
    return new HandBuilder();
  }

  getId() {
    return this.id;
  }

  getAge() {
    return this.age;
  }

  getName() {
    return this.name;
  }

  copy({
    id = this.id,
    name = this.name,
    email = this.email,
    age = this.age,
    active = this.active,
    city = this.city,
  } = {}) {
    return new HandUser(id, name, email, age, active, city);
  }

  withAge(age: number) {
    return age === this.age ? this : new HandUser(this.id, this.name, this.email, age, this.active, this.city);
  }
}

class HandBuilder {
  private _id = 0;
  private _name = "";
  private _email = "";
  private _age = 0;
  private _active = false;
  private _city = "";

  id(id: number) {
    this._id = id;
    return this;
  }

  name(name: string) {
    this._name = name;
    return this;
  }

  email(email: string) {
    this._email = email;
    return this;
  }

  age(age: number) {
    this._age = age;
    return this;
  }

  active(active: boolean) {
    this._active = active;
    return this;
  }

  city(city: string) {
    this._city = city;
    return this;
  }

  build() {
    return new HandUser(this._id, this._name, this._email, this._age, this._active, this._city);
  }
}

@Value
@With
class Point {
  x: number;
  y: number;
}

class HandPoint {
  constructor(
    readonly x: number,
    readonly y: number,
  ) {
    Object.freeze(this);
  }

  withX(x: number) {
    return x === this.x ? this : new HandPoint(x, this.y);
  }
}

/** Its constructor is hand-written, so a copy is made from the object's properties. */
@With
class Options {
  constructor(
    readonly host: string,
    readonly port: number,
  ) {}
}

class HandOptions {
  constructor(
    readonly host: string,
    readonly port: number,
  ) {}

  withPort(port: number) {
    return port === this.port ? this : new HandOptions(this.host, port);
  }
}

const many = <T>(make: (n: number) => T) => Array.from({ length: 64 }, (_, n) => make(n));
const plain = many((n) => new PlainUser(n, "ana", "a@example.com", 30, true, "Oslo"));
const users = many((n) => new User(n, "ana", "a@example.com", 30, true, "Oslo"));
const hands = many((n) => new HandUser(n, "ana", "a@example.com", 30, true, "Oslo"));
const records = hands.map((user) => ({ ...user }));
const points = many((n) => new Point(n, n));
const handPoints = many((n) => new HandPoint(n, n));
const options = many((n) => new Options("a", n));
const handOptions = many((n) => new HandOptions("a", n));
setAutoFreeze(false);

export const build = {
  ours: (n) => PlainUser.builder().id(n).name("ana").email("a@example.com").age(30).active(true).city("Oslo").build(),
  hand: (n) => HandUser.builder().id(n).name("ana").email("a@example.com").age(30).active(true).city("Oslo").build(),
  "builder-pattern": (n) =>
    PatternBuilder<HandUser>().id(n).name("ana").email("a@example.com").age(30).active(true).city("Oslo").build(),
};

export const construct = {
  ours: (n) => new PlainUser(n, "ana", "a@example.com", 30, true, "Oslo"),
  hand: (n) => new HandUser(n, "ana", "a@example.com", 30, true, "Oslo"),
};

export const getters = {
  ours: (n) => plain[n & 63].getId() + plain[n & 63].getAge() + plain[n & 63].getName().length,
  hand: (n) => hands[n & 63].getId() + hands[n & 63].getAge() + hands[n & 63].getName().length,
};

export const copy = {
  ours: (n) => users[n & 63].withAge(n + 100),
  hand: (n) => hands[n & 63].withAge(n + 100),
  immer: (n) => produce(records[n & 63], (draft) => void (draft.age = n + 100)),
};

export const copyOfTwo = {
  ours: (n) => users[n & 63].copy({ age: n + 100, city: "Bergen" }),
  hand: (n) => hands[n & 63].copy({ age: n + 100, city: "Bergen" }),
};

export const frozenCopy = {
  ours: (n) => points[n & 63].withX(n + 100),
  hand: (n) => handPoints[n & 63].withX(n + 100),
};

export const copyOfProperties = {
  ours: (n) => options[n & 63].withPort(n + 100),
  hand: (n) => handOptions[n & 63].withPort(n + 100),
};

export const memory = {
  ours: (n) => new User(n, "ana", "a@example.com", 30, true, "Oslo"),
  hand: (n) => new HandUser(n, "ana", "a@example.com", 30, true, "Oslo"),
};

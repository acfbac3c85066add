import { dequal } from "dequal";
import { deepEqual } from "fast-equals";
import { Data } from "lombok-ts";
import type { User as ImportedUser } from "./values";

@Data
export class User {
  id: number;
  age: number;
  active: boolean;
  name: string;
  email: string;
  city: string;
}

@Data
class Order {
  id: number;
  user: User;
  tags: string[];
}

@Data
class FarOrder {
  id: number;
  user: ImportedUser;
  tags: string[];
}

function hashText(text: string) {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}

class HandUser {
  constructor(
    public id: number,
    public age: number,
    public active: boolean,
    public name: string,
    public email: string,
    public city: string,
  ) {}

  equals(other: unknown) {
    if (other === this) return true;
    return (
      other instanceof HandUser &&
      this.id === other.id &&
      this.age === other.age &&
      this.active === other.active &&
      this.name === other.name &&
      this.email === other.email &&
      this.city === other.city
    );
  }

  hashCode() {
    let hash = (59 + this.id) | 0;
    hash = (Math.imul(hash, 59) + this.age) | 0;
    hash = (Math.imul(hash, 59) + (this.active ? 79 : 97)) | 0;
    hash = (Math.imul(hash, 59) + hashText(this.name)) | 0;
    hash = (Math.imul(hash, 59) + hashText(this.email)) | 0;
    return (Math.imul(hash, 59) + hashText(this.city)) | 0;
  }

  toString() {
    return `User(id=${this.id}, age=${this.age}, active=${this.active}, name=${this.name}, email=${this.email}, city=${this.city})`;
  }
}

class HandOrder {
  constructor(
    public id: number,
    public user: HandUser,
    public tags: string[],
  ) {}

  equals(other: unknown) {
    if (other === this) return true;
    if (!(other instanceof HandOrder) || this.id !== other.id || !this.user.equals(other.user)) return false;
    if (this.tags.length !== other.tags.length) return false;
    for (let at = 0; at < this.tags.length; at++) if (this.tags[at] !== other.tags[at]) return false;
    return true;
  }

  hashCode() {
    let tags = 1;
    for (let at = 0; at < this.tags.length; at++) tags = (Math.imul(tags, 31) + hashText(this.tags[at])) | 0;
    return (Math.imul((Math.imul(59 + this.id, 59) + this.user.hashCode()) | 0, 59) + tags) | 0;
  }

  toString() {
    return `Order(id=${this.id}, user=${this.user.toString()}, tags=[${this.tags.join(", ")}])`;
  }
}

/** Two lists of equal but distinct objects, so that every comparison goes to the last field. */
const twice = <T>(make: (n: number) => T) => [0, 1].map(() => Array.from({ length: 64 }, (_, n) => make(n)));
const [users, users2] = twice((n) => new User(n, 30, true, "ana", "ana@example.com", "Oslo"));
const [hands, hands2] = twice((n) => new HandUser(n, 30, true, "ana", "ana@example.com", "Oslo"));
const [records, records2] = twice((n) => ({ ...hands[n] }));
const [orders, orders2] = twice(
  (n) => new Order(n, new User(n, 30, true, "ana", "ana@example.com", "Oslo"), ["tea", "jam", "rye"]),
);
const [farOrders, farOrders2] = twice(
  (n) => new FarOrder(n, new User(n, 30, true, "ana", "ana@example.com", "Oslo"), ["tea", "jam", "rye"]),
);
const [handOrders, handOrders2] = twice(
  (n) => new HandOrder(n, new HandUser(n, 30, true, "ana", "ana@example.com", "Oslo"), ["tea", "jam", "rye"]),
);
const [orderRecords, orderRecords2] = twice((n) => ({ id: n, user: { ...hands[n] }, tags: ["tea", "jam", "rye"] }));

export const equalsFlat = {
  ours: (n) => users[n & 63].equals(users2[n & 63]),
  hand: (n) => hands[n & 63].equals(hands2[n & 63]),
  "fast-equals": (n) => deepEqual(records[n & 63], records2[n & 63]),
  dequal: (n) => dequal(records[n & 63], records2[n & 63]),
};

export const equalsNested = {
  ours: (n) => orders[n & 63].equals(orders2[n & 63]),
  hand: (n) => handOrders[n & 63].equals(handOrders2[n & 63]),
  "fast-equals": (n) => deepEqual(orderRecords[n & 63], orderRecords2[n & 63]),
  dequal: (n) => dequal(orderRecords[n & 63], orderRecords2[n & 63]),
};

export const equalsImported = { ...equalsNested, ours: (n) => farOrders[n & 63].equals(farOrders2[n & 63]) };

export const hashFlat = { ours: (n) => users[n & 63].hashCode(), hand: (n) => hands[n & 63].hashCode() };
export const hashNested = { ours: (n) => orders[n & 63].hashCode(), hand: (n) => handOrders[n & 63].hashCode() };
export const hashImported = { ...hashNested, ours: (n) => farOrders[n & 63].hashCode() };
export const textFlat = { ours: (n) => users[n & 63].toString(), hand: (n) => hands[n & 63].toString() };
export const textNested = { ours: (n) => orders[n & 63].toString(), hand: (n) => handOrders[n & 63].toString() };

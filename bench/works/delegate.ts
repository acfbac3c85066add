import { Delegate } from "lombok-ts";
import type { Tally as ImportedTally } from "./delegate";

export class Tally {
  total = 0;
  plus(amount: number) {
    return this.total + amount;
  }
  minus(amount: number) {
    return this.total - amount;
  }
}

class Local {
  @Delegate readonly tally: Tally = new Tally();
}

class Imported {
  @Delegate readonly tally: ImportedTally = new Tally();
}

class Crowded {
  @Delegate readonly tally: ImportedTally = new Tally();
}

// Uses up the call sites that a build gives to single methods.
for (let count = 0; count < 16; count++) {
  const crowded = new Crowded();
  crowded.tally[`other${count}`] = () => count;
  crowded[`other${count}`]();
}

class Hand {
  readonly tally = new Tally();
  plus(amount: number) {
    return this.tally.plus(amount);
  }
  minus(amount: number) {
    return this.tally.minus(amount);
  }
}

const [local, imported, crowded, hand] = [Local, Imported, Crowded, Hand].map((Type) =>
  Array.from({ length: 64 }, () => new Type()),
);

export const localType = {
  ours: (n) => local[n & 63].plus(n) + local[n & 63].minus(1),
  hand: (n) => hand[n & 63].plus(n) + hand[n & 63].minus(1),
};

export const importedType = {
  ours: (n) => imported[n & 63].plus(n) + imported[n & 63].minus(1),
  hand: (n) => hand[n & 63].plus(n) + hand[n & 63].minus(1),
};

export const lateMethods = { ...importedType, ours: (n) => crowded[n & 63].plus(n) + crowded[n & 63].minus(1) };

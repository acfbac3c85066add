import { createRequire } from "node:module";
import { Getter, Lazy } from "lombok-ts";
import { Memoize } from "typescript-memoize";

// Its ES module build cannot be loaded by Node.
const { LazyGetter } = createRequire(import.meta.url)("lazy-get-decorator");

class Circle {
  constructor(readonly radius: number) {}
  @Lazy get diameter(): number {
    return this.radius * 2;
  }
  @Lazy get square(): number {
    return this.radius * this.radius;
  }
}

class PrivateCircle {
  constructor(readonly radius: number) {}
  @Getter({ lazy: true }) readonly #diameter: number = this.radius * 2;
  @Getter({ lazy: true }) readonly #square: number = this.radius * this.radius;
}

class HandCircle {
  #diameter: number | undefined;
  #square: number | undefined;
  constructor(readonly radius: number) {}
  get diameter() {
    return (this.#diameter ??= this.radius * 2);
  }
  get square() {
    return (this.#square ??= this.radius * this.radius);
  }
}

class MemoizedCircle {
  constructor(readonly radius: number) {}
  get diameter() {
    return this.radius * 2;
  }
  get square() {
    return this.radius * this.radius;
  }
}

class LazyGetCircle {
  constructor(readonly radius: number) {}
  get diameter() {
    return this.radius * 2;
  }
  get square() {
    return this.radius * this.radius;
  }
}

// typescript-memoize is a legacy decorator and lazy-get-decorator a standard one, so each is applied by hand.
for (const name of ["diameter", "square"]) {
  const memoizing = Object.getOwnPropertyDescriptor(MemoizedCircle.prototype, name);
  Memoize()(MemoizedCircle.prototype, name, memoizing);
  Object.defineProperty(MemoizedCircle.prototype, name, memoizing);
  const { get } = Object.getOwnPropertyDescriptor(LazyGetCircle.prototype, name);
  Object.defineProperty(LazyGetCircle.prototype, name, { get: LazyGetter()(get, { kind: "getter", name }) });
}

for (const Type of [Circle, HandCircle, MemoizedCircle, LazyGetCircle]) {
  const circle = new Type(1);
  const first = circle.diameter;
  if (Object.assign(circle, { radius: 5 }).diameter !== first) throw new Error(`${Type.name} does not keep its value.`);
}

const [circles, hands, memoized, lazyGet] = [Circle, HandCircle, MemoizedCircle, LazyGetCircle].map((Type) =>
  Array.from({ length: 64 }, (_, n) => new Type(n)),
);

export const cachedRead = {
  ours: (n) => circles[n & 63].diameter,
  hand: (n) => hands[n & 63].diameter,
  "typescript-memoize": (n) => memoized[n & 63].diameter,
  "lazy-get-decorator": (n) => lazyGet[n & 63].diameter,
};

/** The object is part of the result, so that it has to exist. */
export const firstRead = {
  ours(n) {
    const circle = new Circle(n);
    return circle.diameter + circle.square >= 0 && circle;
  },
  hand(n) {
    const circle = new HandCircle(n);
    return circle.diameter + circle.square >= 0 && circle;
  },
  "typescript-memoize"(n) {
    const circle = new MemoizedCircle(n);
    return circle.diameter + circle.square >= 0 && circle;
  },
  "lazy-get-decorator"(n) {
    const circle = new LazyGetCircle(n);
    return circle.diameter + circle.square >= 0 && circle;
  },
};

export const firstPrivateRead = {
  ...firstRead,
  ours(n) {
    const circle = new PrivateCircle(n);
    return circle.getDiameter() + circle.getSquare() >= 0 && circle;
  },
};

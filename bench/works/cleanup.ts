import { cleanup } from "lombok-ts";

class Handle {
  users = 0;
  open() {
    this.users++;
    return this;
  }
  read(n: number) {
    return n + this.users;
  }
  close() {
    this.users--;
  }
  [Symbol.dispose]() {
    this.users--;
  }
}

const handles = Array.from({ length: 64 }, () => new Handle());

export const close = {
  ours(n) {
    const handle = cleanup(handles[n & 63].open());
    return handle.read(n);
  },
  hand(n) {
    const handle = handles[n & 63].open();
    try {
      return handle.read(n);
    } finally {
      handle.close();
    }
  },
  "Babel's using"(n) {
    using handle = handles[n & 63].open();
    return handle.read(n);
  },
};

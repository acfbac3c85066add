import type { Feature } from "@lombok-ts/core";

/** JavaScript has no checked exceptions, so there is nothing to generate. Like every marker, it is removed. */
export const sneakyThrows: Feature = {
  name: "sneaky-throws",
  markers: [
    {
      name: "SneakyThrows",
      on: ["method", "getter", "setter", "field"],
      options: { value: "decorators" },
      main: "value",
      usage: ["sneakyThrows"],
    },
  ],
};

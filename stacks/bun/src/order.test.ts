import { expect, test } from "bun:test";
import { Order } from "./order";

test("orders with the same fields are equal", () => {
  expect(new Order(1, "ana").equals(new Order(1, "ana"))).toBe(true);
});

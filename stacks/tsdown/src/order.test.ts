import { expect, test } from "vitest";
import { Order } from "./index";

test("orders with the same fields are equal", () => {
  expect(new Order(1, "ana").equals(new Order(1, "ana"))).toBe(true);
});

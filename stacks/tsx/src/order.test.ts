import assert from "node:assert";
import { test } from "node:test";
import { Order } from "./order.js";

test("orders with the same fields are equal", () => {
  assert.ok(new Order(1, "ana").equals(new Order(1, "ana")));
});

import { Test } from "@nestjs/testing";
import { ShopController, ShopModule } from "./shop.controller.js";

test("the controller gets its service", async () => {
  const module = await Test.createTestingModule({ imports: [ShopModule] }).compile();
  expect(module.get(ShopController).receipt().text).toBe("Order(id=1, customer=ana)");
});

import { Lock } from "lombok-ts";
import { expect, test, vi } from "vitest";
import { Order, Product } from "./order";
import { Shop } from "./shop";

const order = Order.builder().customer("ana").product(new Product("tea", 400)).build();

function shopWith(stock: number, charge: () => Promise<void>) {
  const close = vi.fn();
  const storage = { getItem: () => String(stock), setItem: (_: string, value: string) => (stock = Number(value)) };
  return { close, shop: new Shop({ showBusy: () => ({ close }), charge }, storage, new Lock()) };
}

test("the last item is sold once", async () => {
  const { shop } = shopWith(1, async () => {});
  expect(await Promise.all([shop.buy(order), shop.buy(order)])).toEqual(["Paid €4.00, 0 left", "Sold out"]);
});

test("a failed payment ends the busy state", async () => {
  const { shop, close } = shopWith(1, () => Promise.reject(new Error("declined")));
  await expect(shop.buy(order)).rejects.toThrow("declined");
  expect(close).toHaveBeenCalledOnce();
});

import { TestBed } from "@angular/core/testing";
import { Order, refuse } from "./order";
import { Shop } from "./shop";

test("the component gets its service", async () => {
  const fixture = TestBed.createComponent(Shop);
  await fixture.whenStable();
  expect(fixture.nativeElement.textContent).toBe("Order(id=1, customer=ana)");
});

test("an order is refused", () => {
  expect(() => refuse(new Order(2, "bo"))).toThrow("Refused bo");
});

import { Component, Injectable, input, output } from "@angular/core";
import { Getter, Lazy, RequiredArgsConstructor } from "lombok-ts";
import { Order } from "./order";

@Injectable({ providedIn: "root" })
export class Orders {
  @Lazy first = Order.builder().id(1).customer("ana").build();
}

@Component({ selector: "app-shop", template: "<p>{{ getOrders().first.toString() }}</p>" })
@RequiredArgsConstructor
export class Shop {
  @Getter private readonly orders: Orders;
  readonly title = input("Shop");
  closed = output();
}

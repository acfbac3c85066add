import { Controller, Get, Injectable, Module } from "@nestjs/common";
import { RequiredArgsConstructor } from "lombok-ts";
import { Order } from "./order.js";
import { Receipt } from "./receipt.dto.js";

@Injectable()
export class Orders {
  first(): Order {
    return Order.builder().id(1).customer("ana").build();
  }
}

@Controller()
@RequiredArgsConstructor
export class ShopController {
  private readonly orders: Orders;

  @Get()
  receipt(): Receipt {
    return new Receipt(String(this.orders.first()), 3);
  }
}

@Module({ controllers: [ShopController], providers: [Orders] })
export class ShopModule {}

import { Order, refuse } from "./order.js";

const order = Order.builder().id(1).customer("ana").build();
console.log(String(order));
try {
  refuse(order);
} catch (error) {
  console.log(error);
}

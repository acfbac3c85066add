import { Order, refuse } from "./order";

const order = Order.builder().id(1).customer("ana").build();
console.log(String(order));
try {
  refuse(order);
} catch (error) {
  console.log((error as Error).stack);
}

import { Order } from "@/app/order";
import { Basket } from "./basket";

export default function Page() {
  return (
    <main>
      <p>{String(Order.builder().id(1).customer("ana").build())}</p>
      <Basket />
    </main>
  );
}

import { createRoot } from "react-dom/client";
import { Order } from "./order.ts";

const order = Order.builder().id(1).customer("ana").build();
createRoot(document.getElementById("root")!).render(<p>{String(order)}</p>);

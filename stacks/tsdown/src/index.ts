export { Order, refuse } from "./order";

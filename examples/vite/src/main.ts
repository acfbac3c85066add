import { Order, Product } from "./order";
import { Shop, type Till } from "./shop";

const till: Till = {
  showBusy() {
    document.body.ariaBusy = "true";
    return { close: () => (document.body.ariaBusy = "false") };
  },
  charge: () => new Promise((paid) => setTimeout(paid, 100)),
};

// A Web Lock is shared by all the tabs of this site, as localStorage is.
const shop = new Shop(till, localStorage, { runExclusive: (task) => navigator.locks.request("stock", task) });
const tea = new Product("tea", 400);

document.querySelector("#offer")!.textContent = tea.toString();
document.querySelector("button")!.onclick = async () => {
  const receipt = document.createElement("li");
  receipt.textContent = await shop.buy(Order.builder().customer("ana").product(tea).build());
  document.querySelector("#receipts")!.append(receipt);
};

// An edit runs this module again, without reloading the page.
import.meta.hot?.accept();

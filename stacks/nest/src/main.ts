import { NestFactory } from "@nestjs/core";
import { DocumentBuilder, SwaggerModule } from "@nestjs/swagger";
import { Order, refuse } from "./order.js";
import { ShopModule } from "./shop.controller.js";

const app = await NestFactory.create(ShopModule, { logger: false });
const { components } = SwaggerModule.createDocument(app, new DocumentBuilder().build());
await app.listen(0, "127.0.0.1");
console.log(await (await fetch(await app.getUrl())).text());
console.log(JSON.stringify(components?.schemas));
await app.close();
try {
  refuse(new Order(2, "bo"));
} catch (error) {
  console.log(error);
}

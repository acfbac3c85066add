// A @Json class as the Standard Schema of real servers, over requests on the loopback address.
import { printedBy, LEGACY } from "./support/frameworks";
import { load, testTypesOfLoaded } from "./support/load";

const MODEL = `
  @Value @Json class Line { sku: string; count = 1; }
  @Value @Json({ naming: "snake_case" }) class Order {
    placedAt: Date; lines: Line[];
    @Json.Property({ access: "writeOnly" }) card: string;
    @PostConstruct check() { if (this.lines.length === 0) throw new Error("An order needs a line"); }
  }
  const reply = (order: Order) => ({ isReal: order instanceof Order && order.lines[0] instanceof Line, order });
  async function exchange(url: string) {
    const right = { placed_at: "2026-01-02", lines: [{ sku: "tea" }], card: "s3cret" };
    const answers = [];
    for (const body of [right, { ...right, lines: [{ sku: 1 }] }, { ...right, lines: [] }]) {
      const response = await fetch(url, { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) });
      answers.push([response.status, await response.json()]);
    }
    print(answers);
  }`;
const REPLY = { isReal: true, order: { placed_at: "2026-01-02T00:00:00.000Z", lines: [{ sku: "tea", count: 1 }] } };
const WRONG_SKU = "Expected a string, got a number";

test("Nest's StandardSchemaValidationPipe", () => {
  const answers = printedBy(
    `import "reflect-metadata";
    import { Body, Controller, Module, Post, StandardSchemaValidationPipe } from "@nestjs/common";
    import { NestFactory } from "@nestjs/core";
    ${MODEL}
    @Controller() class Orders { @Post() create(@Body({ schema: Order }) order: Order) { return reply(order); } }
    @Module({ controllers: [Orders] }) class App {}
    const app = await NestFactory.create(App, { logger: false });
    await app.useGlobalPipes(new StandardSchemaValidationPipe()).listen(0, "127.0.0.1");
    await exchange(await app.getUrl());
    await app.close();`,
    LEGACY,
  );
  expect(answers).toMatchObject([
    [201, REPLY],
    [400, { message: [`lines.0.sku: ${WRONG_SKU}`] }],
    [400, { message: ["An order needs a line"] }],
  ]);
  expect(JSON.stringify(answers)).not.toContain("s3cret");
});

test("Hono's validator", () => {
  const answers = printedBy(`
    import { serve } from "@hono/node-server";
    import { sValidator } from "@hono/standard-validator";
    import { Hono } from "hono";
    ${MODEL}
    const app = new Hono().post("/", sValidator("json", Order), (context) => context.json(reply(context.req.valid("json"))));
    const server = serve({ fetch: app.fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) =>
      exchange("http://127.0.0.1:" + port).finally(() => server.close()),
    );`);
  expect(answers).toMatchObject([
    [200, REPLY],
    [400, { error: [{ path: ["lines", 0, "sku"], message: WRONG_SKU }] }],
    [400, { error: [{ path: [] }] }],
  ]);
});

test("tRPC's input", () => {
  const answers = printedBy(`
    import { initTRPC } from "@trpc/server";
    import { createHTTPServer } from "@trpc/server/adapters/standalone";
    ${MODEL}
    const t = initTRPC.create();
    const server = createHTTPServer({ router: t.router({ create: t.procedure.input(Order).mutation(({ input }) => reply(input)) }) });
    server.listen(0, "127.0.0.1", () => exchange("http://127.0.0.1:" + server.address().port + "/create").finally(() => server.close()));`);
  expect(answers).toMatchObject([
    [200, { result: { data: REPLY } }],
    [400, { error: { message: WRONG_SKU } }],
    [400, {}],
  ]);
});

test("the class has the type that the standard asks for", () => {
  const { Order } = load(`
    import type { StandardSchemaV1 } from "@standard-schema/spec";
    import { initTRPC } from "@trpc/server";
    @Json export class Order { id = 0; }
    export const schema: StandardSchemaV1<unknown, Order> = Order;
    export const idOf = (order: StandardSchemaV1.InferOutput<typeof Order>): number => order.id;
    export const procedure = () => initTRPC.create().procedure.input(Order).query(({ input }): Order => input);`);
  expect(Order["~standard"]).toMatchObject({ version: 1, vendor: "lombok-ts" });
});

testTypesOfLoaded();

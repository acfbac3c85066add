import "reflect-metadata";
import assert from "node:assert/strict";
import { type } from "arktype";
import { Type, plainToInstance } from "class-transformer";
import { Data, Json, PostConstruct } from "lombok-ts";
import { z } from "zod";

@Data
@Json
class Line {
  sku: string;
  count: number;
  price: number;
}

@Data
@Json
class Order {
  id: number;
  customer: string;
  status: "open" | "shipped";
  lines: Line[];
  note?: string;
}

@Data
@Json
class DatedOrder {
  id: number;
  customer: string;
  status: "open" | "shipped";
  lines: Line[];
  note?: string;
  placed: Date;
}

/** A hook or a union takes the quick reader from a class. So does delombok. */
@Data
@Json
class SlowLine {
  sku: string;
  count: number;
  price: number;
  @PostConstruct check() {}
}

@Data
@Json
class SlowOrder {
  id: number;
  customer: string;
  status: "open" | "shipped";
  lines: SlowLine[];
  note?: string;
}

function wrong(key: string): never {
  throw new TypeError(`${key} is wrong`);
}

class HandLine {
  constructor(
    public sku: string,
    public count: number,
    public price: number,
  ) {}

  static fromJSON(value) {
    if (typeof value !== "object" || value === null || Array.isArray(value)) wrong("line");
    const { sku, count, price } = value;
    if (typeof sku !== "string") wrong("sku");
    if (!Number.isFinite(count)) wrong("count");
    if (!Number.isFinite(price)) wrong("price");
    return new HandLine(sku, count, price);
  }

  toJSON() {
    return { sku: this.sku, count: this.count, price: this.price };
  }
}

function checkOrder(value) {
  if (typeof value !== "object" || value === null || Array.isArray(value)) wrong("order");
  const { id, customer, status, lines, note } = value;
  if (!Number.isFinite(id)) wrong("id");
  if (typeof customer !== "string") wrong("customer");
  if (status !== "open" && status !== "shipped") wrong("status");
  if (!Array.isArray(lines)) wrong("lines");
  if (note !== undefined && typeof note !== "string") wrong("note");
}

class HandOrder {
  constructor(
    public id: number,
    public customer: string,
    public status: string,
    public lines: HandLine[],
    public note?: string,
  ) {}

  static fromJSON(value) {
    checkOrder(value);
    return new HandOrder(value.id, value.customer, value.status, value.lines.map(HandLine.fromJSON), value.note);
  }

  toJSON() {
    const { id, customer, status, lines, note } = this;
    const json: Record<string, unknown> = { id, customer, status, lines: lines.map((line) => line.toJSON()) };
    if (note !== undefined) json.note = note;
    return json;
  }
}

class HandDatedOrder {
  constructor(
    public id: number,
    public customer: string,
    public status: string,
    public lines: HandLine[],
    public note: string | undefined,
    public placed: Date,
  ) {}

  static fromJSON(value) {
    checkOrder(value);
    const placed = typeof value.placed === "string" ? new Date(value.placed) : wrong("placed");
    if (Number.isNaN(placed.getTime())) wrong("placed");
    return new HandDatedOrder(
      value.id,
      value.customer,
      value.status,
      value.lines.map(HandLine.fromJSON),
      value.note,
      placed,
    );
  }
}

/** The schemas check, and this then makes the instances. */
const instanceOf = ({ id, customer, status, lines, note }) =>
  new HandOrder(
    id,
    customer,
    status,
    lines.map(({ sku, count, price }) => new HandLine(sku, count, price)),
    note,
  );

const zodOrder = z.object({
  id: z.number(),
  customer: z.string(),
  status: z.enum(["open", "shipped"]),
  lines: z.array(z.object({ sku: z.string(), count: z.number(), price: z.number() })),
  note: z.string().optional(),
});

const arkOrder = type({
  id: "number",
  customer: "string",
  status: "'open' | 'shipped'",
  lines: type({ sku: "string", count: "number", price: "number" }).array(),
  "note?": "string",
});

class BareLine {}
class BareOrder {}
Type(() => BareLine)(BareOrder.prototype, "lines");

const parsed = (value) => JSON.parse(JSON.stringify(value));
const inputs = Array.from({ length: 64 }, (_, id) =>
  parsed({
    id,
    customer: `customer ${id}`,
    status: id % 2 ? "open" : "shipped",
    lines: ["tea", "jam", "rye"].map((sku, count) => ({ sku, count, price: id + 0.5 })),
    note: id % 4 ? undefined : "gift",
  }),
);
const dated = inputs.map((input, day) => parsed({ ...input, placed: new Date(1_780_000_000_000 + day * 86_400_123) }));
const orders = inputs.map((input) => Order.fromJSON(input));
const handOrders = inputs.map((input) => HandOrder.fromJSON(input));

export const read = {
  ours: (n) => Order.fromJSON(inputs[n & 63]),
  hand: (n) => HandOrder.fromJSON(inputs[n & 63]),
  zod: (n) => instanceOf(zodOrder.parse(inputs[n & 63])),
  arktype: (n) => instanceOf(arkOrder.assert(inputs[n & 63])),
  "class-transformer": (n) => plainToInstance(BareOrder, inputs[n & 63]),
};

export const readDated = {
  ours: (n) => DatedOrder.fromJSON(dated[n & 63]),
  hand: (n) => HandDatedOrder.fromJSON(dated[n & 63]),
};

export const readSlowly = {
  ours: (n) => SlowOrder.fromJSON(inputs[n & 63]),
  hand: read.hand,
  zod: read.zod,
};

export const write = {
  ours: (n) => orders[n & 63].toJSON(),
  hand: (n) => handOrders[n & 63].toJSON(),
};

for (const work of [read, readSlowly, write].flatMap(Object.values)) assert.deepEqual(parsed(work(4)), inputs[4]);
for (const work of Object.values(readDated)) assert.deepEqual(parsed(work(4)), dated[4]);

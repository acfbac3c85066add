import { readFile, writeFile } from "node:fs/promises";
import { Invoice, Line } from "./invoice";
import { Ledger } from "./ledger";

const PATH = "dist/ledger.csv";

const ana = Invoice.builder().customer("ana").iban("DE02 1203").line(new Line("tea", 400)).build();
const ben = ana.toBuilder().customer("ben").line(new Line("scone", 300)).build().setCountry("IE");

await writeFile(PATH, "");
const ledger = new Ledger(PATH);
await Promise.all([ledger.bookAll([ana, ana]), ledger.book(ben)]);
process.stdout.write(await readFile(PATH, "utf8"));

import { Mail } from "./mail";
import { Outbox } from "./outbox";

const mail = (subject: string) => Mail.builder().subject(subject).recipient("ana@example.com").build();

function setUp() {
  const connection = { deliver: jest.fn(async () => {}), quit: jest.fn() };
  const server = { logIn: jest.fn(async () => "token"), connect: () => connection };
  return { connection, server, outbox: new Outbox(server) };
}

test("equal mails are sent once, even at the same time", async () => {
  const { outbox } = setUp();
  const mails = [mail("Hello"), mail("Hello"), mail("Goodbye")];
  expect(await Promise.all(mails.map((each) => outbox.send(each)))).toEqual([true, false, true]);
});

test("it logs in on first use, and only then", async () => {
  const { outbox, server } = setUp();
  expect(server.logIn).not.toHaveBeenCalled();
  await outbox.send(mail("Hello"));
  await outbox.send(mail("Goodbye"));
  expect(server.logIn).toHaveBeenCalledTimes(1);
});

test("a failed delivery closes the connection", async () => {
  const { outbox, connection } = setUp();
  connection.deliver.mockRejectedValue(new Error("mailbox full"));
  await expect(outbox.send(mail("Hello"))).rejects.toThrow("mailbox full");
  expect(connection.quit).toHaveBeenCalledTimes(1);
});

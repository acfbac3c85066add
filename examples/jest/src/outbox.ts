import { Lazy, Log, RequiredArgsConstructor, Synchronized, cleanup } from "lombok-ts";
import type { Mail } from "./mail";

export interface Server {
  logIn(): Promise<string>;
  connect(token: string): { deliver(mail: Mail): Promise<void>; quit(): void };
}

@Log
@RequiredArgsConstructor
export class Outbox {
  private readonly server: Server;
  private readonly sent: Mail[] = [];

  @Lazy private readonly token = this.server.logIn();

  /** Sends a mail, unless an equal one has been sent. */
  @Synchronized
  async send(mail: Mail): Promise<boolean> {
    if (this.sent.some((earlier) => earlier.equals(mail))) return false;
    const connection = cleanup(this.server.connect(await this.token), "quit");
    await connection.deliver(mail);
    this.sent.push(mail);
    Outbox.log.debug(`sent ${mail}`);
    return true;
  }
}

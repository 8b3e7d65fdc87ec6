import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { createInterface } from "node:readline";
import type * as vscode from "vscode";
import { until } from "./until.js";

/** Runs a function in the extension host. It travels as text, so it sees its arguments and nothing else. */
export type Host = <Args extends unknown[], Result>(
  run: (api: typeof vscode, ...args: Args) => Result,
  ...args: Args
) => Promise<Awaited<Result>>;

export interface Bridge {
  readonly port: number;
  readonly host: Host;
  /** Forgets the present extension host, so that the next call waits for a new one. */
  drop(): void;
  close(): void;
}

interface Reply {
  readonly id: number;
  readonly value?: unknown;
  readonly error?: string;
}

/** Listens for the driver extension. */
export async function openBridge(): Promise<Bridge> {
  const waiting = new Map<number, (reply: Reply) => void>();
  let current: Socket | undefined;
  let calls = 0;

  const server = createServer((socket) => {
    current = socket;
    createInterface({ input: socket })
      .on("line", (line) => {
        const reply: Reply = JSON.parse(line);
        waiting.get(reply.id)?.(reply);
      })
      .on("error", () => socket.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  const host: Host = async (run, ...args) => {
    const socket = await until("the extension host to start", () => current, 180_000);
    const id = calls++;
    socket.write(`${JSON.stringify({ id, source: String(run), args })}\n`);
    const reply = await new Promise<Reply>((resolve) => waiting.set(id, resolve));
    waiting.delete(id);
    if (reply.error !== undefined) throw new Error(`In the extension host: ${reply.error}`);
    return reply.value as never;
  };
  const drop = () => {
    current?.destroy();
    current = undefined;
  };
  return {
    port: (server.address() as AddressInfo).port,
    host,
    drop,
    close() {
      drop();
      server.close();
    },
  };
}

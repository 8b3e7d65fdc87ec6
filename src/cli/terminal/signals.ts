const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Holds Ctrl+C back until some short work is done, so that it leaves no temporary file behind. */
export async function uninterrupted(work: () => Promise<void>): Promise<void> {
  let held: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => {
    held = signal;
  };
  for (const signal of signals) process.on(signal, hold);
  try {
    await work();
  } finally {
    // Signals are delivered when the event loop polls, which it has surely done by the second turn.
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
    for (const signal of signals) process.off(signal, hold);
    if (held !== undefined) process.kill(process.pid, held);
  }
}

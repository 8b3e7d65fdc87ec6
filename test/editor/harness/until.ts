import { setTimeout as pause } from "node:timers/promises";

/** How long a condition may take. It is generous because it only costs time when a test fails. */
export const patience = Number(process.env.MODELSMITH_TEST_PATIENCE ?? 90_000);

/** Repeats an attempt until it stops throwing, and throws its last error when time is up. */
export async function eventually<Result>(attempt: () => Result, limit = patience): Promise<Awaited<Result>> {
  const deadline = Date.now() + limit;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await pause(100);
    }
  }
}

/** Waits for a truthy value. */
export function until<Result>(what: string, probe: () => Result, limit = patience) {
  return eventually(async () => {
    const value = await probe();
    if (!value) throw new Error(`Gave up waiting for ${what}`);
    return value;
  }, limit);
}

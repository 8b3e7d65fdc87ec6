/** In bytes. A smaller input is done before V8 optimises anything, and a larger one repays all that it does. */
const shortRun = { least: 128 * 1024, most: 16 * 1024 * 1024 };

/**
 * A run of under a second is over before most optimising pays for its compile time, or a larger young heap for the
 * memory that the system must hand over. The flags were measured on V8 11.3 (Node.js 20) alone, and V8 complains of a
 * flag that it does not know, so other versions keep their defaults.
 */
export async function tuneForShortRun(size: number | undefined): Promise<void> {
  if (size === undefined || size < shortRun.least || size > shortRun.most || !process.versions.v8.startsWith("11.3."))
    return;
  const { setFlagsFromString } = await import("node:v8");
  setFlagsFromString("--no-turbo-inlining");
  setFlagsFromString("--interrupt-budget=200000");
  setFlagsFromString("--semi-space-growth-factor=1");
}

// Loaded before the program that is measured. As that exits, it writes what it cost to descriptor 3.
import { existsSync, readFileSync, writeSync } from "node:fs";

process.on("exit", () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  // On Linux maxRSS starts from the size of the parent, so the kernel's own peak for this program is the true one.
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  const kilobytes = Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? maxRSS);
  writeSync(3, JSON.stringify({ cpu: (userCPUTime + systemCPUTime) / 1000, peak: kilobytes * 1024 }));
});

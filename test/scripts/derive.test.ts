import fs from "node:fs";
import { expect, test } from "vitest";
import { derivedFiles } from "../../scripts/derive/files.js";

test.each(Object.entries(derivedFiles))("%s is as `npm run derive` writes it", (file, derive) => {
  const current = fs.readFileSync(file, "utf8").replaceAll("\r\n", "\n");
  expect(current).toBe(derive(current));
});

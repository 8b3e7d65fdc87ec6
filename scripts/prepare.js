// npm runs this on `npm install` in a checkout, on `npm pack`, and when it installs the package from a git URL.
// Plain JavaScript, because it may run before anything that could load TypeScript is installed.
import { execSync } from "node:child_process";

execSync("npm run -s build", { stdio: ["ignore", 2, 2] });

// Connects to the test runner, and runs each function that it is sent with the real `vscode` API.
const { connect } = require("node:net");
const { createInterface } = require("node:readline");
const vscode = require("vscode");

exports.activate = () => {
  const socket = connect(Number(process.env.MODELSMITH_DRIVER_PORT), "127.0.0.1");
  createInterface({ input: socket }).on("line", async (line) => {
    const { id, source, args } = JSON.parse(line);
    const reply = (outcome) => socket.write(`${JSON.stringify({ id, ...outcome })}\n`);
    try {
      // tsx wraps named functions in a call to `__name`, which stays behind in the runner.
      const run = new Function("__name", `return ${source}`)((value) => value);
      reply({ value: await run(vscode, ...args) });
    } catch (error) {
      reply({ error: String(error?.stack ?? error) });
    }
  });
};

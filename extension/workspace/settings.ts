import { type Uri, workspace } from "vscode";
import { defaultOptions, type Options, optionEntries } from "../../src/options/options.js";
import { optionFault } from "../../src/options/resolve.js";
import { isEqual } from "../equal.js";
import { refuse } from "../ui/messages.js";
import { scopeOf } from "./files.js";

/** The settings for a file that differ from the defaults. `keyAccess` counts whenever it is set, since unset it follows tsconfig.json. */
export function settingsFor(uri: Uri | undefined): Partial<Options> {
  const settings = workspace.getConfiguration("modelsmith", scopeOf(uri));
  const changed = optionEntries.flatMap(([name]) => {
    // Through JSON, because VS Code hands out objects as proxies, which cannot cross to a worker.
    const value: unknown = JSON.parse(JSON.stringify(settings.get(name) ?? null));
    const { globalValue, workspaceValue, workspaceFolderValue } =
      (name === "keyAccess" && settings.inspect(name)) || {};
    const isSet = (workspaceFolderValue ?? workspaceValue ?? globalValue) !== undefined;
    if (value === null || (!isSet && isEqual(value, defaultOptions[name]))) return [];
    const fault = optionFault(name, value);
    return fault === undefined ? [[name, value]] : refuse(`the setting modelsmith.${name} is not valid: ${fault}`);
  });
  return Object.fromEntries(changed);
}

import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Host } from "./bridge.js";
import { writeFiles } from "./files.js";
import { project } from "./paths.js";
import { Screen } from "./screen.js";
import { eventually, until } from "./until.js";
import type { Window } from "./window.js";

/** What a test works with: its own folder, the `vscode` API, and the screen. Paths are relative to the folder. */
export class Editor {
  readonly host: Host;
  readonly screen: Screen;
  readonly folder: string;

  constructor(
    readonly window: Window,
    name: string,
  ) {
    this.host = window.host;
    this.screen = new Screen(window.page, (command) => this.run(command));
    this.folder = join(window.root, "shop", name);
  }

  /** Closes every editor, and drops what is not saved. */
  async closeAll(): Promise<void> {
    const discard = this.screen.page.getByRole("button", { name: "Don't Save" });
    const closing = this.run("workbench.action.closeAllGroups").then(() => true);
    await until("the editors to close", async () => {
      if (await discard.isVisible()) await discard.click({ timeout: 5000 });
      return Promise.race([closing, false]);
    });
    await this.run("workbench.action.closePanel");
  }

  /** Closes and deletes whatever an earlier test left. */
  async reset(): Promise<void> {
    await this.closeAll();
    for (const name of ["shop", "blog"]) {
      const folder = join(this.window.root, name);
      if (existsSync(join(folder, ".vscode/settings.json"))) {
        const settings = JSON.parse(readFileSync(join(folder, ".vscode/settings.json"), "utf8"));
        await this.configure(Object.fromEntries(Object.keys(settings).map((key) => [key, null])), folder);
      }
      for (const entry of readdirSync(folder).filter((entry) => entry !== ".vscode")) {
        rmSync(join(folder, entry), { recursive: true, force: true });
      }
    }
    await this.run("notifications.showList");
    await this.run("notifications.clearAll");
    this.write({ "package.json": { private: true } });
  }

  path(name: string): string {
    return resolve(this.folder, name);
  }

  write(files: Record<string, unknown>): void {
    writeFiles(this.folder, files);
  }

  read(name: string): string {
    return readFileSync(this.path(name), "utf8");
  }

  exists(name: string): boolean {
    return existsSync(this.path(name));
  }

  /** Makes one of this project's packages a dependency of the test's folder. */
  install(name: string): void {
    const installed = join(project, "node_modules", name);
    const { version } = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));
    this.write({ "package.json": { private: true, dependencies: { [name]: `^${version}` } } });
    const link = this.path(join("node_modules", name));
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(installed, link, "junction");
  }

  /** Changes the settings of the workspace folder that holds `where`. Null removes one. */
  async configure(settings: Record<string, unknown>, where = "."): Promise<void> {
    await this.host(
      async ({ ConfigurationTarget, Uri, workspace }, path, settings) => {
        for (const [key, value] of Object.entries(settings)) {
          const configuration = workspace.getConfiguration(undefined, Uri.file(path));
          await configuration.update(key, value ?? undefined, ConfigurationTarget.WorkspaceFolder);
        }
      },
      this.path(where),
      settings,
    );
  }

  /** Runs a command to its end. */
  async run(command: string, ...args: unknown[]): Promise<void> {
    await this.host(async ({ commands }, id, args) => void (await commands.executeCommand(id, ...args)), command, args);
  }

  /** Starts a command that will ask something. */
  async start(command: string, ...args: unknown[]): Promise<void> {
    await this.host(({ commands }, id, args) => void commands.executeCommand(id, ...args), command, args);
  }

  /** Waits for the extension, which VS Code starts in the background when a file of its languages opens. */
  async activated(): Promise<void> {
    await until("activation", () =>
      // Its commands are registered together with everything else, in whichever extension host it runs.
      this.host(async ({ commands }) => (await commands.getCommands()).includes("_modelsmith.run")),
    );
  }

  /** Shows a file in the first column, with the cursor just inside the first `at`. */
  async open(name: string, at?: string): Promise<void> {
    await this.host(async ({ Uri, window }, path) => {
      await window.showTextDocument(Uri.file(path), { viewColumn: 1, preview: false });
    }, this.path(name));
    if (/\.(json[cl]?|tsx?|ya?ml)$/.test(name)) await this.activated();
    if (at !== undefined) await this.select(at, false);
  }

  async openUntitled(content: string, language: string): Promise<void> {
    await this.host(
      async ({ window, workspace }, options) => {
        await window.showTextDocument(await workspace.openTextDocument(options), 1);
      },
      { content, language },
    );
    if (language === "json" || language === "yaml") await this.activated();
  }

  async revealInExplorer(name: string): Promise<void> {
    await this.host(async ({ commands, Uri }, path) => {
      await commands.executeCommand("workbench.files.action.refreshFilesExplorer");
      await commands.executeCommand("revealInExplorer", Uri.file(path));
    }, this.path(name));
  }

  async copy(text: string): Promise<void> {
    await this.host(({ env }, text) => env.clipboard.writeText(text), text);
  }

  /** Selects the first `text` in the active editor, or only puts the cursor after its first character. */
  async select(text: string, whole = true): Promise<void> {
    await this.host(
      ({ Selection, window }, text, whole) => {
        const editor = window.activeTextEditor;
        const offset = editor?.document.getText().indexOf(text) ?? -1;
        if (editor === undefined || offset < 0) throw new Error(`The active editor has no ${text}`);
        const at = (step: number) => editor.document.positionAt(offset + step);
        editor.selection = whole ? new Selection(at(0), at(text.length)) : new Selection(at(1), at(1));
      },
      text,
      whole,
    );
  }

  /** Replaces the first `from` in a file's buffer, without saving. */
  async replace(name: string, from: string, to: string): Promise<void> {
    await this.host(
      async ({ Range, WorkspaceEdit, workspace }, path, from, to) => {
        const document = await workspace.openTextDocument(path);
        const offset = document.getText().indexOf(from);
        if (offset < 0) throw new Error(`${path} has no ${from}`);
        const edit = new WorkspaceEdit();
        edit.replace(
          document.uri,
          new Range(document.positionAt(offset), document.positionAt(offset + from.length)),
          to,
        );
        if (!(await workspace.applyEdit(edit))) throw new Error(`${path} refused the edit`);
      },
      this.path(name),
      from,
      to,
    );
  }

  async save(name: string): Promise<void> {
    assert(
      await this.host(async ({ workspace }, path) => (await workspace.openTextDocument(path)).save(), this.path(name)),
    );
  }

  /** Undoes one step in the active editor, which must leave this text. */
  async undo(expected: string): Promise<void> {
    await this.run("undo");
    await eventually(async () => assert.equal((await this.active()).text, expected));
  }

  /** The active editor's state. */
  active() {
    return until("an active editor", () =>
      this.host(({ window }) => {
        if (window.activeTextEditor === undefined) return undefined;
        const { document, selection, viewColumn } = window.activeTextEditor;
        return {
          path: document.uri.fsPath,
          text: document.getText(),
          language: document.languageId,
          untitled: document.isUntitled,
          column: viewColumn,
          cursor: [selection.active.line + 1, selection.active.character + 1],
        };
      }),
    );
  }

  /** Waits for the unsaved document that Generate Model opens. */
  generated() {
    return until("a generated document", async () => {
      const active = await this.active();
      return active.untitled && active.column === 2 && active.text !== "" ? active : undefined;
    });
  }

  /** Waits until the preview's text matches, and returns it. */
  preview(expected: RegExp): Promise<string> {
    return eventually(async () => {
      const text = await this.host(({ window }) => {
        const documents = window.visibleTextEditors.map(({ document }) => document);
        return documents.find(({ uri }) => uri.scheme === "modelsmith-preview")?.getText() ?? "(no preview)";
      });
      assert.match(text, expected);
      return text;
    });
  }

  /** Waits until the text in the second column matches. */
  beside(expected: RegExp): Promise<void> {
    return eventually(async () => {
      const text = await this.host(({ window }) =>
        window.visibleTextEditors.find(({ viewColumn }) => viewColumn === 2)?.document.getText(),
      );
      assert.match(text ?? "(no second column)", expected);
    });
  }

  /** Waits until a file on disk matches, and returns it. */
  file(name: string, expected: RegExp): Promise<string> {
    return eventually(() => {
      const text = this.read(name);
      assert.match(text, expected);
      return text;
    });
  }
}

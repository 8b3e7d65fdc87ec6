// Telling the user of warnings: one notification, a list, and a fix for each.

import { dirname } from "pathe";
import {
  type Command,
  type Disposable,
  env,
  StatusBarAlignment,
  type StatusBarItem,
  ThemeIcon,
  window,
  workspace,
} from "vscode";
import { counted } from "../../../src/model/wording.js";
import type { Options } from "../../../src/options/options.js";
import type { Offer } from "../../tasks/inspect/offers.js";
import type { Fix, Notice } from "../../tasks/notices.js";
import { action, answerTo, goTo, mention, notify } from "../../ui/messages.js";
import { capitalized, inert, shorten } from "../../ui/text.js";
import { isVirtual } from "../../virtual-path.js";

/** The model that some notices are about: a draft, a saved model, or what was just pasted. */
export interface Fixable {
  /** Where an install command runs. */
  readonly folder: string | undefined;
  changeRules(offer: Offer, notice: Notice): Promise<unknown>;
  changeOptions(options: Partial<Options>): Promise<unknown>;
  /** Shows the place of a rule's path. Resolves to whether it was found. */
  reveal(path: string, notice?: Notice): Promise<boolean>;
}

/** About as long as VS Code leaves a notification on the screen. */
const toastMilliseconds = 20_000;

/** The notification that has been neither answered nor closed. */
let standing: { readonly since: number; readonly hint: boolean } | undefined;
let statusItem: StatusBarItem | undefined;

function sentenceOf({ summary }: Notice): string {
  return `${capitalized(summary)}${summary.endsWith("…") ? "" : "."}`;
}

async function runFix(fix: Fix, notice: Notice, model: Fixable): Promise<unknown> {
  switch (fix.kind) {
    case "rule":
      return model.changeRules(fix.offer, notice);
    case "options":
      return model.changeOptions(fix.options);
    case "copy":
      await env.clipboard.writeText(fix.command);
      return mention(`Copied: ${fix.command}`);
    case "install": {
      const terminal = window.createTerminal({
        name: "Modelsmith",
        cwd: notice.file ? dirname(notice.file) : model.folder,
      });
      terminal.show(true);
      return terminal.sendText(fix.command);
    }
  }
}

export function fixesOf(notice: Notice, model: Fixable): (Command & { label: string; run(): Promise<unknown> })[] {
  // A virtual workspace has no terminal.
  const possible = notice.fixes.filter(
    ({ kind }) => kind !== "install" || (workspace.isTrusted && !isVirtual(model.folder ?? "")),
  );
  return possible.map((fix) => {
    const run = (): Promise<unknown> => runFix(fix, notice, model);
    // Several warnings may be marked in one place, and then a title must say which it is for.
    const where = notice.path === undefined ? "" : ` at ${shorten(notice.path)}`;
    return {
      ...action(
        fix.title.replace(/(\.\.\.)?$/, (dots) => where + dots),
        run,
      ),
      label: fix.title,
      run,
    };
  });
}

function hasPlace({ path, file }: Notice): boolean {
  return path !== undefined || Boolean(file);
}

async function reveal(notice: Notice, model: Fixable): Promise<void> {
  if (notice.path === undefined || !(await model.reveal(notice.path, notice))) await goTo(notice);
}

/** Lists notices. Choosing one shows its place, and then its fixes. */
export async function review(notices: readonly Notice[], model: Fixable): Promise<void> {
  const items = notices.map((notice) => ({
    label: inert(capitalized(notice.summary)),
    iconPath: new ThemeIcon(notice.hint ? "info" : "warning"),
    detail:
      notice.message === notice.summary
        ? undefined
        : inert(notice.message.replace(notice.summary, "").replace(/^[:;.] /, "")),
    notice,
  }));
  const [only] = items.length === 1 && notices[0]?.fixes.length ? items : [];
  const { notice } =
    only ??
    (await answerTo(
      window.showQuickPick(items, { title: "Warnings", placeHolder: "Choose one to see its place and its fix" }),
    ));
  await reveal(notice, model);
  const fixes = fixesOf(notice, model).map(({ label, run }) => ({ label, run }));
  if (fixes.length === 0) return;
  await (
    await answerTo(window.showQuickPick(fixes, { title: inert(sentenceOf(notice)), placeHolder: "Choose a fix" }))
  ).run();
}

function showInStatusBar(notices: readonly Notice[], model: Fixable): void {
  statusItem ??= window.createStatusBarItem("warnings", StatusBarAlignment.Left);
  statusItem.name = "Modelsmith Warnings";
  statusItem.text = `$(warning) Modelsmith: ${counted(notices.length, "warning")}`;
  statusItem.command = action("Show Warnings", () => {
    statusItem?.hide();
    return review(notices, model);
  });
  statusItem.show();
}

/**
 * One notification for all the notices of a command, with the first one's fixes. So that they do not pile up, the
 * status bar takes its place while an earlier one stands; only something that is wrong now may follow that one.
 * With `quiet` it is the status bar in any case.
 */
export function announce(notices: readonly Notice[], model: Fixable, { quiet = false } = {}): void {
  statusItem?.hide();
  const [first, ...rest] = notices;
  if (first === undefined) return;
  const hint = first.hint === true;
  const isCrowded =
    standing !== undefined && (hint || (!standing.hint && Date.now() - standing.since < toastMilliseconds));
  if (quiet || isCrowded) {
    showInStatusBar(notices, model);
    return;
  }
  const buttons = Object.fromEntries(
    fixesOf(first, model)
      .slice(0, 2)
      .map(({ label, run }): [string, () => unknown] => [label, run]),
  );
  if (rest.length > 0) buttons[`Show All ${notices.length}`] = () => review(notices, model);
  else if (hasPlace(first)) buttons.Show = () => reveal(first, model);
  else if (first.message !== first.summary) buttons.Details = () => review(notices, model);
  const own = { since: Date.now(), hint };
  standing = own;
  void notify(hint ? "Information" : "Warning", sentenceOf(first), buttons).then(() => {
    if (standing === own) standing = undefined;
  });
}

export function registerNotices(): Disposable[] {
  return [{ dispose: () => statusItem?.dispose() }];
}

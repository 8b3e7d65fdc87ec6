import { type Disposable, EventEmitter, type Memento, Uri, window } from "vscode";
import type { Options } from "../../src/options/options.js";
import type { RuleName, RuleSet, Rules } from "../../src/options/rules.js";
import { isPreviewed } from "./preview-uri.js";

/** What the user has chosen in the preview of one file, and not yet saved. */
export interface Draft {
  /** The name of the root type or, for a sample of several saved models, of the one to show. */
  readonly name?: string;
  readonly options?: Partial<Options>;
  readonly rules?: RuleSet;
}

const storageKey = "drafts";
const drafts = new Map<string, Draft>();
/** The files whose previews were open when the window last closed. VS Code does not restore such tabs. */
const interrupted = new Set<string>();
const changed = new EventEmitter<Uri>();

export const onDidChangeDraft = changed.event;

export function draftOf(source: Uri): Draft {
  return drafts.get(source.toString()) ?? {};
}

/** Replaces a file's draft, or with none drops it. */
export function setDraft(source: Uri, draft?: Draft): void {
  if (draft === undefined) drafts.delete(source.toString());
  else drafts.set(source.toString(), draft);
  changed.fire(source);
}

/** Whether a file's preview is waiting to be opened again. It says so once. */
export function takeInterrupted(source: Uri): boolean {
  return interrupted.delete(source.toString());
}

/** Rules with some set and some taken away at one path. A path that is left with none goes. */
export function withRules(rules: RuleSet, path: string, set: Rules, unset: readonly RuleName[]): RuleSet {
  const kept = Object.entries(rules[path] ?? {}).filter(([rule]) => !unset.includes(rule as RuleName));
  const all = { ...rules, [path]: { ...Object.fromEntries(kept), ...set } };
  return Object.fromEntries(
    Object.entries(all).filter(([other, entry]) => other !== path || Object.keys(entry).length > 0),
  );
}

/** A draft outlives a preview that is closed by accident. Those of open previews also outlive the window. */
export function registerDrafts(storage: Memento): Disposable[] {
  let stored = storage.get<[string, Draft][]>(storageKey, []);
  for (const [source, draft] of stored) {
    drafts.set(source, draft);
    interrupted.add(source);
  }
  function store(): void {
    const open = [...drafts].filter(([source]) => interrupted.has(source) || isPreviewed(Uri.parse(source)));
    if (JSON.stringify(open) === JSON.stringify(stored)) return;
    stored = open;
    void storage.update(storageKey, open);
  }
  return [changed, onDidChangeDraft(store), window.tabGroups.onDidChangeTabs(store)];
}

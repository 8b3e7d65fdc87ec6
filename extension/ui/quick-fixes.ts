import {
  CodeAction,
  CodeActionKind,
  CodeActionTriggerKind,
  type Command,
  type Diagnostic,
  type Disposable,
  languages,
} from "vscode";

/** `asked` is false when VS Code only wants to know whether to light its bulb, so costly fixes can wait. */
type Fixes = (asked: boolean) => Command[] | Promise<Command[]>;

const fixes = new WeakMap<Diagnostic, Fixes>();

/** Makes a diagnostic Modelsmith's, with these quick fixes. */
export function withFixes(diagnostic: Diagnostic, own: Fixes = () => []): Diagnostic {
  diagnostic.source = "Modelsmith";
  fixes.set(diagnostic, own);
  return diagnostic;
}

export function registerQuickFixes(): Disposable[] {
  return [
    languages.registerCodeActionsProvider(
      "*",
      {
        async provideCodeActions(_document, _range, { diagnostics, triggerKind }) {
          const actions = new Map<string, CodeAction>();
          for (const diagnostic of diagnostics) {
            for (const command of (await fixes.get(diagnostic)?.(triggerKind === CodeActionTriggerKind.Invoke)) ?? []) {
              const action = Object.assign(new CodeAction(command.title, CodeActionKind.QuickFix), {
                command,
                diagnostics: [diagnostic],
              });
              if (!actions.has(command.title)) actions.set(command.title, action);
            }
          }
          return [...actions.values()];
        },
      },
      { providedCodeActionKinds: [CodeActionKind.QuickFix] },
    ),
  ];
}

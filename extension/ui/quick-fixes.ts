import { CodeAction, CodeActionKind, type Command, type Diagnostic, type Disposable, languages } from "vscode";

const fixes = new WeakMap<Diagnostic, readonly Command[]>();

/** Makes a diagnostic Modelsmith's. Its quick fixes are known beforehand, since VS Code drops an answer that is late. */
export function withFixes(diagnostic: Diagnostic, own: readonly Command[] = []): Diagnostic {
  diagnostic.source = "Modelsmith";
  fixes.set(diagnostic, own);
  return diagnostic;
}

function actionsFor(diagnostics: readonly Diagnostic[]): CodeAction[] {
  const actions = diagnostics.flatMap((diagnostic) =>
    (fixes.get(diagnostic) ?? []).map((command) =>
      Object.assign(new CodeAction(command.title, CodeActionKind.QuickFix), { command, diagnostics: [diagnostic] }),
    ),
  );
  return actions.filter(({ title }, index) => actions.findIndex((other) => other.title === title) === index);
}

export function registerQuickFixes(): Disposable[] {
  return [
    languages.registerCodeActionsProvider(
      "*",
      { provideCodeActions: (_document, _range, { diagnostics }) => actionsFor(diagnostics) },
      { providedCodeActionKinds: [CodeActionKind.QuickFix] },
    ),
  ];
}

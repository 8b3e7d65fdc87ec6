import { type Tab, TabInputText, Uri, window } from "vscode";
import { fileNameOf, isSame } from "../workspace/files.js";

export const previewScheme = "modelsmith-preview";

/** The URI holds the source, so each file has one preview and each preview knows its file. */
export function previewUri(source: Uri): Uri {
  return Uri.from({ scheme: previewScheme, path: `${fileNameOf(source)} (model)`, query: source.toString() });
}

export function sourceOfPreview(uri: Uri): Uri | undefined {
  return uri.scheme === previewScheme ? Uri.parse(uri.query) : undefined;
}

export function tabsOf(uri: Uri): Tab[] {
  const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
  return tabs.filter(({ input }) => input instanceof TabInputText && isSame(input.uri, uri));
}

export function isPreviewed(source: Uri): boolean {
  return tabsOf(previewUri(source)).length > 0;
}

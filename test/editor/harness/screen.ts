import type { Locator, Page } from "playwright-core";
import { eventually, until } from "./until.js";

/** How long one try at something that the editor may ignore lasts, before it is tried again. */
const oneTry = { timeout: 5000 };

/** The window as a person uses it: by looking, pointing and typing. */
export class Screen {
  constructor(
    readonly page: Page,
    private readonly run: (command: string) => Promise<void>,
  ) {}

  group(column: number): Locator {
    return this.page.locator(".editor-group-container").nth(column - 1);
  }

  /** The token that shows `text` in the first column's editor. */
  token(text: string): Locator {
    return this.group(1).locator(".view-lines").getByText(text).first();
  }

  explorerItem(name: string): Locator {
    return this.page.locator(".explorer-folders-view").getByRole("treeitem", { name, exact: true });
  }

  menuItem(label: string): Locator {
    return this.page.locator(".monaco-menu .action-label").getByText(label, { exact: true });
  }

  /** Right-clicks, and waits for the menu to have an item. */
  async openMenu(target: Locator, label: string): Promise<void> {
    await eventually(async () => {
      if (await this.page.locator(".monaco-menu").first().isVisible()) await this.page.keyboard.press("Escape");
      await target.click({ button: "right", ...oneTry });
      await this.menuItem(label).waitFor(oneTry);
    });
  }

  /** Right-clicks and picks an item, through a submenu if two labels are given. */
  async rightClick(target: Locator, first: string, second?: string): Promise<void> {
    await this.openMenu(target, first);
    if (second !== undefined) await this.menuItem(first).hover();
    const item = this.menuItem(second ?? first);
    await item.waitFor();
    // A menu ignores clicks for a moment after it opens.
    await eventually(async () => {
      if (await item.isVisible()) await item.click({ delay: 150, ...oneTry });
      await item.waitFor({ state: "hidden", timeout: 2000 });
    });
  }

  /** The input of the prompt or list that shows `text`. */
  prompt(text: string): Locator {
    const words = this.page.locator(".quick-input-title:visible, .quick-input-message:visible", { hasText: text });
    return this.page.locator(".quick-input-widget", { has: words }).locator(".quick-input-box input");
  }

  /** Answers a prompt, or accepts what it proposes. Returns what it proposed. */
  async answer(title: string, text?: string): Promise<string> {
    const input = this.prompt(title);
    await input.waitFor();
    const proposed = await input.inputValue();
    if (text !== undefined) await input.fill(text);
    await input.press("Enter");
    return proposed;
  }

  listItem(label: string): Locator {
    return this.page
      .locator(".quick-input-list .label-name", { has: this.page.getByText(label, { exact: true }) })
      .first();
  }

  async pick(label: string): Promise<void> {
    await this.listItem(label).click();
  }

  action(title: string): Locator {
    return this.page.locator(".action-widget .monaco-list-row", { hasText: title }).first();
  }

  /** Opens the quick fixes until they have `title`. VS Code drops a request that its own, after a cursor move, overtakes. */
  async showQuickFixes(title: string): Promise<void> {
    await eventually(async () => {
      if (!(await this.action(title).isVisible())) await this.run("editor.action.quickFix");
      await this.action(title).waitFor(oneTry);
    });
  }

  /** Picks from the open list of code actions. */
  async pickAction(title: string): Promise<void> {
    await this.action(title).waitFor();
    // The list ignores the pointer until it has moved.
    await this.action(title).hover({ force: true });
    await this.action(title).click();
  }

  /** Waits for a notification. Toasts fade, and several at once are held back, so it looks in their list too. */
  async notification(text: string | RegExp): Promise<Locator> {
    const item = this.page.locator(".notifications-center .notification-list-item", { hasText: text }).first();
    await eventually(async () => {
      await this.run("notifications.showList");
      await item.waitFor({ timeout: 1000 });
    });
    return item;
  }

  /** Waits for a notification, and puts the list of them away again. */
  async notified(text: string | RegExp): Promise<void> {
    await this.notification(text);
    await this.run("notifications.hideList");
  }

  /** Presses a button of a notification. */
  async press(text: string | RegExp, button: string): Promise<void> {
    await (await this.notification(text)).getByRole("button", { name: button, exact: true }).click();
    await this.run("notifications.hideList");
  }

  lens(text: string | RegExp): Locator {
    return this.page.locator(".codelens-decoration").getByText(text).first();
  }

  /** Clicks a lens until it has its effect. A click is lost if it lands just as the lenses are renewed. */
  async clickLens(text: string, worked: () => Promise<boolean>): Promise<void> {
    await eventually(async () => {
      if (await worked()) return;
      await this.lens(text).click(oneTry);
      await until(`the lens "${text}" to work`, worked, oneTry.timeout);
    });
  }

  /** Opens the list behind the light bulb, once it has an action. */
  async clickBulb(title: string): Promise<void> {
    await eventually(async () => {
      await this.page.locator(".lightBulbWidget").click(oneTry);
      await this.action(title).waitFor(oneTry);
    });
  }

  /** Shows the hover at the cursor until it has `text`. A lens that arrives late moves the lines, which closes it. */
  async showHover(text: string): Promise<Locator> {
    const hover = this.page.locator(".monaco-editor .monaco-hover:visible", { hasText: text });
    await eventually(async () => {
      await this.run("editor.action.showHover");
      await hover.waitFor(oneTry);
    });
    return hover;
  }

  /** A button in the title bar of the second column. */
  titleButton(label: string): Locator {
    return this.group(2).locator(".editor-actions").getByRole("button", { name: label });
  }
}

// A planner with no mouse: whatever is pressed or typed into is first reached with Tab.
const MOST_TABS = 150;

export function keyboardOn(page) {
  const { keyboard } = page;
  // The browser hands over its file dialogs only some time after the first listener is added.
  page.on("filechooser", () => {});

  async function reach(target) {
    await target.waitFor({ state: "attached" });
    for (let tabs = 0; tabs < MOST_TABS; tabs++) {
      const way = await target.evaluate((element) => {
        const place = document.activeElement.compareDocumentPosition(element);
        if (place === 0) return null;
        return place & Node.DOCUMENT_POSITION_FOLLOWING ? "Tab" : "Shift+Tab";
      });
      if (!way) return;
      await keyboard.press(way);
    }
    throw new Error(`Tab does not reach ${target}`);
  }

  /** An open dialog, or else the page. */
  const front = async () => ((await page.getByRole("dialog").count()) > 0 ? page.getByRole("dialog") : page);

  async function enter(role, name) {
    // A button that is busy ignores a press.
    const named = (await front()).getByRole(role, { name, exact: true });
    await reach(named.and(page.locator(':not([aria-disabled="true"])')).first());
    await keyboard.press("Enter");
  }

  return {
    reach,
    press: (name) => enter("button", name),
    follow: (name) => enter("link", name),
    async keys(...keys) {
      for (const key of keys) await keyboard.press(key);
    },
    /** Opens a dialog with its button. */
    async open(name) {
      await enter("button", name);
      await page.getByRole("dialog").waitFor();
    },
    /** Presses a dialog's button, and waits until it has closed. */
    async confirm(name) {
      await enter("button", name);
      await page.getByRole("dialog").waitFor({ state: "detached" });
    },
    /** In a list of options, typing chooses the one that begins so. */
    async type(label, text) {
      const control = (await front()).getByLabel(label).first();
      await reach(control);
      if (await control.evaluate(({ tagName }) => tagName !== "SELECT")) await keyboard.press("Control+A");
      await keyboard.type(text);
    },
    async tab(name) {
      await reach(page.getByRole("tab", { selected: true }));
      for (const _ of await page.getByRole("tab").all())
        if ((await page.getByRole("tab", { name, selected: true }).count()) === 0) await keyboard.press("ArrowRight");
      await page.getByRole("tab", { name, selected: true }).waitFor();
    },
    async chooseFiles(label, files) {
      await reach(page.getByLabel(label));
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), keyboard.press("Enter")]);
      await chooser.setFiles(files);
    },
    /** Through the browser's own clipboard. */
    async paste(text) {
      await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
      await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
      await keyboard.press("Control+V");
    },
  };
}

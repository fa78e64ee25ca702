// Times that are taken inside the page, so that the way to the browser and back is no part of them.
/* global document, requestAnimationFrame, addEventListener, DataTransfer, ClipboardEvent */

const SCROLL = { frames: 180, pixelsAFrame: 40 };
const KEY_ROUNDS = 3;
const KEY_PAUSE_MS = 150;

/** Runs in each page, before the app. */
export function installProbes() {
  const nextFrame = () => new Promise(requestAnimationFrame);
  /** A task that is queued during a frame runs once that frame has been painted. */
  async function painted() {
    await nextFrame();
    await new Promise((resolve) => setTimeout(resolve));
    return performance.now();
  }
  const keyTimes = [];
  addEventListener("keydown", async ({ timeStamp }) => keyTimes.push((await painted()) - timeStamp), true);
  globalThis.probes = { nextFrame, painted, keyTimes };
}

/** From the start of the navigation until `selector` is painted and nothing is loading. */
export function msUntilShown(page, selector) {
  return page.evaluate(async (wanted) => {
    const { nextFrame, painted } = globalThis.probes;
    while (!document.querySelector(wanted) || document.querySelector('[aria-busy="true"]')) {
      const failure = document.querySelector(".notice.tone-bad");
      if (failure || performance.now() > 120_000) throw new Error(`${wanted} did not come. ${failure?.textContent}`);
      await nextFrame();
    }
    return painted();
  }, selector);
}

/** The time from each frame to the next, while `selector` is scrolled down steadily. */
export function frameTimes(page, selector) {
  return page.locator(selector).evaluate(async (scrolled, { frames, pixelsAFrame }) => {
    const { nextFrame } = globalThis.probes;
    const times = [];
    let last = await nextFrame();
    while (times.length < frames && scrolled.scrollTop + scrolled.clientHeight + 1 < scrolled.scrollHeight) {
      scrolled.scrollTop += pixelsAFrame;
      const now = await nextFrame();
      times.push(now - last);
      last = now;
    }
    return times;
  }, SCROLL);
}

/** Types `text` into the focused field and rubs it out again, a few times. */
export async function keyTimes(page, text) {
  await page.evaluate(() => void globalThis.probes.keyTimes.splice(0));
  const presses = [...text, ...Array(text.length).fill("Backspace")];
  for (let round = 0; round < KEY_ROUNDS; round++)
    for (const key of presses) await page.keyboard.press(key, { delay: KEY_PAUSE_MS });
  return page.evaluate(() => globalThis.probes.keyTimes);
}

export function pasteMs(page, text) {
  return page.evaluate(async (pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    const started = performance.now();
    document.activeElement.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
    return (await globalThis.probes.painted()) - started;
  }, text);
}

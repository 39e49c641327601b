import { readFileSync } from "node:fs";
import { createCanvas, loadImage } from "@napi-rs/canvas";
import { PerspectiveCamera, Vector3 } from "three";
import { worldText } from "../../src/files/world-file";
import { fieldOfView, HOME } from "../../src/ui/tools/orbit";
import { toWorld } from "../../src/world/geometry";
import { SCREEN_FACE, SCREEN_PIXELS, SCREEN_UNITS } from "../../src/world/screen-space";

/** Works the page as a person would. Places in the world assume that the camera has not moved. */
export class Driver {
  constructor(page, url) {
    this.url = url;
    this.page = page;
    this.view = page.getByLabel("3D view");
    this.log = page.getByRole("log");
    this.code = page.locator(".cm-content");
    this.inspector = page.locator(".inspector");
  }

  /** Opens the app at `address`, with a value already in its storage. */
  openWithStored(key, value, address = "") {
    return this.openWithRecords({ [key]: value }, address);
  }

  async openWithRecords(records, address = "") {
    await this.page.goto(new URL("icon.svg", this.url).href);
    const store = (entries) =>
      new Promise((resolve) => {
        const request = indexedDB.open("keyval-store");
        request.onupgradeneeded = () => {
          const keyval = request.result.createObjectStore("keyval");
          for (const [key, value] of entries) keyval.put(value, key);
        };
        request.onsuccess = resolve;
      });
    await this.page.evaluate(store, Object.entries(records));
    await this.page.goto(this.url + address);
    return this;
  }

  /** Opens one of the header's menus first, if the button is only in there. */
  async press(name) {
    const { page } = this;
    const target = page.getByRole("button", { name, exact: true, disabled: false });
    const menu = page.locator(".header-menu", { has: page.getByLabel(name, { exact: true }) });
    if ((await menu.count()) > 0 && !(await page.locator("dialog:modal").count())) {
      const title = await menu.getAttribute("data-title");
      await this.click(
        page.locator("body > header").getByRole("button", { name: title, exact: true }),
      );
      return this.click(menu.getByLabel(name, { exact: true }));
    }
    return this.click(target);
  }

  /** Playwright's own checks wait for several frames, which takes seconds without a GPU. */
  async click(target) {
    await target.waitFor();
    await target.click({ force: true });
  }

  openFile(name) {
    return this.click(this.page.getByRole("tab", { name }));
  }

  waitForLine(text) {
    return this.log.getByText(text).first().waitFor({ timeout: 60_000 });
  }

  async paste(code) {
    await this.code.focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.code.evaluate((element, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      element.dispatchEvent(
        new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
      );
    }, code);
  }

  async pasteAndRun(code) {
    await this.paste(code);
    await this.page.keyboard.press("Control+Enter");
  }

  /** A text field of the inspector. */
  field(name) {
    return this.inspector.getByRole("textbox", { name, exact: true });
  }

  async fill(name, text) {
    await this.field(name).fill(text);
    await this.field(name).press("Enter");
  }

  /** Gives a function from a point of the world to a point of the page. */
  async projector() {
    const { x, y, width, height } = await this.view.boundingBox();
    const camera = new PerspectiveCamera(fieldOfView(width / height), width / height);
    camera.up.set(0, 0, 1);
    camera.position.set(...HOME.eye);
    camera.lookAt(...HOME.focus);
    camera.updateMatrixWorld();
    return (point) => {
      const projected = new Vector3(...point).project(camera);
      return [x + ((projected.x + 1) / 2) * width, y + ((1 - projected.y) / 2) * height];
    };
  }

  async clickAt(point) {
    const place = (await this.projector())(point);
    await this.page.mouse.move(...place);
    // Only what has been drawn can be clicked.
    await this.page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))),
    );
    await this.page.mouse.click(...place);
  }

  async drag(from, to) {
    const project = await this.projector();
    await this.page.mouse.move(...project(from));
    await this.page.mouse.down();
    await this.page.mouse.move(...project(to), { steps: 3 });
    await this.page.mouse.up();
  }

  /** Takes a screenshot, and gives a function from a point of the page to its red, green and blue. */
  async pixels() {
    const image = await loadImage(await this.page.screenshot({ scale: "css" }));
    const context = createCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    return (x, y) => {
      const at = 4 * (Math.floor(y) * image.width + Math.floor(x));
      return [...data.subarray(at, at + 3)];
    };
  }

  /** Gives a function from a pixel of a screen in the 3D view to its red, green and blue. */
  async screenPixels(screen) {
    const [pixel, project] = [await this.pixels(), await this.projector()];
    const local = (coordinate) => (coordinate / SCREEN_PIXELS - 0.5) * SCREEN_UNITS;
    return (x, y) => pixel(...project(toWorld([local(y), local(x), SCREEN_FACE], screen)));
  }

  /** Opens the app on a world of these fields, as if it had been left there. */
  openSaved(fields) {
    const work = JSON.stringify({ version: 1, world: worldText(fields) });
    return this.openWithStored("wirefall.work", work);
  }

  /** Opens the app on a world of someone else's entities, with `code` as its main.txt. */
  openWorld(code, entities) {
    return this.openSaved({
      files: { "main.txt": code },
      entities: entities.map((entity) => ({ foreign: true, ...entity })),
    });
  }

  /** By its tab, or else from the View menu. */
  async showPanel(name) {
    await this.page.locator(".panel-tab").first().waitFor();
    const tab = this.page.locator(".panel-tab", { hasText: name });
    const isOffered = await this.page
      .locator(".header-menu")
      .getByLabel(name, { exact: true })
      .count();
    return isOffered && !(await tab.count()) ? this.press(name) : this.click(tab);
  }

  async colorAt(point) {
    return (await this.pixels())(...(await this.projector())(point));
  }

  /** The world as the Download button gives it. */
  async world() {
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.press("Download"),
    ]);
    return JSON.parse(readFileSync(await download.path(), "utf8"));
  }

  async entity(id) {
    return (await this.world()).entities.find((entity) => entity.id === id);
  }
}

import { readFileSync } from "node:fs";
import { createCanvas, loadImage } from "@napi-rs/canvas";
import { PerspectiveCamera, Vector3 } from "three";
import { worldText } from "../../src/files/world-file";
import { fieldOfView, HOME } from "../../src/ui/tools/orbit";
import { toWorld } from "../../src/world/geometry";
import { SCREEN_FACE, SCREEN_PIXELS, SCREEN_UNITS } from "../../src/world/screen-space";

/** Works the page as a person would. Places in the world assume that the camera has not moved. */
export class Driver {
  constructor(page) {
    this.page = page;
    this.view = page.getByLabel("3D view");
    this.log = page.getByRole("log");
    this.code = page.locator(".cm-content");
    this.inspector = page.locator(".inspector");
  }

  /** Opens the app at `url`, with a value already in its storage. */
  async openWithStored(key, value, url) {
    await this.page.goto(new URL("icon.svg", url).href);
    const store = (entry) =>
      new Promise((resolve) => {
        const request = indexedDB.open("keyval-store");
        request.onupgradeneeded = () =>
          request.result.createObjectStore("keyval").put(entry.value, entry.key);
        request.onsuccess = resolve;
      });
    await this.page.evaluate(store, { key, value });
    await this.page.goto(url);
    return this;
  }

  press(name) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  openFile(name) {
    return this.page.getByRole("tab", { name }).click();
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
    await this.page.mouse.click(...(await this.projector())(point));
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
    const image = await loadImage(await this.page.screenshot());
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

  /** Opens a world of these entities, with `code` as its main.txt. */
  async openWorld(code, entities) {
    const buffer = Buffer.from(worldText({ files: { "main.txt": code }, entities }));
    await this.page
      .locator("input[type=file]")
      .setInputFiles({ name: "w.wirefall", mimeType: "text/plain", buffer });
    await this.press("Replace my world");
  }

  showPanel(name) {
    return this.page.locator(".panel-tab", { hasText: name }).click();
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

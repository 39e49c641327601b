const STEPS = 4;

/** Touches the page as a touch screen would. Points are `[x, y]`. */
export async function fingersOn(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("Emulation.setTouchEmulationEnabled", { enabled: true, maxTouchPoints: 2 });
  const send = (type, points) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: points.map(([x, y], id) => ({ x, y, id })),
    });
  return {
    async tap(point) {
      await Promise.all([send("touchStart", [point]), send("touchEnd", [])]);
    },
    /** One finger for each `[from, to]`, all moving at once. */
    async slide(...paths) {
      const at = (share) =>
        paths.map(([from, to]) => from.map((start, axis) => start + (to[axis] - start) * share));
      await send("touchStart", at(0));
      for (let step = 1; step <= STEPS; step++) await send("touchMove", at(step / STEPS));
      await send("touchEnd", []);
    },
  };
}

export async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

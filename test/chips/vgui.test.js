import { describe, expect, test } from "vitest";
import { placeOfText } from "../../src/lab/check";
import { runChip, sandbox } from "../sandbox";

const link = (world, isLinked = true) =>
  world.send({ type: "link", key: "chip", isLinked }).ticks(1);
const gui = (world, ...events) => world.send(...events.map((event) => ({ type: "gui", event })));
const mouse = (kind, [x, y], more) => ({ kind, x, y, isRight: false, isDouble: false, ...more });
const type = (world, ...keys) => gui(world, ...keys.map((key) => ({ kind: "key", key })));

function click(world, target, more) {
  const place =
    typeof target === "string" ? Object.values(placeOfText(world.list, target)) : target;
  return gui(world, mouse("press", place, more), mouse("release", place, more));
}

/** A frame at 100, 100, whose inside runs from 106, 132 to 494, 394. */
async function withFrame(body) {
  const code = `hook("hudlink", "", function()
    local frame = vgui.create("DFrame") frame:SetPos(100, 100) frame:SetSize(400, 300) frame:SetTitle("Title")
    local function add(class, side) local panel = vgui.create(class, frame) panel:Dock(side or TOP) return panel end
    ${body}
  end)`;
  const world = link(await runChip(code));
  expect(world.errors).toEqual([]);
  return world;
}

describe("HUDs", () => {
  test("one draws only for the players who are linked, and tells only them", async () => {
    const world = await sandbox({ players: 2 });
    world.run(`hook("hudlink", "", print) hook("hudunlink", "", function() print("gone") end)
      hook("render", "", function() render.drawText("Default", 0, 0, tostring(render.isHUD())) end)`);
    expect([world.ticks(1).texts, world.use().texts]).toEqual([[], ["true"]]);
    world.session.viewer = 2;
    expect(world.ticks(1).texts).toEqual([]);
    expect(
      world
        .use()
        .lines("print")
        .map(({ origin }) => origin.player),
    ).toEqual([1, 1]);
  });

  test("a StarfallEx chip is given a connected one", async () => {
    const world = await runChip(
      `--@client\nhook.add("DrawHUD", "", function() render.drawText(0, 0, (render.getResolution())) end)`,
    );
    expect(world.texts).toEqual(["1280"]);
  });

  test("panels go on unlinking, and by the console command", async () => {
    const world = await withFrame(
      `hook("hudunlink", "", function() timer.simple(0, function() print(frame:IsValid()) end) end)`,
    );
    expect(world.texts).toEqual(["Title"]);
    expect(link(world, false).printed).toEqual(["false"]);
    expect(link(world).texts).toEqual(["Title"]);
    expect(world.send({ type: "say", text: "starfall_hud_removevgui" }).texts).toEqual([]);
  });
});

describe("panels", () => {
  test("docking shares the room out, with margins", async () => {
    const world =
      await withFrame(`local fill, top, left = add("DPanel", FILL), add("DPanel", TOP), add("DPanel", LEFT)
      top:DockMargin(1, 2, 3, 4)
      for _, panel in ipairs({ top, left, fill }) do local x, y = panel:GetPos() print(x, y, panel:GetWide(), panel:GetTall()) end`);
    expect(world.printed).toEqual(["7\t34\t384\t24", "6\t62\t64\t232", "70\t62\t324\t232"]);
  });

  test("Paint draws in the panel's own coordinates, and is cut to its size", async () => {
    const world = await withFrame(
      "function frame:Paint(w, h) render.setColor(255, 0, 0) render.drawRect(10, 50, 9999, h) end",
    );
    const at = world.pixels(1280, 720);
    expect([at(105, 200), at(115, 200), at(499, 399), at(501, 200)]).toEqual([
      "0,0,0",
      "255,0,0",
      "255,0,0",
      "0,0,0",
    ]);
  });

  test("methods can be replaced, and fields cannot be written", async () => {
    const world = await withFrame(`function frame:GetTitle() return "mine" end
      print(frame:GetTitle(), pcall(function() frame.count = 1 end))`);
    expect(world.printed).toEqual([
      expect.stringMatching(/^mine\tfalse\t.*only methods can be set/),
    ]);
  });

  test("a frame is dragged by its title, resized by its corner, and closed by its button", async () => {
    const world = await withFrame(`frame:SetSizable(true)
      function frame:OnClose() local x, y = self:GetPos() print(x, y, self:GetSize()) end`);
    gui(world, mouse("press", [200, 110]), mouse("move", [250, 130]), mouse("release", [250, 130]));
    gui(world, mouse("press", [545, 415]), mouse("move", [445, 315]), mouse("release", [445, 315]));
    expect([click(world, [438, 132]).printed, world.texts]).toEqual([["150\t120\t300\t200"], []]);
  });

  test("a button takes left and right clicks, unless it is disabled or the press strays", async () => {
    const world = await withFrame(`local button = add("DButton") button:SetText("Go")
      function button:DoClick() print("left") end
      function button:DoRightClick() print("right") self:SetEnabled(false) end`);
    gui(click(world, "Go"), mouse("press", [300, 140]), mouse("release", [300, 300]));
    expect(click(click(world, "Go", { isRight: true }), "Go").printed).toEqual(["left", "right"]);
  });

  test("a text entry edits at its caret, and can be numeric", async () => {
    const world = await withFrame(`local entry = add("DTextEntry") entry:SetValue("é")
      function entry:OnEnter(text) print(text) self:SetNumeric(true) end
      function entry:OnChange() Changes = (Changes or 0) + 1 frame:SetTitle(Changes) end`);
    type(click(world, [400, 140]), "a", "b", "Backspace", "Home", "x", "Enter", "q", "1", "Enter");
    expect([world.printed, world.texts[0]]).toEqual([["xéa", "x1éa"], "5"]);
    expect([
      world.frame.sights.gui[0].wantsKeys,
      click(world, [5, 5]).frame.sights.gui[0].wantsKeys,
    ]).toEqual([true, false]);
  });

  test("a check box and a slider report their changes", async () => {
    const world = await withFrame(`local box, slider = add("DCheckBox"), add("DNumSlider")
      box:SetChecked(true) slider:SetMin(0) slider:SetMax(10) slider:SetDecimals(0)
      function box:OnChange(checked) print(checked, self:GetChecked()) end
      function slider:OnValueChanged(value) print(value) end`);
    gui(
      click(world, [110, 140]),
      mouse("press", [276, 165]),
      mouse("move", [900, 165]),
      mouse("release", [900, 165]),
    );
    expect(world.printed).toEqual(["false\tfalse", "5", "10"]);
  });

  test("a combo box opens a menu, and gives the choice with its data", async () => {
    const world = await withFrame(`local box = add("DComboBox") box:SetValue("Pick")
      box:AddChoice("One", 10) box:AddChoice("Two", 20)
      function box:OnSelect(...) print(...) print(self:GetSelected()) end`);
    click(click(world, "Pick"), "Two");
    expect([world.printed, world.texts]).toEqual([
      ["2\tTwo\t20", "Two\t20"],
      ["Title", "Two"],
    ]);
  });

  test("a list selects, scrolls and removes rows", async () => {
    const world =
      await withFrame(`local list = add("DListView", FILL) list:AddColumn("N") list:AddColumn("Name")
      for n = 1, 30 do list:AddLine(n, "row " .. n) end
      function list:OnRowSelected(n, row) print(n, row:GetColumnText(2), (self:GetSelectedLine())) end
      function list:DoDoubleClick(n) self:RemoveLine(n) end`);
    gui(click(world, "row 2"), { kind: "wheel", lines: 99 });
    click(click(world, "row 30"), "row 29", { isDouble: true });
    expect(world.printed).toEqual(["2\trow 2\t2", "30\trow 30\t30"]);
    expect(world.texts.slice(-4)).toEqual(["28", "row 28", "30", "row 30"]);
  });
});

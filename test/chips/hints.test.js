import { expect, test } from "vitest";
import { runChip } from "../sandbox";

test.each([
  ["--@shared\nwire.createInputs({}, {})", {}, 'put it inside "if SERVER then"'],
  ["wire.createInputs({}, {})", { as: "screen" }, "Add --@shared"],
  ["if SERVER then print(1) end", { as: "screen" }, "Without --@shared"],
  ["--@shared\nrender.createFont('a')", {}, 'put it inside "if CLIENT then"'],
  ["render.createFont('a')", { as: "processor" }, "A processor has no client side"],
  ["--@shared\nnet.start() net.broadcast()", {}, "net.broadcast only exists on the server"],
  ["hook('render', '', print)", { as: "processor" }, "A processor is never drawn"],
  ["render.drawRect(0, 0, 1, 1)", {}, 'inside a handler of the "render" hook'],
  [
    "hook('render', '', function() render.drawRect(0, 0, 1, 1) end)",
    { as: "emitter" },
    "between render.start3D2D and",
  ],
  ["vgui.create('DFrame')", {}, 'inside the "hudlink" hook'],
  ["prnt('a')", {}, "Did you mean 'print'?"],
  ["timr.simple(1, print)", {}, "Did you mean 'timer'?"],
  ["timer.Simple(1, print)", {}, "Did you mean 'simple'?"],
  ["Vector():getLenght()", {}, "Did you mean 'getLength'?"],
  ["local counter = 1\nprint(conter + 1)", {}, "Did you mean 'counter'?"],
  ["hook('thnik', '', print)", {}, 'Did you mean "think"?'],
  ["hook('think', '', print)", { dialect: "starfallex" }, "hook.add(event, id, handler)"],
  [
    "--@server\nwire.createInputs({}, {})",
    { dialect: "starfallex" },
    "There it is wire.adjustInputs.",
  ],
  ["--@server\nprint(ents.owner())", { dialect: "starfallex" }, "There it is owner."],
  ["--@server\nprint(chip():pos())", {}, "There it is :getPos."],
  ["--@client\nrender.setColor(1, 2, 3)", {}, "render.setColor(Color(r, g, b))"],
  ["hook('render', '', function() render.drawText(0, 0, 'a') end)", {}, "the font comes first"],
])("%j gets a hint", async (code, options, hint) => {
  expect((await runChip(code, options)).hints).toContainEqual(expect.stringContaining(hint));
});

test.each([
  "error('mine')",
  "qzxwv()",
  "local t = {} t.x.y = 1",
  "hook('my own event', '', print)",
])("%j gets none", async (code) => expect((await runChip(code)).hints).toEqual([]));

test("a hint goes under the real error, and leaves it as it is", async () => {
  expect((await runChip("prnt()")).errors).toEqual([
    "main.txt:1: attempt to call global 'prnt' (a nil value)",
  ]);
});

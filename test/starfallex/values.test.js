import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { printedBy } from "../sandbox";

/** `show` rounds to three decimals, and writes the contents of plain tables. */
const PRELUDE = `--@client
local function text(value)
  local kind = type(value)
  if kind == "number" then return tostring(math.round(value, 3) + 0) end
  local parts = {}
  if kind == "table" and value.traceback then return (value.message:gsub("^SF:.-: ", "")) end
  if kind == "table" then
    for key, item in sortedPairs(value, function(a, b) return tostring(a[1]) < tostring(b[1]) end) do
      parts[#parts + 1] = (key == #parts + 1 and "" or tostring(key) .. "=") .. text(item)
    end
    return "{" .. table.concat(parts, ",") .. "}"
  end
  
  if not istable(value) or #value == 0 then return tostring(value) end
  for at, part in ipairs(value) do parts[at] = text(part) end
  return table.concat(parts, " ")
end
local function show(...)
  local parts = {}
  for at = 1, select("#", ...) do parts[at] = text((select(at, ...))) end
  print(table.concat(parts, " | "))
end
local function after(value, method, ...) value[method](value, ...) return value end
local function changed(change, subject, ...) change(subject, ...) return subject end
local function failure(...) return select(2, pcall(...)) end
local loop = {} loop.self = loop
local X, Y, Z = Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1)
local function yaw(degrees) return Angle(0, degrees, 0) end
local function turn(degrees) return yaw(degrees):getQuaternion() end
local function posed() return Matrix(yaw(90), Vector(1, 2, 3)) end
`;

/** Runs `[expressions, what they show]` cases in one chip. */
function cases(title, rows) {
  test(title, async () => {
    const code = PRELUDE + rows.map(([expressions]) => `show(${expressions})`).join("\n");
    const printed = await printedBy(code, { dialect: "starfallex" });
    expect(rows.map(([expressions], at) => [expressions, printed[at]])).toEqual(rows);
  });
}

cases("enums have the game's numbers", [
  ["KEY.A, KEY['0'], KEY.PAD_0, KEY['\\\\'], KEY.SPACE, KEY.UP", "11 | 1 | 37 | 61 | 65 | 88"],
  ["KEY.F12, KEY.LAST, MOUSE.LEFT, MOUSE.WHEEL_DOWN", "103 | 106 | 107 | 113"],
  ["IN_KEY.USE, IN_KEY.RELOAD, IN_KEY.SPEED, IN_KEY.ATTACK3", "32 | 8192 | 131072 | 33554432"],
  ["MASK.SOLID, MASK.SHOT, MASK.WATER, CONTENTS.WATER", "33570827 | 1174421507 | 16432 | 32"],
  ["COLLISION_GROUP.WORLD, DAMAGE.BLAST, DAMAGE.MISSILEDEFENSE", "20 | 64 | 2147483648"],
  ["EF.NODRAW, FVPHYSICS.NO_SELF_COLLISIONS, MAT.GLASS, HITGROUP.GEAR", "32 | 32768 | 89 | 10"],
  ["MATERIAL.QUADS, NOTIFY.HINT, RENDERMODE.TRANSALPHA, BLEND.SRC_ALPHA", "7 | 3 | 4 | 4"],
  ["STENCIL.ALWAYS, STENCIL.REPLACE, TEXFILTER.POINT, TEXT_ALIGN.BOTTOM", "8 | 3 | 1 | 4"],
]);

cases("vectors, angles and colours", [
  ["X:getAngleEx(Y), Y:getAngleEx(Z), Z:getAngleEx(Z)", "0 0 -90 | 0 90 0 | 270 0 0"],
  ["Z:getBasis()", "1 0 0 | 0 1 0"],
  ["Vector(1, 0.2, 0):getColor()", "255 51 0 255"],
  ["X + Angle(1, 2, 3), X - { 1, 1, 1 }, X:dot({ 2, 0, 0 })", "2 2 3 | 0 -1 -1 | 2"],
  ["(pcall(X.dot, X, { 1 })), (pcall(function() return X * Angle() end))", "false | false"],
  ["after(Vector(1), 'add', X), after(Vector(1), 'sub', X)", "2 1 1 | 0 1 1"],
  ["after(Vector(4), 'mul', 2), after(Vector(4), 'div', 2)", "8 8 8 | 2 2 2"],
  ["after(Vector(0, 3), 'normalize'), after(X:clone(), 'rotate', yaw(90))", "0 1 0 | 0 1 0"],
  ["after(Vector(), 'set', Y), Vector():setY(2), Vector():isZero()", "0 1 0 | 0 2 0 | true"],
  ["X:getDistance(-X), X:getDistanceSqr(-X), X:withinAABox(-X, Vector(2))", "2 | 4 | true"],
  ["Vector(3, 4, 12):getLength2D(), Vector(3, 4, 12):getLengthSqr()", "5 | 169"],
  ["Angle():setP(1):setY(2):setR(3):clone(), Angle():isZero()", "1 2 3 | true"],
  ["after(Angle(), 'set', yaw(5)), yaw(0):rotateAroundAxis(Z, nil, math.pi / 2)", "0 5 0 | 0 90 0"],
  [
    "Color():setR(1):setA(2):clone(), after(Color(), 'set', Color(1))",
    "1 255 255 2 | 1 255 255 255",
  ],
  ["localToWorld(X, yaw(10), Z, yaw(90))", "0 1 1 | 0 100 0"],
  ["worldToLocal(Y + Z, yaw(100), Z, yaw(90))", "1 0 0 | 0 10 0"],
  [
    "(player():getEyePos() + player():getEyeAngles():getForward()):toScreen()",
    "{visible=true,x=640,y=360}",
  ],
  ["(player():getEyePos() - player():getEyeAngles():getForward()):toScreen().visible", "false"],
]);

cases("matrices", [
  ["posed():unpack()", "0 | -1 | 0 | 1 | 1 | 0 | 0 | 2 | 0 | 0 | 1 | 3 | 0 | 0 | 0 | 1"],
  ["posed():getForward(), posed():getRight(), posed():getUp()", "0 1 0 | 1 0 0 | 0 0 1"],
  ["posed() * X, (posed() * posed()):getAngles(), posed():getField(2, 4)", "1 3 3 | 0 180 0 | 2"],
  ["posed():getInverseTR() * Vector(1, 3, 3), Matrix(posed()):getTranslation()", "1 0 0 | 1 2 3"],
  ["after(posed(), 'scale', Vector(2)):getInverse() * Vector(1, 4, 3)", "1 0 0"],
  ["after(Matrix(), 'scale', Vector()):invert(), after(posed(), 'invert') * Z", "false | -2 1 -2"],
  ["after(posed(), 'translate', X):getTranslation()", "1 3 3"],
  ["after(posed(), 'rotate', yaw(-30)):clone():getAngles()", "0 60 0"],
  ["after(after(posed(), 'setScale', Vector(2, 3, 4)), 'setAngles', yaw(5)):getScale()", "2 3 4"],
  ["after(Matrix(), 'setRight', X) * Y, after(Matrix(), 'setUp', X) * Z", "-1 0 0 | 1 0 0"],
  ["after(Matrix(), 'setForward', Z) * X, after(Matrix(), 'set', posed()) * X", "0 0 1 | 1 3 3"],
  [
    "after(Matrix(), 'setTranslation', Z) * X, after(posed(), 'scaleTranslation', 2) * Z",
    "1 0 1 | 2 4 7",
  ],
  ["posed():getAxisAngle()", "0 0 1 | 1.571"],
  ["after(Matrix(), 'setAxisAngle', X + Y, math.pi):getAxisAngle()", "0.707 0.707 0 | 3.142"],
  [
    "Matrix(posed():toTable()) * X, Matrix():getRotatedAroundAxis(Z, math.pi) * X",
    "1 3 3 | -1 0 0",
  ],
  ["after(posed(), 'setIdentity'):isIdentity(), posed():isRotationMatrix()", "true | true"],
  ["(Matrix() + Matrix()):getScale(), (Matrix() - Matrix()):isRotationMatrix()", "2 2 2 | false"],
]);

cases("quaternions", [
  ["Quaternion(1), Quaternion(1, 2, 3, 4).kj, Quaternion():setR(2).r", "1 0 0 0 | 4 3 0 0 | 2"],
  ["Quaternion(0, 1) * Quaternion(0, 0, 1), 2 * Quaternion(1, 1) + 1", "0 0 0 1 | 3 2 0 0"],
  [
    "1 / Quaternion(0, 2), 1 - Quaternion(0, 1), Quaternion(1) * Y",
    "0 -0.5 0 0 | 1 -1 0 0 | 0 0 1 0",
  ],
  ["(turn(30) ^ 3):getEulerAngle(), (turn(90) / turn(30)):getRotationVector()", "0 90 0 | 0 0 60"],
  ["Angle(10, 20, 30):getQuaternion():getEulerAngle()", "10 20 30"],
  ["Angle(10, 20, 30):getQuaternion():getMatrix():getAngles()", "10 20 30"],
  ["turn(90):getForward(), turn(90):getRight(), turn(90):getUp()", "0 1 0 | 1 0 0 | 0 0 1"],
  ["turn(270):getRotationAngle(), turn(270):getRotationAngle(true)", "-90 | 270"],
  ["turn(90):getRotationAxis(), turn(90):getLog():getExp()", "0 0 1 | 0.707 0 0 0.707"],
  ["Quaternion(0, 3, 4):getNormalized(), Quaternion(0, 3, 4):getNorm()", "0 0.6 0.8 0 | 5"],
  ["after(Quaternion(2), 'normalize'), after(Quaternion(), 'set', turn(0))", "1 0 0 0 | 1 0 0 0"],
  [
    "Quaternion(1, 2):dot(Quaternion(3, 4)), Quaternion(1, 2):clone():unpack()",
    "11 | 1 | 2 | 0 | 0",
  ],
  ["Y:getQuaternion(Z):getEulerAngle(), Y:getQuaternion()", "0 90 0 | 0 0 1 0"],
  [
    "Z:getQuaternionFromAxis(180), (Z * 90):getQuaternionFromRotation()",
    "0 0 0 1 | 0.707 0 0 0.707",
  ],
  ["math.slerpQuaternion(turn(10), turn(90), 0.25):getEulerAngle()", "0 30 0"],
  ["math.nlerpQuaternion(turn(10), -turn(90), 0.5):getEulerAngle()", "0 50 0"],
  ["chip():getQuaternion() == chip():getAngles():getQuaternion()", "true"],
]);

cases("math", [
  ["math.acos(0), math.asin(1), math.atan(1), math.atan2(1, -1)", "1.571 | 1.571 | 0.785 | 2.356"],
  ["math.cosh(1), math.sinh(1), math.tanh(1), math.tan(1)", "1.543 | 1.175 | 0.762 | 1.557"],
  ["math.deg(math.pi), math.rad(90), math.log10(1000), math.pow(2, 5)", "180 | 1.571 | 3 | 32"],
  [
    "math.lerpVector(0.25, X, Y), math.lerpAngle(0.25, yaw(170), yaw(-150))",
    "0.75 0.25 0 | 0 180 0",
  ],
  ["math.lerp(2, 1, 3), math.remap(1, 0, 4, 10, 18), math.normalizeAngle(270)", "3 | 12 | -90"],
  [
    "math.approachAngle(170, -170, 5), math.timeFraction(2, 6, 3), math.sign(-2)",
    "175 | 0.25 | -1",
  ],
  [
    "math.truncate(-1.29, 1), math.factorial(5), math.factorial(1e9), math.tau",
    "-1.2 | 120 | inf | 6.283",
  ],
  ["math.mean({ 1, 2, 6 }), math.binToInt('101'), math.intToBin(9)", "3 | 5 | 001001"],
  ["math.unitConversion(UNIT.INCH, UNIT.FEET)", "12"],
  ["math.sharedRandom('a', 0, 1) == math.sharedRandom('a', 0, 1), math.rand(2, 2)", "true | 2"],
  [
    "math.bezierVector(0.5, X, Y, Z), math.bezierVectorCubic(0.5, X, Y, Y, Z)",
    "0.25 0.5 0.25 | 0.125 0.75 0.125",
  ],
  ["math.distanceToLine(Vector(), X * 4, X + Y * 2)", "2 | 1 0 0 | 1"],
  [
    "math.bSplinePoint(0, { X, X, Y, Z }, 1), math.calcBSplineN(3, 2, 0.5, 1)",
    "0.833 0.167 0 | 0.5",
  ],
  ["math.easeInOut(0.25, 0.5, 0.5), math.easeInOut(0.5)", "0.125 | 0.75"],
  ...Object.entries({
    Sine: "0.076 | 0.383 | 0.146 | 0.854",
    Quad: "0.063 | 0.438 | 0.125 | 0.875",
    Cubic: "0.016 | 0.578 | 0.063 | 0.938",
    Quart: "0.004 | 0.684 | 0.031 | 0.969",
    Quint: "0.001 | 0.763 | 0.016 | 0.984",
    Expo: "0.006 | 0.823 | 0.016 | 0.984",
    Circ: "0.032 | 0.661 | 0.067 | 0.933",
    Back: "-0.064 | 0.817 | -0.1 | 1.1",
    Elastic: "-0.006 | 0.912 | 0.012 | 0.988",
    Bounce: "0.027 | 0.473 | 0.117 | 0.883",
  }).map(([curve, expected]) => [
    `math.easeIn${curve}(0.25), math.easeOut${curve}(0.25),
     math.easeInOut${curve}(0.25), math.easeInOut${curve}(0.75)`,
    expected,
  ]),
]);

cases("strings", [
  ["string.explode('.', 'a..b'), string.explode('%d+', 'a12b', true)", "{a,,b} | {a,b}"],
  [
    "('a, b'):split(', '), ('ab'):split(''), (''):split(','), ('ab'):toTable()",
    "{a,b} | {a,b} | {} | {a,b}",
  ],
  [
    "('a%b%'):replace('%', '%1'), ('abc'):setChar(2, 'XY'), ('abc'):left(2), ('abc'):right(2)",
    "a%1b%1 | aXYc | ab | bc",
  ],
  [
    "('abc'):startWith('ab'), ('abc'):startsWith('b'), ('abc'):endsWith('bc')",
    "true | false | true",
  ],
  [
    "(' a b '):Trim(), ('xax'):trimLeft('x'), ('xax'):trimRight('x'), #('  '):trim()",
    "a b | ax | xa | 0",
  ],
  [
    "('a.b'):patternSafe(), string.escapeMarkup('<&'), ('\"\\n'):javascriptSafe()",
    'a%.b | &lt;&amp; | \\"\\n',
  ],
  ["('a/b.c.d'):getExtensionFromFilename(), ('a.b/c'):getExtensionFromFilename()", "d | nil"],
  [
    "('a/b.c'):getFileFromFilename(), ('a/b.c'):getPathFromFilename(), ('a/b.c'):stripExtension()",
    "b.c | a/ | a/b",
  ],
  ["string.normalizePath('/../a/./b/../c')", "a/c"],
  [
    "string.comma(-1234567.5), string.comma(123), string.niceSize(1500), string.niceTime(7200)",
    "-1,234,567.5 | 123 | 1.5 KB | 2 hours",
  ],
  [
    "string.formattedTime(3723.5), string.formattedTime(83, '%i:%02i')",
    "{h=1,m=2,ms=50,s=3} | 1:23",
  ],
  ["string.toMinutesSeconds(83), string.toHoursMinutesSeconds(3723)", "01:23 | 01:02:03"],
  ["string.fromColor(Color(1, 2, 3)), string.toColor('4 5 6 7')", "1 2 3 255 | 4 5 6 7"],
  [
    "string.utf8char(65, 233, 8364, 128512), string.utf8codepoint('é€😀', 1, -1)",
    "Aé€😀 | 233 | 8364 | 128512",
  ],
  ["string.utf8len('é€a'), string.utf8len(''), string.utf8len('a\\255')", "3 | 0 | false | 2"],
  [
    "changed(function(t) for at, code in string.utf8codes('éa') do t[at] = code end end, {})",
    "{233,3=97}",
  ],
  [
    "string.utf8offset('é€a', 2), string.utf8offset('é€a', 0, 4), string.utf8offset('é', 1)",
    "6 | 3 | nil",
  ],
  ["string.utf8force('a\\255é')", "a\ufffdé"],
]);

cases("tables", [
  ["changed(rawset, setmetatable({}, { __newindex = error }), 1, 2)", "{2}"],
  [
    "table.insert({ 1 }, 5), changed(table.insert, { 1 }, -3, 2), changed(table.insert, {}, 7, nil)",
    "2 | {2,1} | {7}",
  ],
  [
    "table.add({ 1 }, { a = 2 }), table.forceInsert(nil, 1), table.reverse({ 1, 2 })",
    "{1,2} | {1} | {2,1}",
  ],
  [
    "table.count({ 1, a = 2, [X] = 3 }), table.isEmpty({ a = false }), table.isEmpty({})",
    "3 | false | true",
  ],
  ["changed(table.empty, { 1, 2, a = 3 }), table.getKeys({ 5, a = 6 })", "{} | {1,a}"],
  ["table.hasValue({ X }, Vector(1, 0, 0)), table.keyFromValue({ a = 1 }, 1)", "true | a"],
  ["table.keysFromValue({ 1, 2, 1 }, 1), table.getWinningKey({ a = 1, b = 2 })", "{1,3} | b"],
  ["changed(table.removeByValue, { 4, 5, 6 }, 5), table.removeByValue({}, 1)", "{4,6} | false"],
  ["table.isSequential({ 1, 2 }), table.isSequential({ 1, [3] = 2 })", "true | false"],
  ["table.random({ a = 7 })", "7 | a"],
  ["changed(table.sortDesc, changed(table.shuffle, { 1, 2, 3, 4 }))", "{4,3,2,1}"],
  ["table.sortByKey({ a = 2, b = 3, c = 1 })", "{b,a,c}"],
  ["changed(table.sortByMember, { { n = 'B' }, {}, { n = 'a' } }, 'n', true)", "{{n=a},{n=B},{}}"],
  [
    "table.copy({ { 1 } }), table.copy({ X })[1]:setX(1) == X, table.copy(loop).self ~= loop",
    "{{1}} | true | true",
  ],
  ["(function(copy) return copy.self == copy end)(table.copy(loop))", "true"],
  ["getmetatable(table.copy(setmetatable({}, loop))) == loop", "true"],
  ["table.merge({ a = { 1 }, v = X }, { a = { b = 2 }, v = Y })", "{a={1,b=2},v=0 1 0}"],
  [
    "failure(table.merge, table.copy(loop), loop)",
    "The table has cyclic references, or is over 256 deep",
  ],
  ["table.inherit({ a = 1 }, { a = 2, b = 3 })", "{BaseClass={a=2,b=3},a=1,b=3}"],
  [
    "table.lowerKeyNames({ A = { B = 1 } }), table.collapseKeyValue({ { Key = 'a', Value = 1 } })",
    "{a={b=1}} | {a=1}",
  ],
  ["table.clearKeys({ a = {} }, true)", "{{__key=a}}"],
  ["table.toString({ 1, a = { 'x' } }, 't')", 't={[1]=1,a={"x",},}'],
  ["tostring(loop) == 'table: ' .. table.address(loop)", "true"],
  ["sortedPairs({ b = 1, a = 2 })()", "a | 2"],
]);

const hashes = ["md5", "sha1", "sha256"].map((name) => [
  `bit.${name}("é")`,
  createHash(name).update("é").digest("hex"),
]);

cases("bytes", [
  ...hashes,
  ["crc('123456789')", "3421780262"],
  [
    "#bit.compress(('ab'):rep(9999)) < 200, #bit.decompress(bit.compress(('ab'):rep(9999)))",
    "true | 19998",
  ],
  ["fastlz.decompress(fastlz.compress('é')), bit.decompress('not packed at all')", "é | nil"],
  [
    "bit.decompress(bit.compress('abc'), 2), bit.decompress(bit.compress('abc'):sub(1, -3))",
    "nil | nil",
  ],
  ["bit.decompress(bit.compress('abc'):sub(1, 8) .. ('\\255'):rep(9))", "nil"],
  ["after(bit.stringstream(), 'writeInt16', -2):getString():byte(1, -1)", "254 | 255"],
  [
    "bit.stringstream('\\1\\2', 1, 'big'):readUInt16(), bit.stringstream('\\1\\2'):readUInt16()",
    "258 | 513",
  ],
  ...Object.entries({
    Int8: -5,
    UInt8: 200,
    Int16: -300,
    UInt16: 60000,
    Int32: -70000,
    UInt32: 4e9,
    Float: 1.5,
    Double: -0.125,
    String: "text",
  }).map(([type, value]) => [
    `after(after(bit.stringstream(), "write${type}", ${JSON.stringify(value)}), "seek", 1):read${type}()`,
    String(value),
  ]),
  [
    "after(after(bit.stringstream(), 'writeEntity', chip()), 'seek', 1):readEntity() == chip()",
    "true",
  ],
  ["after(bit.stringstream('abcd', 2), 'write', 'X'):getString()", "aXcd"],
  ["after(bit.stringstream('abcd'), 'skip', 9):tell(), bit.stringstream('abcd'):size()", "5 | 4"],
  ["bit.stringstream('abcd', 3):read(9), bit.stringstream('abcd'):readUntil(98)", "cd | ab"],
  [
    "failure(bit.stringstream('a').readInt16, bit.stringstream('a'))",
    "Tried to read past the end of the data",
  ],
]);

const SAMPLE = "{ 1, -300, 0.5, true, false, 'a\"\\\\', { X, yaw(2) }, key = { [7] = 8, n = 9 } }";
const SAMPLE_TEXT = '{1,-300,0.5,true,false,a"\\,{1 0 0,0 2 0},key={7=8,n=9}}';

cases("tables as text and as bytes", [
  [
    "json.encode({ 1, 'é\\n', { a = true }, {}, X, yaw(2) })",
    '[1,"é\\n",{"a":true},[],"[1 0 0]","{0 2 0}"]',
  ],
  ["json.encode({ [5] = Color(1, 2, 3), f = print })", '{"5":{"r":1,"g":2,"b":3,"a":255}}'],
  ["json.encode({ a = { 1 } }, true)", '{\n\t"a": [\n\t\t1\n\t]\n}'],
  [`json.decode(json.encode(${SAMPLE}))`, SAMPLE_TEXT],
  [`json.decode('{"1":"\\\\u00e9"}')[1], json.decode('{"1":2}', true)["1"]`, "é | 2"],
  [`json.decode('{"__proto__":[null,2]}')`, "{__proto__={2=2}}"],
  [
    "failure(json.decode, '{'), (pcall(json.encode, loop))",
    "The text is not a JSON object or array | false",
  ],
  ["(pcall(json.decode, ('['):rep(1e4) .. (']'):rep(1e4)))", "false"],
  ["von.serialize({ 1, 2, 'a', true, b = { 3 } })", "n1;2;'a\"b1~'b\":{n3}"],
  [`von.deserialize(von.serialize(${SAMPLE}))`, SAMPLE_TEXT],
  ["(function(t) return t.self == t end)(von.deserialize(von.serialize(loop, true)))", "true"],
  [
    "failure(von.deserialize, '{n1;'), (pcall(von.deserialize, '@x'))",
    "vON: a table has no end, at byte 5 | false",
  ],
  ["bit.tableToString({ -1 }):byte(1, -1)", "51 | 1 | 0 | 0 | 0 | 54 | 1"],
  [`bit.stringToTable(bit.tableToString(${SAMPLE}))`, SAMPLE_TEXT],
  ["bit.stringToTable(bit.tableToString({ posed() }))[1] * X", "1 3 3"],
  ["(function(t) return t.self == t end)(bit.stringToTable(bit.tableToString(loop)))", "true"],
]);

cases("the client's settings", [
  [
    "convar.exists('sv_gravity'), convar.exists('none'), convar.getInt('sv_gravity')",
    "true | false | 600",
  ],
  [
    "convar.getFloat('m_yaw'), convar.getString('name'), convar.getBool('sv_cheats')",
    "0.022 | Player 1 | false",
  ],
  ["failure(convar.getInt, 'none')", "Trying to access non-existent ConVar"],
  [
    "isFirstTimePredicted(), superuser(), os.isWindows(), getLibraries().math == math",
    "true | false | true | true",
  ],
  [
    "debug.getlocal(failure, 1), debug.getlocal(after, 2), debug.getlocal(1, 1)",
    "nil | method | text",
  ],
  [
    "isValid(chip()), isValid({}), isnumber('1'), isstring(''), istable(X), isfunction(print)",
    "true | false | false | true | true | true",
  ],
]);

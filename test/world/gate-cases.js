// For each gate, steps that one gate of that kind takes in turn: [inputs, output or outputs].
// A list of inputs is given in the order of the ports, and an object names them. Inputs that a step
// leaves out keep their values. A third item is how many ticks the step lasts, if not one.

const { PI, E, SQRT1_2 } = Math;

/** Outputs for 00, 01, 10 and 11. */
const truth = (outputs, ...more) => [
  ...[
    [0, 0],
    [0, 1],
    [1, 0],
    [1, 1],
  ].map((inputs, row) => [inputs, Number(outputs[row])]),
  ...more,
];

/** Outputs for less, equal and more. */
const order = (outputs, [less, same, more] = [1, 2, 3], other = same) =>
  [less, same, more].map((a, row) => [[a, other], Number(outputs[row])]);

const LENGTHS = [
  [
    [1, 0, 0],
    [0, -2, 0],
    [0, 0, 3],
  ],
  [2, 0, 0],
];
const [O, U, V] = [
  [0, 0, 0],
  [1, 2, 3],
  [4, -5, 6],
];

const ram = (size) => [
  [{ AddrRead: size - 1, AddrWrite: size - 0.5, Data: 7 }, 0],
  [{ Clk: 1 }, 7],
  [{ Clk: 0, Data: 9, AddrWrite: size }, 7],
  [{ Clk: 1, AddrRead: size }, 0],
  [{ Clk: 0, AddrRead: size - 1 }, 7],
  [{ Reset: 1 }, 0],
];

const triple = (noun, clamp) =>
  Object.fromEntries(
    Object.entries({
      convto: [[U, U]],
      convfrom: [[[V], V]],
      ident: [[[V], V]],
      add: [
        [[U], U],
        [
          [U, V, U],
          [6, -1, 12],
        ],
      ],
      sub: [
        [
          [U, V],
          [-3, 7, -3],
        ],
      ],
      neg: [[[V], [-4, 5, -6]]],
      mul: [
        [
          [U, V],
          [4, -10, 18],
        ],
      ],
      mulcomp: [
        [
          [U, 2],
          [2, 4, 6],
        ],
      ],
      round: [[[[1.5, -1.5, 0.4]], [2, -1, 0]]],
      shiftl: [[[U], [2, 3, 1]]],
      shiftr: [[[U], [3, 1, 2]]],
      compeq: [
        [[U, U], 1],
        [[U, [1, 2, 3.0001]], 0],
      ],
      compineq: [
        [[U, U], 0],
        [[U, V], 1],
      ],
      clampn: [
        [
          [V, 5, -1],
          [4, -1, 5],
        ],
      ],
      [clamp]: [
        [
          [V, [0, 0, 9], [3, 1, 7]],
          [3, 0, 7],
        ],
      ],
      select: [
        [[0, U, V], U],
        [[2], V],
        [[1.5], O],
        [{ Choice: 20, H: U }, U],
      ],
      derive: [
        [[[0.015, 0.03, 0]], [1, 2, 0]],
        [[], O],
      ],
      tostr: [[[[1, -2.5, 1 / 3]], "[1,-2.5,0.33333333333333]"]],
    }).map(([id, steps]) => [`${noun}_${id}`, steps]),
  );

export const GATE_CASES = {
  not: [
    [[], 1],
    [[0.1], 0],
    [[-1], 1],
  ],
  and: [[[1], 0], ...truth("0001", [[1, 1, -1], 0], [[2, 2, 2], 1])],
  or: truth("0111", [[-1, -1], 0], [{ H: 1 }, 1]),
  xor: truth("0110", [[1, 1, 1], 1]),
  nand: [[[1], 1], ...truth("1110")],
  nor: truth("1000"),
  xnor: truth("1001", [[1, 1, 1], 0]),

  "+": [
    [[2], 2],
    [[2, 3, 4], 9],
  ],
  "-": [[[2, 5], -3]],
  "*": [
    [[2], 0],
    [{ H: 3 }, 6],
  ],
  "/": [
    [[1, 4], 0.25],
    [[1, -0.00009], 0],
    [[1, 0.0001], 10000],
  ],
  "%": [
    [[-7, 3], -1],
    [[7.5, -2], 1.5],
    [[7, 0], 0],
  ],
  pow: [
    [[], 1],
    [[2, 10], 1024],
    [[-1, 0.5], NaN],
  ],
  identity: [[[-3], -3]],
  negate: [[[3], -3]],
  inverse: [
    [[], 0],
    [[-4], -0.25],
    [[0.00001], 0],
  ],
  sqrt: [[[-9], 3]],
  exp: [[[1], E]],
  log: [
    [[], -Infinity],
    [[E], 1],
    [[-1], NaN],
  ],
  log10: [[[1000], 3]],
  abs: [[[-3], 3]],
  sgn: [
    [[], 0],
    [[-3], -1],
    [[0.1], 1],
  ],
  floor: [[[-1.5], -2]],
  ceil: [[[1.1], 2]],
  round: [
    [[2.5], 3],
    [[-2.5], -2],
    [[1.256, 2], 1.26],
    [[1250, -2], 1300],
    [[1.5, 400], 1.5],
  ],
  clamp: [
    [[5, 0, 3], 3],
    [[-1, 0, 3], 0],
    [[2, 3, 1], 1],
  ],
  Average: [
    [[4], 2],
    [[4, 5, 9], 6],
  ],
  Percent: [
    [{ Max: 8 }, 0],
    [{ Value: 2 }, 25],
  ],
  "and/add": [
    [[2, 0], 0],
    [[2, 3], 5],
  ],
  PI: [[[], PI]],
  rand: [[[5, 5], 5]],
  Delta: [
    [[5], 5],
    [[3], -2],
    [[], -2],
  ],
  Delta360: [
    [[350], -10],
    [[10], 20],
  ],
  increment: [
    [[2], 0],
    [[2, 1], 2],
    [[3], 2],
    [{ Clk: 0 }, 2],
    [{ Clk: 1 }, 5],
    [{ Reset: 1, Clk: 0 }, 0],
    [{ Clk: 1 }, 3],
  ],
  "increment/decrement": [
    [[2, 1], 2],
    [{ Increment: 0 }, 2],
    [{ Decrement: 1 }, 0],
    [{ A: 5 }, -5],
    [{ Decrement: 0, Reset: 1 }, 0],
  ],

  "=": [...order("010"), [[1, 1.0009], 1], [[1, 1.0011], 0]],
  "!=": [...order("101"), [[1, 1.0009], 0]],
  "<": order("100"),
  ">": order("001"),
  "<=": order("110"),
  ">=": order("011"),
  inrangei: [
    [[1, 3, 3], 1],
    [[3, 1, 2], 1],
    [[1, 3, 4], 0],
  ],
  inrangee: [
    [[1, 3, 3], 0],
    [[3, 1, 2], 1],
  ],

  bnot: [
    [[], -1],
    [[5], -6],
  ],
  band: [
    [[12, 10], 8],
    [[2.5, 7], 2],
    [[3.5, 7], 4],
  ],
  bor: [
    [[12, 10], 14],
    [[2 ** 32 + 1, 0], 1],
  ],
  bxor: [[[12, 10], 6]],
  bshl: [
    [[1, 31], -(2 ** 31)],
    [[1, 33], 2],
  ],
  bshr: [
    [[-1, 28], 15],
    [[-1, 0], -1],
  ],

  latch: [
    [[5], 0],
    [[5, 1], 5],
    [[6], 5],
    [{ Clk: 0 }, 5],
    [{ Clk: 1 }, 6],
  ],
  dlatch: [
    [[5], 0],
    [[5, 1], 5],
    [[6], 6],
    [{ Clk: 0, Data: 7 }, 6],
  ],
  srlatch: [
    [[], 0],
    [[1], 1],
    [[1, 1], 1],
    [[0, 1], 0],
    [[1, 1], 0],
  ],
  rslatch: [
    [[1], 1],
    [[0], 1],
    [[1, 0.5], 1],
    [[1, 1], 0],
  ],
  toggle: [
    [[0, 5, 7], 7],
    [[1], 5],
    [[0], 5],
    [[1], 7],
  ],
  togglewhile: [
    [[1, 5, 7], 7],
    [{ While: 1 }, 5],
    [[0], 5],
    [{ While: 0 }, 7],
  ],
  udcounter: [
    [[1], 0],
    [{ Clk: 1 }, 1],
    [{ Clk: 0 }, 1],
    [{ Clk: 1 }, 1],
    [[0], 1],
    [[1], 2],
    [[0, 1], 1],
    [{ Reset: 1 }, 0],
  ],
  wom4: [[[1, 0, 5], 0]],
  ram8: ram(8),
  ram64: ram(64),
  ram1k: ram(1024),
  ram32k: ram(32768),
  ram128k: ram(131072),
  ram64x64: [
    [{ AddrWriteX: 1, AddrWriteY: 2, Data: 7, Clk: 1 }, 0],
    [{ AddrReadX: 1, AddrReadY: 2 }, 7],
    [{ AddrReadX: 65, AddrReadY: 1 }, 0],
  ],

  min: [
    [[3], 0],
    [[3, 5, 2], 2],
  ],
  max: [
    [[-3], 0],
    [[-3, -5], -3],
  ],
  minmax: [
    [[3, 1, 5], 3],
    [[1, 3, 2], 2],
    [[1, 3, 0], 1],
  ],
  if: [
    [[1, 5, 7], 5],
    [[-1], 7],
  ],
  select: [
    [[0, 5, 6], 0],
    [[2.9], 6],
    [{ Choice: 8, H: 9 }, 9],
    [[9], 0],
  ],
  router: [
    [
      [2.5, 7],
      [0, 7, 0, 0, 0, 0, 0, 0],
    ],
    [[9], [0, 0, 0, 0, 0, 0, 0, 0]],
  ],
  "7seg": [
    ..."1111110 0110000 1101101 1111001 0110011 1011011 1011111 1110000 1111111 1111011"
      .split(" ")
      .map((lit, digit) => [[digit], [...lit].map(Number)]),
    [[-11], [0, 1, 1, 0, 0, 0, 0]],
    [
      [8, 1],
      [0, 0, 0, 0, 0, 0, 0],
    ],
  ],
  timedec: [
    [
      [3725.5, 2024 * 366 + 45],
      [1, 2, 5, 2024, 45],
    ],
  ],

  timer: [
    [[1], 3, 200],
    [[0], 3, 5],
    [[1, 1], 0],
  ],
  pulser: [
    [[1, 0, 0.03], 0],
    [[], 1],
    [[], 0],
    [[], 1],
    [[0], 0, 2],
  ],
  squarepulse: [
    [[1, 0, 0.03, 0.015, 2, 5], 5],
    [[], 5],
    [[], 2],
    [[], 5],
    [{ Reset: 1 }, 2],
  ],
  sawpulse: [
    [[1], 0],
    [[1, 0, 0.03, 0.015, 0.03, 0.015, 2, 6], 4],
    [[], 6],
    [[], 6],
    [[], 4],
    [[], 2],
    [[], 4, 2],
  ],
  monostable: [
    [[1, 0.03], 1],
    [[0], 1],
    [[], 0],
    [[], 0],
  ],
  delay: [
    [
      [1, 0.03, 0.015],
      [0, 0, 0.03],
    ],
    [[0], [0, 0.03, 0], 2],
    [[], [1, 0, 0.03]],
    [[], [1, 0.015, 0.015]],
    [[], [0, 0, 0.03]],
  ],
  accumulator: [
    [[2], 3, 100],
    [[2, 1], 3],
    [{ Reset: 1 }, 0],
  ],
  smoother: [
    [[1, 10], 0.15],
    [[], 1, 10],
    [[0], 0.85],
  ],
  derive: [
    [[0.03], 2],
    [[], 0],
  ],
  servertime: [
    [[], 0],
    [[-1], 0.03],
    [[0], 0.03, 3],
  ],
  ostime: [
    [[], 12 * 3600],
    [[], 12 * 3600 + 1, 70],
  ],
  osdate: [[[], 2024 * 366 + 1]],

  sin: [[[PI / 6], 0.5]],
  cos: [[[PI / 3], 0.5]],
  tan: [[[PI / 4], 1]],
  asin: [
    [[0.5], PI / 6],
    [[2], NaN],
  ],
  acos: [[[0.5], PI / 3]],
  atan: [[[1], PI / 4]],
  atan2: [
    [[1, -1], 0.75 * PI],
    [[1, 0], PI / 2],
  ],
  sin_d: [[[30], 0.5]],
  cos_d: [[[60], 0.5]],
  tan_d: [[[45], 1]],
  asin_d: [[[0.5], 30]],
  acos_d: [[[0.5], 60]],
  atan_d: [[[1], 45]],
  rad2deg: [[[PI], 180]],
  deg2rad: [[[90], PI / 2]],
  angdiff: [[[0.25, 2 * PI], 0.25]],
  angdiff_d: [
    [[10, 350], 20],
    [[180, 0], -180],
  ],
  quadratic: [
    [
      [1, -5, 6],
      [3, 2],
    ],
    [
      [1, 0, 1],
      [NaN, NaN],
    ],
  ],

  string_ident: [[["é"], "é"]],
  string_ceq: [
    [[], 1],
    [["a", "A"], 0],
  ],
  string_cineq: [
    [[], 0],
    [["a", "A"], 1],
  ],
  string_length: [[["héllo"], 6]],
  string_index: [
    [["abc"], ""],
    [["abc", -1], "c"],
    [["éa", 3], "a"],
  ],
  string_sub: [
    [["hello", 2], ""],
    [["hello", 2, -2], "ell"],
    [["aéb", 2, 3], "é"],
  ],
  string_upper: [[["aé"], "Aé"]],
  string_lower: [[["AÉ"], "aÉ"]],
  string_reverse: [
    [["abc"], "cba"],
    [["é"], "\udca9\udcc3"],
  ],
  string_trim: [[[" \t a b\u00a0\n"], "a b\u00a0"]],
  string_repeat: [
    [["ab", 2.9], "abab"],
    [["ab", -1], ""],
    [["ab", 32768], "ab".repeat(32768)],
    [["ab", 32769], ""],
    [["ab", 1e9], ""],
  ],
  string_concat: [
    [{ B: "\udcc3", H: "\udca9" }, "é"],
    [{ A: "x".repeat(65535) }, ""],
  ],
  string_explode: [
    [
      ["a.b.", "."],
      ["a", "b", ""],
    ],
    [
      ["ab", ""],
      ["a", "b"],
    ],
  ],
  string_find: [
    [["é.b.", "."], 3],
    [{ StartIndex: 4 }, 5],
    [{ B: "z" }, 0],
  ],
  string_replace: [
    [["a1b22", "%d+", "<%0>"], "a<1>b<22>"],
    [{ ToBeReplaced: "[" }, ""],
    [{ ToBeReplaced: "a*".repeat(30) + "b", String: "a".repeat(5000) }, ""],
    [["a".repeat(30000), ".", "b".repeat(30000)], ""],
    [{ Replacer: "", String: "abc", ToBeReplaced: "b" }, "ac"],
  ],
  string_select: [
    [[0, "a", "b"], "a"],
    [[2], "b"],
    [[1.5], ""],
  ],
  string_tonum: [
    [[" 0x10 "], 16],
    [["1e2"], 100],
    [["x"], 0],
  ],
  string_tostr: [
    [[], "0"],
    [[0.1 + 0.2], "0.3"],
    [[1e20], "1e+20"],
  ],
  string_tobyte: [
    [[], 0],
    [["é"], 0xc3],
  ],
  string_tochar: [
    [[65.5], "A"],
    [[256], "\0"],
  ],
  string_to_memory: [[["a"], 0]],
  string_from_memory: [[[], ["", 0]]],

  ...triple("vector", "clampv"),
  vector_divide: [
    [
      [U, 2],
      [0.5, 1, 1.5],
    ],
  ],
  vector_dot: [[[U, V], 12]],
  vector_cross: [
    [
      [U, V],
      [27, 6, -13],
    ],
  ],
  vector_mag: [[[[3, 4, 12]], 13]],
  vector_norm: [
    [[], O],
    [[[0, 3, 4]], [0, 0.6, 0.8]],
  ],
  vector_positive: [[[V], [4, 5, 6]]],
  vector_rotate: [
    [
      [U, [0, 90, 0]],
      [-2, 1, 3],
    ],
  ],
  vector_ang: [[[[0, -1, 1]], [270, 315]]],
  vector_angrad: [[[[0, 1, -1]], [PI / 2, PI / 4]]],
  vector_complt: order("100", ...LENGTHS),
  vector_complteq: order("110", ...LENGTHS),
  vector_compgt: order("001", ...LENGTHS),
  vector_compgteq: order("011", ...LENGTHS),
  vector_min: [
    [[U, V], U],
    [
      [U, [3, 2, 1]],
      [3, 2, 1],
    ],
  ],
  vector_max: [
    [[V, U], V],
    [
      [U, [3, 2, 1]],
      [3, 2, 1],
    ],
  ],
  vector_isinworld: [
    [[U], 1],
    [[[0, 0, -1]], 0],
    [[[1e6, 0, 1]], 0],
  ],
  vector_mux: [
    [{ C: U, F: V }, O],
    [[1], U],
    [[2.5], V],
    [[3], O],
  ],
  vector_dmx: [
    [
      [3, U],
      [O, O, U, O, O, O, O, O],
    ],
  ],
  vector_latch: [
    [[U], O],
    [[U, 1], U],
    [[V], U],
  ],
  vector_dlatch: [
    [[U, 1], U],
    [[V], V],
    [{ Clk: 0, In: U }, V],
  ],
  vector_cint: [
    [[U], [1.5, 3, 4.5], 100],
    [[[0, 1e20, 0]], [0, 100000, 0]],
  ],

  ...triple("angle", "clampa"),
  angle_divide: [
    [[U], O],
    [
      [U, [2, 4, 0]],
      [0.5, 0.5, Infinity],
    ],
  ],
  angle_norm: [[[[190, -190, 720]], [-170, 170, 0]]],
  angle_fruvecs: [
    [
      [[0, 45, 0]],
      [
        [SQRT1_2, SQRT1_2, 0],
        [0, 0, 1],
        [SQRT1_2, -SQRT1_2, 0],
      ],
    ],
  ],
};

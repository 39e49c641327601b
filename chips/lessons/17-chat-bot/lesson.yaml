world:
  players: 2
  entities:
    - { id: chip, type: processor, main: listener.txt, pos: [60, -30, 3.5] }
    - { id: lamp, type: lamp, name: Lamp, pos: [-20, -60, 42] }
  wires:
    - { from: chip.Light, to: lamp.On }

tasks:
  - goal: Make `coins.bot.lua` remember, so that it answers `1`, then `2`, each time that you run it.
    hints:
      - "`tonumber(storage_get()) or 0` is the count so far."
      - Add one, store the sum with `storage_put`, and return it.
    check:
      - { do: say !luaimport coins, answers: ["1"] }
      - { do: say !luaimport coins, answers: ["2"] }

  - goal: On everyone's third coin **together**, answer `Jackpot!` instead. Each person still counts their own.
    hints:
      - Keep a second count with `storage_channel_get` and `storage_channel_put`.
      - "`total % 3 == 0` is true for every third."
    check:
      - { do: say !luaimport coins, answers: ["1"] }
      - { do: say !luaimport coins, by: 2, answers: ["1"], outputs: { Light: 0 } }
      - { do: say !luaimport coins, answers: ["Jackpot!"], outputs: { Light: 1 } }
      - { do: say !luaimport coins, answers: ["3"] }

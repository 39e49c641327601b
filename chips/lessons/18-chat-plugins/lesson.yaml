world:
  entities:
    - { id: chip, type: processor, main: listener.txt, pos: [60, -30, 3.5] }
    - { id: lamp, type: lamp, name: Lamp, pos: [-20, -60, 42] }
  wires:
    - { from: chip.Light, to: lamp.On }

tasks:
  - goal: Make `/flip` say `lamp on`, and the next time `lamp off`, and so on.
    hints:
      - Keep a `local isOn = false` outside the function, so that it lasts.
      - "`isOn = not isOn` flips it."
    check:
      - { do: say /flip, outputs: { Light: 1 } }
      - { do: say /flip, outputs: { Light: 0 } }
      - { do: say /flip, outputs: { Light: 1 } }

  - goal: Add `/flips`, which tells you alone how many lines the file `flips.txt` has, such as `2`. `/flip` adds a line to it.
    hints:
      - Give `info.json` the permission `FilesystemWrite`, and open the file in mode `"a+"`.
      - "`for line in file:lines() do` goes through its lines."
    files:
      lights/data/flips.txt: "on\noff\n"
    check:
      - { do: say /flips, answers: ["2"] }
      - { do: say /flip }
      - { do: say /flips, answers: ["3"] }

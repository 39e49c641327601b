world:
  entities:
    - { id: chip, type: processor, main: main.txt, pos: [60, -30, 3.5] }
    - { id: button, type: button, name: Button, toggle: true, pos: [120, -10, 18] }
    - { id: lamp, type: lamp, name: Lamp, pos: [-20, -60, 42] }
    - { id: gate, type: stargate, name: Gate, pos: [-230, 90, 135], ang: [0, -15, 0] }
  wires:
    - { from: button.Out, to: chip.Button }
    - { from: chip.Light, to: lamp.On }
    - { from: gate.wirelink, to: chip.Gate }

tasks:
  - goal: Make the output `Light` follow the input `Button`, so that the button works the lamp.
    hints:
      - The hook runs for every input, the wirelink too. Test `name` to see which one it was.
      - '`if name == "Button" then wire.ports.Light = value end` goes inside the hook.'
    check:
      - { on: button, do: use }
      - outputs: { Light: 1 }
      - { on: button, do: use }
      - outputs: { Light: 0 }

  - goal: Add a number input `Side` and a number output `Area`, which is always `Side` squared.
    hints:
      - Add a name to the first list and a type to the second.
      - When `name` is `"Side"`, set `wire.ports.Area` to `value * value`.
    check:
      - do: input Side 7
        outputs: { Area: 49, Light: 0 }
      - { on: button, do: use }
      - outputs: { Area: 49 }

  - goal: Through the wirelink `Gate`, open the ring while the button is on, and close it when it goes off.
    hints:
      - The ring has the inputs `Open` and `Close`. Set one to 1.
      - "`if value == 1 then wire.ports.Gate.Open = 1 else wire.ports.Gate.Close = 1 end` does both."
    check:
      - { on: button, do: use }
      - { on: gate, outputs: { Active: 1 } }
      - { on: button, do: use }
      - { on: gate, outputs: { Active: 0 } }

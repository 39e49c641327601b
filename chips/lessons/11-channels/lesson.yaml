world:
  entities:
    - { id: chip, type: processor, main: main.txt, pos: [60, -30, 3.5] }
    - { id: bell, type: processor, main: doorbell.txt, pos: [60, 30, 3.5] }
    - { id: button, type: button, name: Button, toggle: true, pos: [120, -10, 18] }
    - { id: lamp, type: lamp, name: Lamp, pos: [-20, -60, 42] }
  wires:
    - { from: button.Out, to: bell.Button }
    - { from: chip.Light, to: lamp.On }

tasks:
  - goal: The doorbell sends 1 or 0 on the channel `door`. Listen, and put that number on `Light`.
    hints:
      - Your function's first argument is the sender. The number comes second.
    check:
      - { on: button, do: use }
      - outputs: { Light: 1 }
      - { on: button, do: use }
      - outputs: { Light: 0 }

  - goal: On each press, the doorbell also sends a table privately, and then prints its field `answer`. Set that field to `Come in`.
    hints:
      - "`channels.listenPrivate` takes only an id and a function."
      - Assign to the table that you were given. There is no need to send it back.
    check:
      - { on: button, do: use, prints: ["The answer is: Come in"] }

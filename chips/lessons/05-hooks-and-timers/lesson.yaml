world:
  entities:
    - { id: chip, type: processor, main: main.txt, pos: [60, -30, 3.5] }
    - { id: lamp, type: lamp, name: Lamp, pos: [-20, -60, 42] }
  wires:
    - { from: chip.Light, to: lamp.On }

tasks:
  - goal: Blink the lamp. `Light` starts at 0, and flips between 1 and 0 every second.
    hints:
      - An output cannot be read back, so keep the state in a local variable.
      - "`light = 1 - light` flips between 0 and 1."
    check:
      - { wait: 0.5, outputs: { Light: 0 } }
      - { wait: 1, outputs: { Light: 1 } }
      - { wait: 1, outputs: { Light: 0 } }
      - { wait: 5, outputs: { Light: 1 } }

  - goal: When someone says `stop` in chat, stop the blinking and turn the lamp off. Other messages do nothing.
    hints:
      - Compare the message with `"stop"` inside a `chat.listen` function.
      - "`timer.remove` takes the name that you gave the timer."
    check:
      - { do: say hello, wait: 1.5, outputs: { Light: 1 } }
      - { do: say stop, outputs: { Light: 0 } }
      - { wait: 1, outputs: { Light: 0 } }
      - { wait: 1, outputs: { Light: 0 } }

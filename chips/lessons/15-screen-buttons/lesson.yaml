world:
  entities:
    - {
        id: chip,
        type: screen,
        main: main.txt,
        pinned: true,
        pos: [60, -30, 49.5],
        ang: [90, -20, 0],
      }

tasks:
  - goal: Any press counts now. Count only presses inside the green button.
    hints:
      - The button runs from 156 to 356 across, and from 300 to 400 down.
      - "`x` is nil when the player points off the screen, so test it first."
    check:
      - { do: use 200 350, shows: [1] }
      - { do: use 100 350, shows: [1] }
      - { do: use 400 350, shows: [1] }
      - { do: use 200 100, shows: [1] }
      - { do: use 200 450, shows: [1] }
      - { do: use 350 305, shows: [2] }

  - goal: While the cursor is over the button, draw it in the colour 120, 255, 160.
    hints:
      - Move the test into a function, and call that from both hooks.
    check:
      - { do: use 200 350, pixel: { at: [165, 310], is: [120, 255, 160] } }
      - { do: use 20 20, pixel: { at: [165, 310], is: [40, 170, 90] } }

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
  - goal: Fill the target once with the colour 0, 0, 160, and show it over the whole screen.
    hints:
      - "`render.clear(0, 0, 160)` fills whatever is being drawn on."
      - The screen shows nothing of the target until you call `canvas:draw` in the render hook.
    check:
      - drawsTarget: true
        pixel: { at: [500, 500], is: [0, 0, 160] }

  - goal: Each time the screen is used, add a white square, 40 wide and centred on the cursor. Earlier squares stay. Click the flat preview to try it.
    hints:
      - Call `drawToTexture` again from the `starfall_used` hook.
      - The square starts 20 left of the cursor, and 20 above it.
    check:
      - ticks: 5
      - do: use 100 100
      - do: use 300 200
        pixel: { at: [285, 185], is: [255, 255, 255] }
      - pixel: { at: [115, 115], is: [255, 255, 255] }
      - pixel: { at: [125, 125], is: [0, 0, 160] }

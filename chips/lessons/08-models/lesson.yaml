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
  - goal: The figure is drawn, but the screen stays empty. Read the hint in the console, and make it show.
    hints:
      - One call is missing, before `render.start3D`.
    check:
      - model: { pos: [0, 0, 0] }

  - goal: Draw a second figure at `Vector(0, 50, 0)`, tinted pure red. The first keeps its colours.
    hints:
      - Create another client model, and give it a position.
      - Call `render.setColorModulation(1, 0, 0)` between the two `drawModel` calls.
    check:
      - model: { pos: [0, 50, 0], tint: [1, 0, 0] }
      - model: { pos: [0, 0, 0], tint: [1, 1, 1] }

world:
  entities:
    - { id: chip, type: emitter, main: main.txt, pinned: true, pos: [60, -30, 6] }
    - {
        id: gate,
        type: stargate,
        name: Gate,
        active: true,
        pos: [-260, 110, 135],
        ang: [0, -20, 0],
      }

tasks:
  - goal: The text is drawn, but shows nowhere. Put it on a plane at the ring's position.
    hints:
      - Put `render.start3D2D(gate:pos(), angles, 1)` before the text, and `render.end3D2D()` after.
    check:
      - shows: [Welcome]

  - goal: Stand the plane upright in the ring, so that it reads correctly from the front.
    hints:
      - Two turns of 90 degrees are enough.
      - Turn around `gate:up()` first, and then around `gate:right()`. If it is upside down, use -90.
    check:
      - textFaces: gate

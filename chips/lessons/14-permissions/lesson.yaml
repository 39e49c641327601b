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
    - { id: crate, type: prop, pos: [40, 90, 20] }

tasks:
  - goal: Using the screen stops the chip with an error. Without the permission, print `Please allow halos` instead.
    hints:
      - Put the `setHalo` call inside an `if` that tests `permissions.DRAW_HALOS`.
    check:
      - { do: use, prints: [Please allow halos], halos: 0 }

  - goal: Ask for the permission, so that once it is granted, using the screen gives the crate its halo.
    hints:
      - Register it at the top of the chip. It then appears in the Permissions tab.
      - Test inside the hook, because the grant comes after the chip has started.
    check:
      - do: grant DRAW_HALOS
      - { do: use, prints: [], halos: 1 }

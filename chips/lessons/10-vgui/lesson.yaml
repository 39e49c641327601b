world:
  entities:
    - { id: chip, type: hud, main: main.txt, pinned: true, pos: [120, -100, 20], ang: [0, -15, 0] }

tasks:
  - goal: Add a button that says `Add one`. Each click raises the number on the label.
    hints:
      - Pass `frame` as the second argument of `vgui.create`, and dock the button.
      - In `DoClick`, change `count`, and then call `label:SetText` again.
    check:
      - { do: link, shows: ["Count: 0"] }
      - click: Add one
      - { click: Add one, shows: ["Count: 2"] }

  - goal: Add a `DTextEntry` whose placeholder is `Your name`. Pressing Enter in it prints `Hello, ` and the name.
    hints:
      - "`entry:SetPlaceholderText(...)` sets the grey text."
      - Its callback is `function entry:OnEnter(text)`.
    check:
      - do: link
      - click: Your name
      - { type: Sam, prints: ["Hello, Sam"] }

world:
  entities:
    - { id: chip, type: processor, main: main.txt, pos: [60, -30, 3.5] }

tasks:
  - goal: The chip stops with an error. Make `factorial` able to call itself, so that it prints 120.
    hints:
      - Only the first line of the function has to change.
    check:
      - printsFirst: [120]

  - goal: Finish `unique(list)`. It returns a new list without repeats, in the order of first appearance.
    hints:
      - Keep a table `seen`, with each value as a key.
      - Append a value only if `seen[value]` is still nil.
    check:
      - try: "print(table.concat(unique({ 'c', 'a', 'c', 'b', 'a' }), ' '))"
        prints: [c a b]

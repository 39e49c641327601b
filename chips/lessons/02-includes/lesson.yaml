world:
  entities:
    - { id: chip, type: processor, main: main.txt, pos: [60, -30, 3.5] }

tasks:
  - goal: "`lib/greeting.txt` returns some text. Print it, as the chip's first line."
    hints:
      - The file needs an `--@include` line before `require` can find it.
    files:
      lib/greeting.txt: return "A different greeting"
    check:
      - printsFirst: [A different greeting]

  - goal: Each run of `lib/ticket.txt` returns the next number. After the greeting, print three tickets, one a line.
    hints:
      - If you get the same number three times, the result is being remembered.
      - "`dofile` runs a file every time."
    files:
      lib/greeting.txt: return "Hello"
      lib/ticket.txt: Last = (Last or 40) + 1 return Last
    check:
      - prints: [Hello, 41, 42, 43]

world:
  entities:
    - { id: chip, type: processor, main: main.txt, pos: [60, -30, 3.5] }

tasks:
  - goal: Make the chip print `Hello, Wirefall!` as its first line. Then press **Check**.
    hints:
      - Change the text between the quotes. Capitals, the comma and the `!` all count.
    check:
      - printsFirst: ["Hello, Wirefall!"]

  - goal: Finish `larger(a, b)`, so that it returns the larger of two numbers.
    hints:
      - "`a > b` is true when a is the larger. To try your function, add `print(larger(2, 9))` at the end."
      - Write `if a > b then return a end` above a line that returns b.
    check:
      - try: "print(larger(2, 9), larger(7, -1), larger(4, 4))"
        prints: ["9\t7\t4"]

  - goal: Finish `sumTo(n)`, so that it returns 1 + 2 + ... + n.
    hints:
      - Keep a running total, and add to it in a `for` loop from 1 to n.
      - "`total = total + step` adds to the total."
    check:
      - try: "print(sumTo(1), sumTo(4), sumTo(100))"
        prints: ["1\t10\t5050"]

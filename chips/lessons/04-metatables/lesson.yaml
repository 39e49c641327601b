world:
  entities:
    - { id: chip, type: processor, main: main.txt, pos: [60, -30, 3.5] }

tasks:
  - goal: Make a purse print as its amount and the word, such as `12 coins`.
    hints:
      - Define `Purse.__tostring`, and return a string.
    check:
      - try: "print(NewPurse(31))"
        prints: [31 coins]

  - goal: Make `+` give a new purse with both amounts. The two old ones must stay as they are.
    hints:
      - "`Purse.__add` gets the two purses."
      - Return `NewPurse(...)`, and assign to neither of them.
    check:
      - try: |
          local a, b = NewPurse(3), NewPurse(4)
          print((a + b).coins, a.coins, b.coins)
        prints: ["7\t3\t4"]

  - goal: Add a method `purse:spend(amount)`, which takes that many coins out.
    hints:
      - Methods are only found once `Purse.__index` is set.
    check:
      - try: "local purse = NewPurse(9) purse:spend(2) print(purse.coins)"
        prints: [7]

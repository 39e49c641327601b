world:
  players: 2
  entities:
    - {
        id: chip,
        type: screen,
        main: main.txt,
        pinned: true,
        pos: [60, -30, 49.5],
        ang: [90, -20, 0],
      }
    - { id: words, type: constant, name: Words, values: [Change me], pos: [120, 20, 10] }
  wires:
    - { from: words.1, to: chip.Text }

tasks:
  - goal: When the input `Text` changes, show the new text on every player's screen. Click the purple constant to change it.
    hints:
      - In the `input` hook, start a message, write the value and broadcast it.
      - On the client, set `text` inside a `net` hook.
    check:
      - ticks: 5
      - { do: input Text Sent by wire, shows: [Sent by wire] }
      - { by: 2, shows: [Sent by wire] }

  - goal: Have each client send the server one message as it starts. The server prints the sender's name.
    hints:
      - The server's `net` hook gets the length, and then the player.
    check:
      - prints: [Player 1, Player 2]

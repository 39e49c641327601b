world:
  entities:
    - { id: chip, type: processor, main: main.txt, pos: [60, -30, 3.5] }

tasks:
  - goal: The loop asks for ten blocks, and only four appear. Spawn all ten within three seconds, and no more.
    hints:
      - Spawn from a think hook or a timer, so that the limit has time to refill.
      - Count a block only when `props.canCreate()` said yes.
    check:
      - { wait: 3, count: { prop: 10 } }
      - { wait: 2, count: { prop: 10 } }

  - goal: When someone says `clear`, remove all the blocks.
    hints:
      - Keep what `props.create` returns in a list.
      - Call `block:remove()` on each.
    check:
      - { wait: 3, count: { prop: 10 } }
      - { do: say clear, wait: 1, count: { prop: 0 } }

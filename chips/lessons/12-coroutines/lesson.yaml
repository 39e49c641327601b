world:
  entities:
    - { id: chip, type: processor, main: main.txt, pos: [60, -30, 3.5] }

tasks:
  - goal: All 200 parcels are sorted in the first tick. Make the job pause after every fourth, so that `Sorted` climbs by 4 a tick.
    hints:
      - "`parcel % 4 == 0` is true for every fourth parcel."
      - There, set the output, and then call `coroutine.yield()`.
    check:
      - { ticks: 1, outputs: { Sorted: 4 } }
      - { ticks: 2, outputs: { Sorted: 12 } }
      - { wait: 1, outputs: { Sorted: 200 } }

  - goal: When the job has ended, print `All sorted`, once.
    hints:
      - Look at `coroutine.status(job)` after resuming.
      - Remove the think hook, or it prints in every tick.
    check:
      - { wait: 2, prints: [All sorted] }

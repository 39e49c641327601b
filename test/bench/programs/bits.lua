-- An 8-bit machine that steps through its own memory, and a CRC of what it leaves there.
local band, bor, bxor, lshift, rshift = bit.band, bit.bor, bit.bxor, bit.lshift, bit.rshift
local memory, registers = {}, { [0] = 1, 2, 3, 4 }
for address = 0, 4095 do memory[address] = band(address * 167 + rshift(address, 3), 255) end
local counter = 0
local function step()
  local code = memory[counter]
  local operation, target = rshift(code, 6), band(code, 3)
  local operand = registers[band(rshift(code, 2), 3)]
  if operation == 0 then
    registers[target] = band(registers[target] + operand + 1, 255)
  elseif operation == 1 then
    registers[target] = bxor(registers[target], code)
  elseif operation == 2 then
    registers[target] = band(bor(lshift(operand, 1), rshift(operand, 7)), 255)
  else
    memory[bor(lshift(band(counter, 15), 8), operand)] = bxor(registers[target], band(counter, 255))
  end
  counter = band(counter + 1, 4095)
end
local crc = -1
for rep = 1, REPS or 20 do
  for cycle = 1, 60000 do step() end
  for address = 0, 4095 do
    crc = bxor(crc, memory[address])
    for _ = 1, 8 do crc = bxor(rshift(crc, 1), band(-band(crc, 1), -306674912)) end
  end
end
print(string.format("%.0f", band(crc, 0xffffff)))

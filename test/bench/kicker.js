/** A chip that keeps every prop bouncing. */
export const KICKER = `--@server
--@dialect starfallex
local props = find.byClass("prop_physics")
hook.add("think", "", function()
  for _, prop in ipairs(props) do
    if prop:getPos().z < 25 then
      prop:getPhysicsObject():setVelocity(Vector(math.rand(-50, 50), math.rand(-50, 50), 250))
    end
  end
end)`;

export function infoJson(name, ...permissions) {
  return JSON.stringify({
    name,
    description: "For a test",
    authors: ["Wirefall"],
    version: "1.0.0",
    license: "MIT",
    permissions: permissions.map((type) => ({ type })),
  });
}

/** A script for the bot that counts its runs, as "the user's/the channel's". */
export const COUNTER = `
  local mine, ours = (tonumber(storage_get()) or 0) + 1, (tonumber(storage_channel_get()) or 0) + 1
  assert(storage_put(tostring(mine)) and storage_channel_put(tostring(ours)))
  return mine .. "/" .. ours`;

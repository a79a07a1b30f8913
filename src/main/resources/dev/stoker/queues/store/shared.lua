-- Redis does not undo a script that fails half way. So each script checks the types of its keys
-- first, and adds a job to its new place before it takes it from the old one.
local function expect(key, kind)
  local found = redis.call('TYPE', key).ok
  if found ~= kind and found ~= 'none' then
    error('Stoker: the key ' .. key .. ' holds a ' .. found .. ' where the queue needs a ' .. kind .. '.', 0)
  end
end


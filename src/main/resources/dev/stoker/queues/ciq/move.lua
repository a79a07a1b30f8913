-- Moves each job that is still where it was, byte for byte. Returns how many moved.
-- ARGV: the type of each key, then nine values for a job: its source, its target and a second target.
-- A source is a key's number, a field and the record; a target is a key's number, a field or score,
-- and the record. Number 0 is none.
for i, key in ipairs(KEYS) do
  expect(key, ARGV[i])
end

local function holds(number, field, record)
  local key, kind = KEYS[number], ARGV[number]
  if kind == 'zset' then return redis.call('ZSCORE', key, record) end
  return kind == 'list' or redis.call('HGET', key, field) == record
end

local function put(number, where, record)
  if number == 0 then return end
  local key, kind = KEYS[number], ARGV[number]
  if kind == 'zset' then redis.call('ZADD', key, where, record)
  elseif kind == 'hash' then redis.call('HSET', key, where, record)
  else redis.call('LPUSH', key, record) end
end

local function remove(number, field, record)
  local key, kind = KEYS[number], ARGV[number]
  if kind == 'zset' then return redis.call('ZREM', key, record) end
  if kind == 'hash' then return redis.call('HDEL', key, field) end
  return redis.call('LREM', key, -1, record)
end

local moved = 0
for i = #KEYS + 1, #ARGV, 9 do
  local from, field, record = tonumber(ARGV[i]), ARGV[i + 1], ARGV[i + 2]
  if holds(from, field, record) then
    local to = tonumber(ARGV[i + 3])
    put(to, ARGV[i + 4], ARGV[i + 5])
    put(tonumber(ARGV[i + 6]), ARGV[i + 7], ARGV[i + 8])
    local inPlace = to == from and ARGV[i + 5] == record
    moved = moved + (inPlace and 1 or remove(from, field, record))
  end
end
return moved

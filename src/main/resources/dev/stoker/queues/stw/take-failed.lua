-- Takes entries out of the failed list, to retry or to delete them. Positions count from the list's old end.
-- ARGV: 'retry' or 'delete', now, a unique marker, the lowest position, a letter for each position from there
-- upwards, then for each entry its id, its new record and its elements, oldest first.
-- The letters: '-' is left alone, 'e' begins an entry, 'y' begins one that failed moments ago, '+' continues one.
-- Returns a letter for each entry: 'd' done, 'm' moved or gone, 's' skipped because the job is alive.
local retry, now, marker, lowest, shape = ARGV[1] == 'retry', ARGV[2], ARGV[3], tonumber(ARGV[4]), ARGV[5]
local window = redis.call('LRANGE', failed, -(lowest + #shape), -(lowest + 1))
local top = #window + 1

local ids, records, starts, widths, results, count, at = {}, {}, {}, {}, {}, 0, 6
for start, width in string.gmatch(shape, '()[ey]%+*()') do
  width = width - start
  count = count + 1
  ids[count], records[count], starts[count], widths[count], results[count] = ARGV[at], ARGV[at + 1], start, width, 'd'
  for i = 0, width - 1 do
    if window[top - start - i] ~= ARGV[at + 2 + i] then results[count] = 'm' end
  end
  at = at + 2 + width
end

local function scores(key)
  local found = redis.pcall('ZMSCORE', key, unpack(ids))
  if found.err then -- before Redis 6.2
    found = {}
    for i = 1, count do found[i] = redis.call('ZSCORE', key, ids[i]) end
  end
  return found
end

local function isLeftOver(copy)
  local readable, job = pcall(cjson.decode, copy)
  return not readable or type(job) ~= 'table' or job.status == 'failed'
end

local waiting, running, copies = scores(queue), scores(processing), redis.call('HMGET', jobs, unpack(ids))
local fields, scored, seen, taken, added = {}, {}, {}, 0, 0
for i = 1, count do
  if results[i] == 'd' then
    local id, copy = ids[i], copies[i]
    local alive = waiting[i] or running[i] or seen[id]
    if not retry then
      if copy and not alive and isLeftOver(copy) then redis.call('HDEL', jobs, id) end
    -- A PHP worker deletes or rewrites the record last. Until it has, it would destroy the retried one.
    elseif alive or (copy and string.sub(shape, starts[i], starts[i]) == 'y' and not isLeftOver(copy)) then
      results[i] = 's'
    else
      seen[id] = true
      fields[added + 1], fields[added + 2], scored[added + 1], scored[added + 2] = id, records[i], now, id
      added = added + 2
    end
    if results[i] == 'd' then taken = taken + widths[i] end
  end
end
if added > 0 then
  redis.call('HSET', jobs, unpack(fields))
  redis.call('ZADD', queue, unpack(scored))
end

if lowest == 0 and taken == #shape then
  redis.call('LTRIM', failed, 0, -taken - 1)
elseif taken > 0 then
  local length = redis.call('LLEN', failed)
  local fromHead = lowest > length / 2
  for i = 1, count do
    if results[i] == 'd' then
      for position = lowest + starts[i], lowest + starts[i] + widths[i] - 1 do
        redis.call('LSET', failed, fromHead and length - position or -position, marker)
      end
    end
  end
  redis.call('LREM', failed, fromHead and taken or -taken, marker)
end
return table.concat(results)

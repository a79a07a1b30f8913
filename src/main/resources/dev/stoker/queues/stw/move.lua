-- Moves each job that is still where it was and has the same record. Returns how many moved.
-- ARGV, six for a job: id, the key it was in, its record, the key it goes to ('' deletes it), its score there, its new record.
local moved = 0
for i = 1, #ARGV, 6 do
  local id, from, before, to, score, after = unpack(ARGV, i, i + 5)
  local place = (redis.call('ZSCORE', queue, id) and queue) or (redis.call('ZSCORE', processing, id) and processing) or jobs
  local record = redis.call('HGET', jobs, id)
  if place == from and (record or '') == before and (record or place ~= jobs) then
    if to == queue or to == processing then
      redis.call('HSET', jobs, id, after)
      redis.call('ZADD', to, score, id)
    else
      if to == failed then redis.call('LPUSH', failed, after) end
      redis.call('HDEL', jobs, id)
    end
    if to ~= queue then redis.call('ZREM', queue, id) end
    if to ~= processing then redis.call('ZREM', processing, id) end
    redis.call('HDEL', missing, id)
    moved = moved + 1
  end
end
return moved

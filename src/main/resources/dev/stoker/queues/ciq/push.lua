-- ARGV: for each key the number of its values, then that many: a score and a record for each job.
for _, key in ipairs(KEYS) do
  expect(key, 'zset')
end
local at = 1
for _, key in ipairs(KEYS) do
  local last = at + tonumber(ARGV[at])
  redis.call('ZADD', key, unpack(ARGV, at + 1, last))
  at = last + 1
end

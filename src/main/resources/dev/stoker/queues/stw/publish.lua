-- ARGV: id and record of every job, then the time of every job.
local count = #ARGV / 3
local scored = {}
for i = 1, count do
  scored[2 * i - 1], scored[2 * i] = ARGV[2 * count + i], ARGV[2 * i - 1]
end
redis.call('HSET', jobs, unpack(ARGV, 1, 2 * count))
return redis.call('ZADD', queue, unpack(scored))

-- ARGV: the type of each key.
for i, key in ipairs(KEYS) do
  expect(key, ARGV[i])
end
return redis.call('UNLINK', unpack(KEYS))

local queue, jobs, processing, failed, lost, missing = unpack(KEYS)
for i, kind in ipairs({'zset', 'hash', 'zset', 'list', 'list', 'hash'}) do
  expect(KEYS[i], kind)
end


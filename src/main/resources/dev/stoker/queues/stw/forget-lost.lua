-- ARGV: entries of the lost list.
for _, entry in ipairs(ARGV) do
  redis.call('LREM', lost, 1, entry)
end

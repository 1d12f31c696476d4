-- Checks every status, since wrk itself lets a 204 or a redirect pass, and ends with a JSON line.

local threads = {}

-- A global, because that is all that `thread:get` can read.
not_ok = 0

function setup(thread)
  table.insert(threads, thread)
end

function response(status)
  if status ~= 200 then
    not_ok = not_ok + 1
  end
end

function done(summary, latency)
  local total_not_ok = 0
  for _, thread in ipairs(threads) do
    total_not_ok = total_not_ok + thread:get("not_ok")
  end
  local errors = summary.errors
  print(string.format(
    '{"answers": %d, "seconds": %f, "p99_seconds": %f, "not_ok": %d, "socket_errors": %d}',
    summary.requests,
    summary.duration / 1e6,
    latency:percentile(99) / 1e6,
    total_not_ok,
    errors.connect + errors.read + errors.write + errors.timeout
  ))
end

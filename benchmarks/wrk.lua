-- Sends the requests of a file in turn, checks every status, and ends with a JSON line.
-- Arguments: the status to expect, and the file. Each line is a path, a tab and an Authorization.

local threads = {}
local requests = {}
local expected
local sent = 0

-- A global, because that is all that `thread:get` can read.
unexpected = 0

function setup(thread)
  table.insert(threads, thread)
end

function init(arguments)
  expected = tonumber(arguments[1])
  for line in io.lines(arguments[2]) do
    local path, authorization = line:match("(.*)\t(.*)")
    wrk.headers["Authorization"] = authorization ~= "" and authorization or nil
    table.insert(requests, wrk.format("GET", path))
  end
end

function request()
  sent = sent + 1
  return requests[sent % #requests + 1]
end

function response(status)
  if status ~= expected then
    unexpected = unexpected + 1
  end
end

function done(summary, latency)
  local total = 0
  for _, thread in ipairs(threads) do
    total = total + thread:get("unexpected")
  end
  local errors = summary.errors
  print(string.format(
    '{"answers": %d, "seconds": %f, "p99_seconds": %f, "unexpected": %d, "socket_errors": %d}',
    summary.requests,
    summary.duration / 1e6,
    latency:percentile(99) / 1e6,
    total,
    errors.connect + errors.read + errors.write + errors.timeout
  ))
end

-- Sends the requests of a file, which are parted by NUL. Arguments: file, mode, seconds, connections, pause in ms.
--   cycle    round and round
--   bulk     the same, without handing the large bodies to Lua
--   once     each a single time, ending early with the last
--   refresh  each again with the refresh token that its answer brought
local ffi = require('ffi')
ffi.cdef [[
  typedef struct { long seconds, nanoseconds; } bench_time;
  int clock_gettime(int, bench_time *);
  int getpid(void);
  int kill(int, int);
  int usleep(unsigned);
]]
local MONOTONIC, SIGINT = 1, 2

local time = ffi.new('bench_time')
local function now()
  ffi.C.clock_gettime(MONOTONIC, time)
  return tonumber(time.seconds) + tonumber(time.nanoseconds) / 1e9
end

local requests, count, sent = {}, 0, 0
local mode, duration, startedAt, inspected
-- Global, so that done() can read them from the thread.
busy, elapsed, refused, refusal = 0, 0, 0, ''

function init(args)
  local file = assert(io.open(args[1], 'rb'))
  for text in file:read('*a'):gmatch('%Z+') do
    count = count + 1
    requests[count] = text
  end
  file:close()
  mode, busy = args[2], tonumber(args[4])
  local pause = tonumber(args[5])
  if pause > 0 then delay = function() return pause end end
  if mode == 'bulk' then response = nil end
  duration = tonumber(args[3])
end

-- wrk would abandon the requests in flight, leaving their work to the next run and their answers unchecked. So each
-- connection falls silent by itself, and the last one stops the clock and wakes wrk's main thread.
local function retire()
  busy = busy - 1
  if busy == 0 then
    elapsed = now() - startedAt
    ffi.C.kill(ffi.C.getpid(), SIGINT)
    wrk.thread:stop()
  end
  return ''
end

function request()
  -- wrk inspects one request before it connects, and never sends it.
  if not inspected then
    inspected = true
    return requests[1]
  end
  -- A busy Node accepts one connection for each turn of its loop, and that wait would make up the whole p99.
  if not startedAt then
    ffi.C.usleep(100000)
    startedAt = now()
  end
  if now() - startedAt >= duration then return retire() end
  sent = sent + 1
  if mode == 'cycle' or mode == 'bulk' then return requests[sent % count + 1] end
  return requests[sent] or retire()
end

-- wrk itself counts only statuses from 400 up.
function response(status, _, body)
  if status < 200 or status > 299 then
    refused, refusal = refused + 1, status .. ' ' .. body:sub(1, 300)
  elseif mode == 'refresh' then
    local token = body:match('"refresh_token":"([^"]+)"')
    count = count + 1
    requests[count] = requests[1]:sub(1, -#token - 1) .. token
  end
end

local worker
function setup(thread) worker = thread end

function done(summary, latency)
  local errors = summary.errors
  io.write(string.format(
    'RESULT {"requests":%d,"bytes":%.0f,"seconds":%f,"p50":%f,"p99":%f,"refused":%d,"broken":%d,"unanswered":%d}\n%s',
    summary.requests, summary.bytes, worker:get('elapsed'),
    latency:percentile(50) / 1e3, latency:percentile(99) / 1e3,
    math.max(errors.status, worker:get('refused')), errors.connect + errors.read + errors.write + errors.timeout,
    worker:get('busy'), worker:get('refusal')))
end

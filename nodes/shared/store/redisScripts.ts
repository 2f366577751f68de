import { ENTRIES_PER_WINDOW } from './Store';

const NOW = `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)`;

/**
 * The script does the arithmetic of counter.ts on the same layout, stored as MessagePack. ARGV[1]
 * lists each request as [cost, key's place, limit, ms, key's place, limit, ms, …].
 */
const take = `${NOW}
local function rounded(amount) return math.floor(amount * 1e6 + 0.5) / 1e6 end

local counters, spent = {}, {}
local function counterAt(place, ms)
	if counters[place] then return counters[place] end
	local packed = redis.call('GET', KEYS[place])
	local stored, counter = packed and cmsgpack.unpack(packed) or {0}, {0}
	for at = 2, #stored, 2 do
		if now - stored[at] <= ms then
			counter[1] = rounded(counter[1] + stored[at + 1])
			counter[#counter + 1] = stored[at]
			counter[#counter + 1] = stored[at + 1]
		end
	end
	counters[place] = counter
	return counter
end

local function waitFor(counter, cost, limit, ms)
	local excess = rounded(counter[1] + cost - limit)
	if excess <= 0 then return 0 end
	for at = 2, #counter, 2 do
		excess = rounded(excess - counter[at + 1])
		if excess <= 0 then return counter[at] + ms + 1 - now end
	end
	return ms
end

local function spend(counter, cost, ms)
	local grain, last = math.ceil(ms / ${ENTRIES_PER_WINDOW}), #counter - 1
	counter[1] = rounded(counter[1] + cost)
	if last == 0 or math.floor(now / grain) > math.floor(counter[last] / grain) then
		counter[last + 2], counter[last + 3] = now, cost
	else
		counter[last], counter[last + 1] = math.max(now, counter[last]), rounded(counter[last + 1] + cost)
	end
end

local decisions = {}
for _, request in ipairs(cjson.decode(ARGV[1])) do
	local cost, wait, remaining = request[1], 0, math.huge
	for at = 2, #request, 3 do
		local counter = counterAt(request[at], request[at + 2])
		wait = math.max(wait, waitFor(counter, cost, request[at + 1], request[at + 2]))
		remaining = math.min(remaining, request[at + 1] - counter[1])
	end
	if wait == 0 and cost > 0 then
		remaining = remaining - cost
		for at = 2, #request, 3 do
			spend(counters[request[at]], cost, request[at + 2])
			spent[request[at]] = request[at + 2]
		end
	end
	-- Redis cuts the fraction off a number in a reply, so this one is in millionths.
	decisions[#decisions + 1] = math.floor(math.max(0, remaining) * 1e6 + 0.5)
	decisions[#decisions + 1] = wait
end
for place, ms in pairs(spent) do
	redis.call('SET', KEYS[place], cmsgpack.pack(counters[place]), 'PX', ms + 1000)
end
return decisions`;

/** ARGV holds the owner, the lease in ms, and whether a free key may be taken. */
const hold = `
for _, key in ipairs(KEYS) do
	local holder = redis.call('GET', key)
	if holder ~= ARGV[1] and (holder or ARGV[3] ~= 'true') then return 0 end
end
for _, key in ipairs(KEYS) do redis.call('SET', key, ARGV[1], 'PX', ARGV[2]) end
return 1`;

const release = `
for _, key in ipairs(KEYS) do
	if redis.call('GET', key) == ARGV[1] then redis.call('DEL', key) end
end`;

const read = `${NOW}
local values = {now}
for place, key in ipairs(KEYS) do values[place + 1] = redis.call('GET', key) end
return values`;

/**
 * KEYS holds the key to compare, the values' keys, and the lists. ARGV holds the expected value,
 * the lifetime in ms, and then one change for each further key. A value has "=" before it, so that
 * "" can mean none; a member has "+" or "-". A list is a sorted set, scored by when each member
 * expires.
 */
const commit = `${NOW}
local stored = redis.call('GET', KEYS[1])
if (stored and '=' .. stored or '') ~= ARGV[1] then return 0 end
local ttl = tonumber(ARGV[2])
for place = 2, #KEYS do
	local key, mark, text = KEYS[place], string.sub(ARGV[place + 1], 1, 1), string.sub(ARGV[place + 1], 2)
	if mark == '=' then
		redis.call('SET', key, text, 'PX', ARGV[2])
	elseif mark == '+' then
		redis.call('ZREMRANGEBYSCORE', key, 0, now)
		redis.call('ZADD', key, now + ttl, text)
		if redis.call('PTTL', key) < ttl then redis.call('PEXPIRE', key, ARGV[2]) end
	elseif mark == '-' then
		redis.call('ZREM', key, text)
	else
		redis.call('DEL', key)
	end
end
return 1`;

const members = `${NOW}
return redis.call('ZRANGEBYSCORE', KEYS[1], now + 1, '+inf')`;

/** A Redis that does not let us run INFO gives an empty text. */
const serverSettings = `
local info = redis.pcall('INFO')
return type(info) == 'string' and info or ''`;

export const SCRIPTS = { take, hold, release, read, commit, members, serverSettings };

export type Script = keyof typeof SCRIPTS;

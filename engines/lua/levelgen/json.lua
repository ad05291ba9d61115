-- Parses JSON, since neither Lua nor LÖVE can. A null becomes nil.

local json = {}

local MAX_DEPTH = 64
local ESCAPES = { b = "\b", f = "\f", n = "\n", r = "\r", t = "\t", ['"'] = '"', ["\\"] = "\\", ["/"] = "/" }
local WORDS = { ["true"] = true, ["false"] = false }

local function expected(what, at)
  error(("expected %s at byte %d"):format(what, at), 0)
end

local function skip_space(text, at)
  return text:find("[^ \t\r\n]", at) or #text + 1
end

local function utf8_of(code)
  if code < 0x80 then return string.char(code) end
  local tail, room = "", 0x40
  while code >= room do
    tail = string.char(0x80 + code % 0x40) .. tail
    code, room = math.floor(code / 0x40), room / 2
  end
  return string.char(math.floor(0x100 - 2 * room + code)) .. tail
end

-- Each parser takes the place where its value starts, and returns the value and the place after it.

local function parse_escape(text, at)
  local code = tonumber(text:match("^\\u(%x%x%x%x)", at) or "", 16)
  if not code then return ESCAPES[text:sub(at + 1, at + 1)] or expected("an escape", at), at + 2 end
  local low = tonumber(text:match("^\\u([dD][c-fC-F]%x%x)", at + 6) or "", 16)
  if low and code >= 0xD800 and code < 0xDC00 then
    return utf8_of(0x10000 + (code - 0xD800) * 0x400 + low - 0xDC00), at + 12
  end
  return utf8_of(code), at + 6
end

local function parse_string(text, at)
  if text:sub(at, at) ~= '"' then expected("a string", at) end
  local parts = {}
  at = at + 1
  while true do
    local stop = text:find('["\\]', at) or expected("a closing quote", #text + 1)
    parts[#parts + 1] = text:sub(at, stop - 1)
    if text:sub(stop, stop) == '"' then return table.concat(parts), stop + 1 end
    parts[#parts + 1], at = parse_escape(text, stop)
  end
end

local parse_value

local function parse_table(text, at, closer, depth)
  if depth > MAX_DEPTH then expected("less nesting", at) end
  local result = {}
  at = skip_space(text, at + 1)
  if text:sub(at, at) == closer then return result, at + 1 end
  while true do
    local key = #result + 1
    if closer == "}" then
      key, at = parse_string(text, skip_space(text, at))
      at = text:match("^%s*:()", at) or expected("a colon", at)
    end
    result[key], at = parse_value(text, at, depth + 1)
    at = skip_space(text, at)
    if text:sub(at, at) == closer then return result, at + 1 end
    at = text:match("^,()", at) or expected("a comma or " .. closer, at)
  end
end

function parse_value(text, at, depth)
  at = skip_space(text, at)
  local first = text:sub(at, at)
  if first == '"' then return parse_string(text, at) end
  if first == "{" or first == "[" then return parse_table(text, at, first == "{" and "}" or "]", depth) end
  local word = text:match("^[%w.+-]*", at)
  if word == "null" or WORDS[word] ~= nil then return WORDS[word], at + #word end
  return word:find("^-?%d[%d.eE+-]*$") and tonumber(word) or expected("a value", at), at + #word
end

function json.parse(text)
  local value, at = parse_value(text, text:match("^\239\187\191()") or 1, 0)
  if skip_space(text, at) <= #text then expected("the end", at) end
  return value
end

return json

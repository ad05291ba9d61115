local json = require((...):match("^(.*%.)") .. "json")

local common = {}

local NEWEST_VERSION = 1

function common.fail(message, ...)
  error("levelgen: " .. message:format(...), 0)
end

-- Inside LÖVE, paths lead into the game, which may be a zip file.
function common.read_file(path)
  if love and love.filesystem then
    return love.filesystem.read(path) or common.fail("cannot read %s", path)
  end
  local file = io.open(path, "rb") or common.fail("cannot read %s", path)
  local text = file:read("*a")
  file:close()
  return text or common.fail("cannot read %s", path)
end

function common.parse_file(text, format, lists, source)
  local parsed, data = pcall(json.parse, text)
  if not parsed then common.fail("%s is not JSON in UTF-8: %s", source, data) end
  if type(data) ~= "table" or data.format ~= format or type(data.version) ~= "number" or data.version < 1 then
    common.fail("%s is not a %s file", source, format)
  end
  if data.version > NEWEST_VERSION then
    common.fail(
      "%s has format version %g, but this loader reads up to %d; update it with `levelgen plugin`",
      source, data.version, NEWEST_VERSION
    )
  end
  for _, list in ipairs(lists) do
    if type(data[list]) ~= "table" then common.fail("%s has no list of %s", source, list) end
  end
  return data
end

-- One step of a hash that is exact in a double, so that every loader gets the same numbers.
function common.stir(number, byte)
  return (number + byte) * 48271 % 2147483647
end

function common.seed_number(seed)
  local number, text = 1234567, tostring(seed)
  for place = 1, #text do number = common.stir(number, text:byte(place)) end
  return number
end

function common.place_of(list, value)
  for place, item in ipairs(list) do
    if item == value then return place end
  end
end

-- The first item of a list that has this value in a field.
function common.find(list, field, value)
  for _, item in ipairs(list or {}) do
    if item[field] == value then return item end
  end
end

function common.class()
  local class = {}
  class.__index = class
  return class
end

return common

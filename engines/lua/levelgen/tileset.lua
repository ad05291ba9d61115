-- Chooses tiles and sprites from tileset.png. They are numbered from 0, row by row.

local common = require((...):match("^(.*%.)") .. "common")

local NEIGHBORS = { { 0, -1 }, { 1, 0 }, { 0, 1 }, { -1, 0 }, { 1, -1 }, { 1, 1 }, { -1, 1 }, { -1, -1 } }

local function color_gap(a, b)
  local sum = 0
  for place = 2, 6, 2 do
    sum = sum + (tonumber(a:sub(place, place + 1), 16) - tonumber(b:sub(place, place + 1), 16)) ^ 2
  end
  return sum
end

local function look_of(looks, world, name)
  local biome = common.find(world.settings.biomes, "name", name)
  local named = biome and common.find(looks, "name", biome.look) or common.find(looks, "name", name)
  if named or not biome then return named or looks[1] end
  local best = looks[1]
  for _, look in ipairs(looks) do
    if color_gap(look.color, biome.color) < color_gap(best.color, biome.color) then best = look end
  end
  return best
end

-- x and y count from 0, as an entity's do.
local function character_at(rows, x, y)
  local row = rows[y + 1]
  return row and x >= 0 and x < #row and row:sub(x + 1, x + 1) or "#"
end

local function tile_at(layout, rows, x, y)
  local character, shape, bit = character_at(rows, x, y), 0, 1
  for _, step in ipairs(NEIGHBORS) do
    if character_at(rows, x + step[1], y + step[2]) == character then shape = shape + bit end
    bit = bit * 2
  end
  local noise = (31 * x * x + 17 * y * y + 29 * x * y + 7 * x + 3 * y) % 97
  local wear = noise < 76 and 0 or 1 + noise % 3
  if character == "." then
    return (character_at(rows, x, y - 1) == "#" and layout.shaded_floor or layout.floor) + 2 * wear + (x + y) % 2
  elseif character == "#" then
    local wall = layout.walls[shape + 1]
    return wall == layout.wall_face and wall + wear or wall
  elseif character == "~" or character == "=" then
    return (character == "~" and layout.pit or layout.cover) + shape % 16
  end
  return layout.pillar + (x + y) % 2
end

local Tileset = common.class()

-- From tileset.json.
function Tileset.load(path, read)
  local lists = { "sprites", "looks", "walls", "keys" }
  local layout = common.parse_file((read or common.read_file)(path), "levelgen-tileset", lists, path)
  return setmetatable({ layout = layout, tile_size = layout.tile_size, columns = layout.columns }, Tileset)
end

-- The tiles of a level's room. That of the place x, y is tiles[y + 1][x + 1].
function Tileset:tiles(world, id)
  local rows, first = world:room(id).tiles, look_of(self.layout.looks, world, world:level(id).biome).first
  local tiles = {}
  for y, row in ipairs(rows) do
    tiles[y] = {}
    for x = 1, #row do tiles[y][x] = first + tile_at(self.layout, rows, x - 1, y - 1) end
  end
  return tiles
end

-- The sprite of an entity's name, else that of its type, else a question mark.
function Tileset:sprite(entity)
  local sprites, name = self.layout.sprites, (entity.lock or "") ~= "" and "exit_locked" or entity.name
  local named = entity.type ~= "key" and common.place_of(sprites, name)
  return (named or common.place_of(sprites, entity.type) or 1) - 1
end

-- The sprites "key" and "lock" are white: tint them with this "#rrggbb".
function Tileset:key_color(name)
  local key = common.find(self.layout.keys, "name", name)
  return key and key.color or "#ffffff"
end

return Tileset

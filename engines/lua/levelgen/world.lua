-- Levels, links, rooms and entities are plain tables, with the fields that they have in the world file.

local here = (...):match("^(.*%.)")
local common, geometry = require(here .. "common"), require(here .. "geometry")

local World = common.class()

function World.parse(text, source)
  source = source or "the world"
  local data = common.parse_file(text, "levelgen-world", { "polygon", "levels", "links" }, source)
  local self = setmetatable({
    seed = data.seed,
    settings = data.settings or {},
    polygon = geometry.Polygon.new(data.polygon),
    start = data.start,
    final = data.final,
    levels = data.levels,
    links = data.links,
    places = {},
  }, World)
  local function place(id)
    return self.places[id] or common.fail("%s refers to %s, which is not a level", source, tostring(id))
  end
  for _, level in ipairs(data.levels) do self.places[level.id] = { level = level, exits = {} } end
  for _, room in ipairs(data.rooms or {}) do place(room.level).room = room end
  for _, link in ipairs(data.links) do
    table.insert(place(link.from).exits, place(link.to) and link)
  end
  return place(data.start) and place(data.final) and self
end

-- `read`, if given, is a function from a path to the file's text.
function World.load(path, read)
  return World.parse((read or common.read_file)(path), path)
end

local function place_in(world, id)
  return world.places[id] or common.fail("the world has no level %s", tostring(id))
end

function World:level(id)
  return place_in(self, id).level
end

-- The links that leave a level, locked or not.
function World:exits(id)
  return place_in(self, id).exits
end

-- The links that can be taken with this list of keys and the level's own.
function World:open_exits(id, keys)
  local open, own = {}, self:level(id).keys
  for _, link in ipairs(self:exits(id)) do
    if link.lock == "" or common.place_of(keys or {}, link.lock) or common.place_of(own, link.lock) then
      open[#open + 1] = link
    end
  end
  return open
end

function World:room(id)
  return place_in(self, id).room or common.fail("the world has no room for %s; generate it without --no-rooms", id)
end

-- The color of a level's type, as "#rrggbb".
function World:color(id)
  local level_type = common.find(self.settings.types, "name", self:level(id).type)
  return level_type and level_type.color or "#b8c4e0"
end

-- One player's way through a world: the present level, and the keys found so far.
local Run = common.class()

local function enter(run, id)
  run.level = run.world:level(id)
  run.path[#run.path + 1] = id
  for _, key in ipairs(run.auto_collect and run.level.keys or {}) do run:collect(key) end
end

-- With {auto_collect = false} the game calls `collect`, and no exit opens while a key lies in the level.
function Run.new(world, options)
  local auto_collect = not (options and options.auto_collect == false)
  local self = setmetatable({ world = world, keys = {}, path = {}, auto_collect = auto_collect }, Run)
  enter(self, world.start)
  return self
end

function Run:finished()
  return self.level.id == self.world.final
end

function Run:room()
  return self.world:room(self.level.id)
end

function Run:keys_left()
  local left = {}
  for _, key in ipairs(self.level.keys) do
    if not common.place_of(self.keys, key) then left[#left + 1] = key end
  end
  return left
end

function Run:open_exits()
  return #self:keys_left() > 0 and {} or self.world:open_exits(self.level.id, self.keys)
end

function Run:can_take(to)
  return common.find(self:open_exits(), "to", to) ~= nil
end

-- Goes through the open exit to the level `to`, and returns that level.
function Run:take(to)
  if not self:can_take(to) then common.fail("%s has no open exit to %s", self.level.id, tostring(to)) end
  enter(self, to)
  return self.level
end

function Run:collect(key)
  if not common.place_of(self.keys, key) then self.keys[#self.keys + 1] = key end
end

-- A folder of worlds with an index. Worlds are read when they are asked for.
local Pack = common.class()

function Pack.load(folder, read)
  local source = folder .. "/index.json"
  local index = common.parse_file((read or common.read_file)(source), "levelgen-pack", { "worlds" }, source)
  if #index.worlds == 0 then common.fail("%s lists no worlds", source) end
  local self = setmetatable({ seeds = {}, files = {}, read = read }, Pack)
  for place, entry in ipairs(index.worlds) do
    if not tostring(entry.file):find("^[%w_-][%w_.-]*$") then
      common.fail("%s lists %s, which is not in the pack", source, entry.file)
    end
    self.seeds[place], self.files[place] = entry.seed, folder .. "/" .. entry.file
  end
  return self
end

-- The world with this seed, or else one that the seed chooses. Every loader picks the same one.
function Pack:pick(seed)
  local place = common.place_of(self.seeds, tostring(seed)) or common.seed_number(seed) % #self.files + 1
  return World.load(self.files[place], self.read)
end

return { World = World, Run = Run, Pack = Pack }

-- Answers tests/engines/questions.py with the Lua loader.

local levelgen = require("levelgen.init")

local tileset = levelgen.Tileset.load("levelgen/tileset.json")
local fields

local function say(...)
  for _, value in ipairs({ ... }) do
    fields[#fields + 1] = type(value) == "number" and ("%.17g"):format(value) or tostring(value)
  end
end

local function split(text, mark)
  local words = {}
  for word in (text .. mark):gmatch("(.-)" .. mark) do words[#words + 1] = word end
  return words
end

local function point_of(text)
  local x, y = text:match("(.*),(.*)")
  return { x = tonumber(x), y = tonumber(y) }
end

local function polygon_of(text)
  if not text:find(",") then return levelgen.Polygon.regular(tonumber(text)) end
  local points = split(text, " ")
  for place, word in ipairs(points) do points[place] = point_of(word) end
  return levelgen.Polygon.new(points)
end

local function say_moves(moves)
  for _, move in ipairs(moves) do say(move.edge, move.point.x, move.point.y) end
end

local function targets(links)
  local ids = {}
  for place, link in ipairs(links) do ids[place] = link.to end
  return table.concat(ids, ",")
end

local answers = {}

function answers.pick(folder, seed)
  say(levelgen.Pack.load(folder):pick(seed).seed)
end

function answers.route(file, mode, ...)
  local run = levelgen.Run.new(levelgen.World.load(file), { auto_collect = mode == "auto" })
  for _, id in ipairs({ false, ... }) do
    if id then run:take(id) end
    say(run.level.id, run.level.type, targets(run:open_exits()))
    for _, key in ipairs(run:keys_left()) do run:collect(key) end
    say(table.concat(run.keys, ","), targets(run:open_exits()), run:finished())
  end
  say(table.concat(run.path, ","))
end

function answers.level(file, id)
  local world = levelgen.World.load(file)
  local level = world:level(id)
  say(level.region, world.polygon:region(level.position), world:color(id), targets(world:open_exits(id)))
  say_moves(world.polygon:moves(level.position))
end

function answers.room(file, id)
  local world = levelgen.World.load(file)
  local room, rows = world:room(id), tileset:tiles(world, id)
  for y, row in ipairs(rows) do rows[y] = table.concat(row, ",") end
  say(table.concat(rows, ","))
  for _, e in ipairs(room.entities) do
    say(e.type, e.name, e.x, e.y, e.to, e.lock, tileset:sprite(e), tileset:key_color(e.lock))
  end
  for _, mirror in ipairs(room.mirrors) do say(mirror.from.x, mirror.from.y, mirror.to.x, mirror.to.y) end
end

function answers.point(corners, text)
  local polygon = polygon_of(corners)
  say(polygon:region(point_of(text)))
  say_moves(polygon:moves(point_of(text)))
end

function answers.walk(corners, start, seed, ...)
  local walk, taken = levelgen.Walk.new(polygon_of(corners), point_of(start), seed), {}
  for place, edge in ipairs({ ... }) do taken[place] = walk:step(tonumber(edge)).edge end
  while not walk:finished() do taken[#taken + 1] = walk:step().edge end
  say(table.concat(taken, ","), walk.steps, walk:region(), walk.position.x, walk.position.y)
end

for line in io.lines("questions.txt") do
  local words = split(line, "\t")
  fields = { table.remove(words, 1) }
  local answered, message = pcall(answers[fields[1]], (table.unpack or unpack)(words))
  print(answered and table.concat(fields, "\t") or "refused\t" .. assert(message:match("^levelgen: (.*)"), message))
end

-- Draws the example: the room around the player, and above it a bar with the map.

local levelgen = require("levelgen")

local graphics = love.graphics
local ZOOM, BAR = 2, 112
local NIGHT, WHITE, MUTED, LINK, MIRROR = "#0d1020", "#ffffff", "#99a6c7", "#4a5578", "#9cf4f4"

local function set_color(hex, opacity)
  local red, green, blue = hex:match("#(%x%x)(%x%x)(%x%x)")
  graphics.setColor(tonumber(red, 16) / 255, tonumber(green, 16) / 255, tonumber(blue, 16) / 255, opacity)
end

local View = {}
View.__index = View

function View.new(folder)
  local self = setmetatable({ quads = {}, small = graphics.newFont(16), large = graphics.newFont(24) }, View)
  self.tileset = levelgen.Tileset.load(folder .. "/tileset.json")
  self.image = graphics.newImage(folder .. "/tileset.png")
  self.image:setFilter("nearest")
  self.size = self.tileset.tile_size
  return self
end

function View:quad(tile)
  local size, columns = self.size, self.tileset.columns
  self.quads[tile] = self.quads[tile]
    or graphics.newQuad(tile % columns * size, math.floor(tile / columns) * size, size, size, self.image:getDimensions())
  return self.quads[tile]
end

function View:tiles_of(game)
  if self.room ~= game.room then
    self.room, self.batch = game.room, graphics.newSpriteBatch(self.image, game.room.width * game.room.height)
    for y, row in ipairs(self.tileset:tiles(game.run.world, game.room.level)) do
      for x, tile in ipairs(row) do self.batch:add(self:quad(tile), (x - 1) * self.size, (y - 1) * self.size) end
    end
  end
  return self.batch
end

function View:draw_sprite(entity, x, y, color)
  set_color(color or WHITE)
  graphics.draw(self.image, self:quad(self.tileset:sprite(entity)), x * self.size, y * self.size)
end

function View:draw_exit(exit, world)
  self:draw_sprite(exit, exit.x, exit.y)
  if exit.lock ~= "" then self:draw_sprite({ type = "lock" }, exit.x, exit.y, self.tileset:key_color(exit.lock)) end
  local text = world:level(exit.to).type
  local width = self.small:getWidth(text) / ZOOM
  local x, y = math.floor((exit.x + 0.5) * self.size - width / 2), exit.y * self.size - 12
  set_color(NIGHT, 0.85)
  graphics.rectangle("fill", x - 2, y, width + 4, 10, 2)
  set_color(world:color(exit.to))
  graphics.print(text, self.small, x, y, 0, 1 / ZOOM)
end

function View:draw_room(game)
  local size = self.size
  set_color(WHITE)
  graphics.draw(self:tiles_of(game))
  set_color(MIRROR, 0.6)
  for _, mirror in ipairs(game.room.mirrors) do
    local a, b = mirror.from, mirror.to
    graphics.line((a.x + 0.5) * size, (a.y + 0.5) * size, (b.x + 0.5) * size, (b.y + 0.5) * size)
  end
  for _, entity in ipairs(game.room.entities) do
    if entity.type == "exit" then
      self:draw_exit(entity, game.run.world)
    elseif not game.taken[entity] then
      self:draw_sprite(entity, entity.x, entity.y, entity.type == "key" and self.tileset:key_color(entity.name))
    end
  end
  self:draw_sprite({ type = "player" }, game.x - 0.5, game.y - 0.625)
end

-- A function from a point of the map to a pixel in the box.
local function fit_map(world, left, top, width, height)
  local last, low, high = 1, math.huge, -math.huge
  local function include(point)
    last, low, high = math.max(last, point.x), math.min(low, point.y - 0.01), math.max(high, point.y + 0.01)
  end
  for _, level in ipairs(world.levels) do include(level.map) end
  for _, link in ipairs(world.links) do
    for _, bend in ipairs(link.bends) do include(bend) end
  end
  return function(point) return left + point.x / last * width, top + (point.y - low) / (high - low) * height end
end

function View:draw_map(run, pixel)
  local world, after = run.world, {}
  for place, id in ipairs(run.path) do after[id] = run.path[place + 1] end
  for _, link in ipairs(world.links) do
    set_color(after[link.from] == link.to and WHITE or link.lock ~= "" and self.tileset:key_color(link.lock) or LINK)
    local x, y = pixel(world:level(link.from).map)
    for place = 1, #link.bends + 1 do
      local next_x, next_y = pixel(link.bends[place] or world:level(link.to).map)
      graphics.line(x, y, next_x, next_y)
      x, y = next_x, next_y
    end
  end
  for _, level in ipairs(world.levels) do
    local x, y = pixel(level.map)
    set_color(world:color(level.id))
    graphics.circle("fill", x, y, 3.5)
    set_color(WHITE)
    if level == run.level then graphics.circle("line", x, y, 7) end
  end
end

function View:draw_bar(game, width)
  local run, level = game.run, game.run.level
  local keys = #run.keys > 0 and table.concat(run.keys, ", ") or "none"
  set_color(NIGHT, 0.94)
  graphics.rectangle("fill", 0, 0, width, BAR)
  set_color(run.world:color(level.id))
  graphics.print(("%s: %s, %s"):format(level.id, level.type, level.biome), self.large, 20, 12)
  set_color(MUTED)
  graphics.print(("Seed %s     Region %s     Keys: %s"):format(run.world.seed, level.region, keys), self.small, 20, 50)
  set_color(WHITE)
  graphics.print(game.message, self.small, 20, 78)
  self:draw_map(run, fit_map(run.world, width * 0.56, 10, width * 0.42, BAR - 20))
end

-- Keeps the player in the middle, as far as the room reaches.
local function scroll(player, room, window)
  return math.floor(room < window and (window - room) / 2 or math.max(window - room, math.min(0, window / 2 - player)))
end

function View:draw(game)
  local width, height = graphics.getDimensions()
  local pixels = self.size * ZOOM
  graphics.clear(0.051, 0.063, 0.125)
  graphics.push()
  graphics.translate(
    scroll(game.x * pixels, game.room.width * pixels, width),
    scroll(game.y * pixels, game.room.height * pixels, height - BAR) + BAR
  )
  graphics.scale(ZOOM)
  self:draw_room(game)
  graphics.pop()
  self:draw_bar(game, width)
end

return View

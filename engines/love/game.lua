-- The rules of the example. Places are in tiles: the middle of the top left one is 0.5, 0.5.

local levelgen = require("levelgen")

local SPEED, RADIUS, REACH = 8, 0.3, 0.75

local Game = {}
Game.__index = Game

function Game.new(folder, seed)
  local self = setmetatable({ pack = levelgen.Pack.load(folder) }, Game)
  self:start(seed or self.pack.seeds[1])
  return self
end

function Game:start(seed)
  self.run = levelgen.Run.new(self.pack:pick(seed), { auto_collect = false })
  self:enter_room()
end

function Game:next_world()
  for place, seed in ipairs(self.pack.seeds) do
    if seed == self.run.world.seed then return self:start(self.pack.seeds[place % #self.pack.seeds + 1]) end
  end
end

function Game:enter_room()
  self.room, self.taken = self.run:room(), {}
  for _, entity in ipairs(self.room.entities) do
    if entity.type == "spawn" then self.x, self.y = entity.x + 0.5, entity.y + 0.5 end
  end
  local news = self.run:finished() and "You reached the final level." or "Arrows or WASD walk."
  self.message = news .. " N starts the next world."
end

function Game:fits(x, y)
  for row = math.floor(y - RADIUS) + 1, math.floor(y + RADIUS) + 1 do
    if self.room.tiles[row]:sub(math.floor(x - RADIUS) + 1, math.floor(x + RADIUS) + 1):find("[^.]") then
      return false
    end
  end
  return true
end

function Game:update(seconds, dx, dy)
  local step = SPEED * seconds / math.max(1, math.sqrt(dx * dx + dy * dy))
  if self:fits(self.x + dx * step, self.y) then self.x = self.x + dx * step end
  if self:fits(self.x, self.y + dy * step) then self.y = self.y + dy * step end
  for _, entity in ipairs(self.room.entities) do
    if not self.taken[entity] and (entity.x + 0.5 - self.x) ^ 2 + (entity.y + 0.5 - self.y) ^ 2 < REACH ^ 2 then
      if entity.type == "exit" then return self:try_exit(entity) end
      self:touch(entity)
    end
  end
end

function Game:try_exit(exit)
  if self.run:can_take(exit.to) then
    self.run:take(exit.to)
    self:enter_room()
  else
    self.message = ("You need the %s key."):format(self.run:keys_left()[1] or exit.lock)
  end
end

function Game:touch(entity)
  self.taken[entity] = entity.type == "key" or entity.type == "pickup"
  if entity.type == "key" then
    self.run:collect(entity.name)
    self.message = ("You found the %s key."):format(entity.name)
  end
end

return Game

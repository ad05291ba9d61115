-- Plays the LÖVE example by its keys, along the tiles in way.txt.

require("example")

local Game, game, held = require("game"), nil, {}
local new = Game.new
function Game.new(...) game = new(...) return game end
function love.keyboard.isScancodeDown(arrow) return held[arrow] end
function love.errorhandler(message) print(debug.traceback(message)) os.exit(1) end

local function frame(dx, dy)
  held = { left = dx < -0.1, right = dx > 0.1, up = dy < -0.1, down = dy > 0.1 }
  love.update(1 / 60)
  assert(game.room.tiles[math.floor(game.y) + 1]:byte(math.floor(game.x) + 1) == ("."):byte(), "left the floor")
end

local function screenshot(name)
  local canvas = love.graphics.newCanvas()
  canvas:renderTo(love.draw)
  assert(io.open("shot-" .. name .. ".png", "wb")):write(canvas:newImageData():encode("png"):getString())
end

function love.run()
  love.load({})
  for line in io.lines("way.txt") do
    local level, x, y, shot = line:match("(%S+) (%S+) (%S+) ?(.*)")
    for _ = 1, 60 do
      local dx, dy = x + 0.5 - game.x, y + 0.5 - game.y
      if game.run.level.id ~= level or math.max(math.abs(dx), math.abs(dy)) <= 0.1 then break end
      frame(dx, dy)
    end
    if shot ~= "" then screenshot(shot) end
  end
  for _ = 1, 400 do frame(-1, -1) end
  print(table.concat(game.run.path, ",") .. "\n" .. table.concat(game.run.keys, ",") .. "\n" .. game.message)
  love.keypressed("n")
  print(game.run.world.seed .. " " .. game.run.level.id)
  collectgarbage()
  return function() return 0 end
end

-- Walk from the start to the final level. `love . SEED` picks a world from the pack.

local Game, View = require("game"), require("view")

local game, view

local function held(arrow, letter)
  return love.keyboard.isScancodeDown(arrow, letter) and 1 or 0
end

function love.load(arguments)
  game = Game.new("worlds", arguments[1])
  view = View.new("levelgen")
end

function love.update(seconds)
  game:update(math.min(seconds, 1 / 20), held("right", "d") - held("left", "a"), held("down", "s") - held("up", "w"))
end

function love.draw()
  view:draw(game)
end

function love.keypressed(key)
  if key == "n" then game:next_world() end
  if key == "escape" then love.event.quit() end
end

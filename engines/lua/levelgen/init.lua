-- Reads levelgen's worlds and packs. It has no dependencies, and runs in LÖVE, LuaJIT and Lua 5.1 to 5.4.

local here = (...):gsub("%.init$", "")
local geometry, world = require(here .. ".geometry"), require(here .. ".world")

return {
  Pack = world.Pack,
  World = world.World,
  Run = world.Run,
  Polygon = geometry.Polygon,
  Walk = geometry.Walk,
  Tileset = require(here .. ".tileset"),
}

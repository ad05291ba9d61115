-- Algorithm A: mirror a point in any edge that it lies outside of, until it is inside the polygon.
-- A point is {x = ..., y = ...}, with y up. Edges are numbered from 0, as in the world file.

local common = require((...):match("^(.*%.)") .. "common")

local MAX_POINTS = 1000
local MAX_DISTANCE = 1e12 -- In diameters. Farther out, rounding might keep a walk from ending.

local function distance(a, b)
  local dx, dy = a.x - b.x, a.y - b.y
  return math.sqrt(dx * dx + dy * dy)
end

-- Positive where a, b, c turn counterclockwise.
local function cross(a, b, c)
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)
end

local function outside(line, point)
  return line.nx * point.x + line.ny * point.y - line.offset
end

local function double_area(corners)
  local sum = 0
  for place = 3, #corners do sum = sum + cross(corners[1], corners[place - 1], corners[place]) end
  return sum
end

-- The diameter, and the distance that counts as zero. Far from the origin, the coordinates are coarse.
local function measure(points)
  local diameter, farthest = 0, 0
  for _, a in ipairs(points) do
    farthest = math.max(farthest, math.abs(a.x), math.abs(a.y))
    for _, b in ipairs(points) do diameter = math.max(diameter, distance(a, b)) end
  end
  return diameter, math.max(1e-9 * diameter, farthest / 2 ^ 40)
end

-- Floats, because the integers of Lua 5.3 would overflow in a product.
local function copy_point(point)
  local x, y = tonumber(point.x), tonumber(point.y)
  if not (x and y and x * 0 == 0 and y * 0 == 0) then common.fail("a point needs a finite x and y") end
  return { x = x + 0.0, y = y + 0.0 }
end

local function clockwise_corners(points)
  local corners, _, tolerance = {}, measure(points)
  for _, point in ipairs(points) do
    local repeated = false
    for _, other in ipairs(corners) do repeated = repeated or distance(point, other) <= tolerance end
    if not repeated then corners[#corners + 1] = point end
  end
  for place = #corners, 1, -1 do
    local before, after = corners[place - 1] or corners[#corners], corners[place + 1] or corners[1]
    if #corners > 3 and math.abs(cross(before, corners[place], after)) <= tolerance * distance(before, after) then
      table.remove(corners, place)
    end
  end
  if double_area(corners) <= 0 then return corners end
  local reversed = { corners[1] }
  for place = #corners, 2, -1 do reversed[#reversed + 1] = corners[place] end
  return reversed
end

-- A convex polygon. Its vertices run clockwise, and edge i joins vertices[i + 1] to the next.
local Polygon = common.class()

-- Takes either winding, and drops repeated and collinear points.
function Polygon.new(given)
  if #given < 3 or #given > MAX_POINTS then common.fail("a polygon needs from 3 to %d points", MAX_POINTS) end
  local points = {}
  for place, point in ipairs(given) do points[place] = copy_point(point) end
  local self = setmetatable({ vertices = clockwise_corners(points), lines = {} }, Polygon)
  self.diameter, self.tolerance = measure(self.vertices)
  local convex = -double_area(self.vertices) > 2 * self.tolerance * self.diameter
  for place, a in ipairs(self.vertices) do
    local b = self.vertices[place + 1] or self.vertices[1]
    local nx, ny = (a.y - b.y) / distance(a, b), (b.x - a.x) / distance(a, b)
    self.lines[place] = { nx = nx, ny = ny, offset = nx * a.x + ny * a.y }
    for _, point in ipairs(points) do
      convex = convex and outside(self.lines[place], point) <= 4 * self.tolerance
    end
  end
  if not convex then common.fail("the polygon must be convex and not flat, with its points in order") end
  return self
end

-- The regular polygon around the origin, with vertex 0 at (radius, 0).
function Polygon.regular(sides, radius)
  local points = {}
  for k = 0, math.min(sides - 1, MAX_POINTS) do
    local angle = -2 * math.pi * k / sides
    points[k + 1] = { x = (radius or 1) * math.cos(angle), y = (radius or 1) * math.sin(angle) }
  end
  return Polygon.new(points)
end

-- The edges whose lines the point lies outside of, in rising order.
function Polygon:violated(point)
  local edges = {}
  for place, line in ipairs(self.lines) do
    if outside(line, point) > self.tolerance then edges[#edges + 1] = place - 1 end
  end
  return edges
end

function Polygon:contains(point)
  return #self:violated(point) == 0
end

-- "P" inside, "S3" in the strip of edge 3, "C2" in the cone at vertex 2, "C2+C3" where cones overlap.
function Polygon:region(point)
  local edges = self:violated(point)
  if #edges < 2 then return edges[1] and "S" .. edges[1] or "P" end
  local first, cones = 1, {}
  for place = #edges, 2, -1 do -- The edges form one arc, which may run on past the last edge to edge 0.
    if edges[place] ~= edges[place - 1] + 1 then first = place end
  end
  for step = 1, #edges - 1 do cones[step] = "C" .. edges[(first + step - 1) % #edges + 1] end
  return table.concat(cones, "+")
end

-- The legal reflections, each {edge = ..., point = ...}.
function Polygon:moves(point)
  local moves = {}
  for place, edge in ipairs(self:violated(point)) do
    local line = self.lines[edge + 1]
    local twice = 2 * outside(line, point)
    moves[place] = { edge = edge, point = { x = point.x - twice * line.nx, y = point.y - twice * line.ny } }
  end
  return moves
end

-- A point on its way into a polygon. It keeps no history, so a world of any size costs the same.
local Walk = common.class()

function Walk.new(polygon, start, seed)
  local position = copy_point(start)
  if distance(position, polygon.vertices[1]) > MAX_DISTANCE * polygon.diameter then
    common.fail("the start must be a point within 1e12 diameters of the polygon")
  end
  local number = common.seed_number(seed or "")
  return setmetatable({ polygon = polygon, position = position, steps = 0, number = number }, Walk)
end

function Walk:region()
  return self.polygon:region(self.position)
end

function Walk:moves()
  return self.polygon:moves(self.position)
end

function Walk:finished()
  return self.polygon:contains(self.position)
end

-- Mirrors the point in the player's edge, or without one in an edge that the seed chooses.
function Walk:step(edge)
  local moves = self:moves()
  if #moves == 0 then common.fail("the walk is over: the point is in the polygon") end
  if not edge then
    self.number = common.stir(self.number, 1)
    edge = moves[self.number % #moves + 1].edge
  end
  local move = common.find(moves, "edge", edge)
  if not move then common.fail("edge %s is no legal move from %s", tostring(edge), self:region()) end
  self.position, self.steps = move.point, self.steps + 1
  return move
end

return { Polygon = Polygon, Walk = Walk }

using System;
using System.Collections.Generic;
using System.Linq;

namespace Levelgen
{
    /// <summary>Chooses tiles and sprites from tileset.png. They are numbered from 0, row by row.</summary>
    public sealed class Tileset
    {
        static readonly int[] NeighborX = { 0, 1, 0, -1, 1, 1, -1, -1 }, NeighborY = { -1, 0, 1, 0, -1, 1, 1, -1 };

        public int TileSize => layout["tile_size"].Integer;
        public int Columns => layout["columns"].Integer;

        readonly Json layout;
        readonly List<string> sprites;
        readonly List<int> walls;

        /// <summary>From the text of tileset.json.</summary>
        public Tileset(string text, string source = "the tileset")
        {
            layout = Json.ParseFile(text, "levelgen-tileset", source, "sprites", "looks", "walls", "keys");
            sprites = layout["sprites"].List(name => name.Text);
            walls = layout["walls"].List(tile => tile.Integer);
        }

        /// <summary>The tiles of a level's room, as [y, x].</summary>
        public int[,] Tiles(World world, string id)
        {
            Room room = world.Room(id);
            int first = Look(world, world.Level(id).Biome)["first"].Integer;
            var tiles = new int[room.Height, room.Width];
            for (int y = 0; y < room.Height; y++)
                for (int x = 0; x < room.Width; x++)
                    tiles[y, x] = first + Tile(room, x, y);
            return tiles;
        }

        /// <summary>The sprite of an entity's name, else that of its type, else a question mark.</summary>
        public int Sprite(Entity entity)
        {
            string name = entity.Lock != "" ? "exit_locked" : entity.Name;
            return Sprite(entity.Type != "key" && sprites.Contains(name) ? name : entity.Type);
        }

        public int Sprite(string name) => Math.Max(0, sprites.IndexOf(name));

        /// <summary>The sprites "key" and "lock" are white: tint them with this "#rrggbb".</summary>
        public string KeyColor(string name) => Named("keys", name)?["color"].Text ?? "#ffffff";

        Json Named(string list, string name) => layout[list].List(entry => entry).Find(entry => entry["name"].Text == name);

        Json Look(World world, string name)
        {
            Json biome = world.Setting("biomes", name);
            return Named("looks", biome?["look"].Text) ?? Named("looks", name) ?? layout["looks"].List(look => look)
                .OrderBy(look => biome == null ? 0 : ColorGap(look["color"].Text, biome["color"].Text)).First();
        }

        static int ColorGap(string a, string b) => new[] { 1, 3, 5 }
            .Select(at => Convert.ToInt32(a.Substring(at, 2), 16) - Convert.ToInt32(b.Substring(at, 2), 16))
            .Sum(gap => gap * gap);

        int Tile(Room room, int x, int y)
        {
            int shape = 0;
            for (int bit = 0; bit < 8; bit++)
                if (room[x + NeighborX[bit], y + NeighborY[bit]] == room[x, y]) shape += 1 << bit;
            int noise = (31 * x * x + 17 * y * y + 29 * x * y + 7 * x + 3 * y) % 97;
            int wear = noise < 76 ? 0 : 1 + noise % 3;
            switch (room[x, y])
            {
                case '.': return layout[room[x, y - 1] == '#' ? "shaded_floor" : "floor"].Integer + 2 * wear + (x + y) % 2;
                case '#': return walls[shape] + (walls[shape] == layout["wall_face"].Integer ? wear : 0);
                case '~': return layout["pit"].Integer + shape % 16;
                case '=': return layout["cover"].Integer + shape % 16;
                default: return layout["pillar"].Integer + (x + y) % 2;
            }
        }
    }
}

// The parts of a world, with the fields that they have in the world file.

using System.Collections.Generic;

namespace Levelgen
{
    public sealed class Level
    {
        public readonly string Id, Region, Kind, Type, Biome;
        public readonly double Difficulty;
        public readonly IReadOnlyList<string> Keys;

        /// <summary>Where the level lies around the polygon, and where on the layered map.</summary>
        public readonly Point Position, Map;

        internal Level(Json json)
        {
            Id = json["id"].Text;
            Region = json["region"].Text;
            Kind = json["kind"].Text;
            Type = json["type"].Text;
            Biome = json["biome"].Text;
            Difficulty = json["difficulty"].Number;
            Keys = json["keys"].List(key => key.Text);
            Position = json["position"].Point;
            Map = json["map"].Point;
        }
    }

    public sealed class Link
    {
        public readonly string From, To;
        public readonly int Edge;
        public readonly IReadOnlyList<Point> Bends;

        /// <summary>The name of the key that it needs, or "".</summary>
        public readonly string Lock;

        internal Link(Json json)
        {
            From = json["from"].Text;
            To = json["to"].Text;
            Edge = json["edge"].Integer;
            Bends = json["bends"].List(bend => bend.Point);
            Lock = json["lock"].Text;
        }
    }

    /// <summary>In a room, x is the column and y the row, from 0 at the top left.</summary>
    public sealed class Room
    {
        public readonly string Level;
        public readonly int Width, Height;
        public readonly IReadOnlyList<string> Tiles;
        public readonly IReadOnlyList<Mirror> Mirrors;
        public readonly IReadOnlyList<Entity> Entities;

        internal Room(Json json)
        {
            Level = json["level"].Text;
            Width = json["width"].Integer;
            Height = json["height"].Integer;
            Tiles = json["tiles"].List(row => row.Text);
            Mirrors = json["mirrors"].List(mirror => new Mirror(mirror));
            Entities = json["entities"].List(entity => new Entity(entity));
        }

        /// <summary>The character of a tile. Only '.' can be walked on; outside the room all is '#'.</summary>
        public char this[int x, int y] => y >= 0 && y < Tiles.Count && x >= 0 && x < Tiles[y].Length ? Tiles[y][x] : '#';
    }

    public sealed class Mirror
    {
        public readonly Point From, To;

        internal Mirror(Json json)
        {
            From = json["from"].Point;
            To = json["to"].Point;
        }
    }

    public sealed class Entity
    {
        public readonly int X, Y;

        /// <summary>Only exits have To and Lock. What is absent is "".</summary>
        public readonly string Type, Name, To, Lock;

        internal Entity(Json json)
        {
            X = json["x"].Integer;
            Y = json["y"].Integer;
            Type = json["type"].Text;
            Name = json["name"].Text;
            To = json["to"].Text;
            Lock = json["lock"].Text;
        }
    }
}

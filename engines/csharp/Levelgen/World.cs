using System.Collections.Generic;
using System.IO;
using System.Linq;

namespace Levelgen
{
    public sealed class World
    {
        public string Seed { get; }
        public string Start { get; }
        public string Final { get; }
        public Polygon Polygon { get; }
        public IReadOnlyList<Level> Levels { get; }
        public IReadOnlyList<Link> Links { get; }

        readonly Json settings;
        readonly Dictionary<string, Level> levels = new Dictionary<string, Level>();
        readonly Dictionary<string, Room> rooms = new Dictionary<string, Room>();
        readonly ILookup<string, Link> exits;

        /// <summary>From the text of a world file. Messages call it by the name in source.</summary>
        public World(string text, string source = "the world")
        {
            Json json = Json.ParseFile(text, "levelgen-world", source, "polygon", "levels", "links");
            settings = json["settings"];
            Seed = json["seed"].Text;
            Start = json["start"].Text;
            Final = json["final"].Text;
            Polygon = new Polygon(json["polygon"].List(vertex => vertex.Point));
            Levels = json["levels"].List(level => new Level(level));
            Links = json["links"].List(link => new Link(link));
            exits = Links.ToLookup(link => link.From);
            foreach (Level level in Levels) levels[level.Id] = level;
            foreach (Room room in json["rooms"].List(entry => new Room(entry))) rooms[room.Level] = room;
            foreach (string id in Links.SelectMany(link => new[] { link.From, link.To }).Concat(new[] { Start, Final }))
                if (!levels.ContainsKey(id)) throw new LevelgenException($"{source} refers to {id}, which is not a level");
        }

        public static World Load(string path) => new World(File.ReadAllText(path), path);

        public Level Level(string id)
        {
            if (!levels.ContainsKey(id)) throw new LevelgenException($"the world has no level {id}");
            return levels[id];
        }

        /// <summary>The links that leave a level, locked or not.</summary>
        public List<Link> Exits(string id) => exits[Level(id).Id].ToList();

        /// <summary>The links that can be taken with these keys and the level's own.</summary>
        public List<Link> OpenExits(string id, IEnumerable<string> keys) =>
            Exits(id).FindAll(link => link.Lock == "" || keys.Concat(Level(id).Keys).Contains(link.Lock));

        public Room Room(string id)
        {
            if (!rooms.ContainsKey(Level(id).Id))
                throw new LevelgenException($"the world has no room for {id}; generate it without --no-rooms");
            return rooms[id];
        }

        /// <summary>The color of a level's type, as "#rrggbb".</summary>
        public string Color(string id) => Setting("types", Level(id).Type)?["color"].Text ?? "#b8c4e0";

        internal Json Setting(string list, string name) =>
            settings[list].List(entry => entry).Find(entry => entry["name"].Text == name);
    }
}

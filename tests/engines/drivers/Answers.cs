// Answers tests/engines/questions.py with the C# loader.

using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Text;
using Levelgen;

static class Answers
{
    static readonly Tileset tileset = new Tileset(File.ReadAllText("Levelgen/tileset.json"));
    static readonly List<string> fields = new List<string>();

    static void Main()
    {
        CultureInfo.CurrentCulture = new CultureInfo("de-DE"); // A decimal comma must not matter.
        Console.OutputEncoding = new UTF8Encoding(false);
        foreach (string[] words in File.ReadAllLines("questions.txt").Select(line => line.Split('\t')))
        {
            fields.Clear();
            try
            {
                Answer(words);
                Console.WriteLine(words[0] + "\t" + string.Join("\t", fields));
            }
            catch (LevelgenException error) { Console.WriteLine("refused\t" + error.Message); }
        }
    }

    static void Answer(string[] words)
    {
        switch (words[0])
        {
            case "pick": Say(Pack.Load(words[1]).Pick(words[2]).Seed); break;
            case "route": Route(new Run(World.Load(words[1]), words[2] == "auto"), words.Skip(3)); break;
            case "level": Level(World.Load(words[1]), words[2]); break;
            case "room": Room(World.Load(words[1]), words[2]); break;
            case "walk": Walk(new Walk(PolygonOf(words[1]), PointOf(words[2]), words[3]), words.Skip(4)); break;
            case "point":
                Say(PolygonOf(words[1]).Region(PointOf(words[2])));
                SayMoves(PolygonOf(words[1]), PointOf(words[2]));
                break;
        }
    }

    // The keys and the path are taken from the events, to test those.
    static void Route(Run run, IEnumerable<string> ids)
    {
        List<string> keys = run.Keys.ToList(), path = run.Path.ToList();
        run.KeyCollected += keys.Add;
        run.LevelChanged += level => path.Add(level.Id);
        foreach (string id in new string[] { null }.Concat(ids))
        {
            if (id != null) run.Take(id);
            Say(run.Level.Id, run.Level.Type, Targets(run.OpenExits));
            run.KeysLeft.ForEach(run.Collect);
            Say(string.Join(",", keys), Targets(run.OpenExits), run.Finished ? "true" : "false");
        }
        Say(string.Join(",", path));
    }

    static void Level(World world, string id)
    {
        Level level = world.Level(id);
        Say(level.Region, world.Polygon.Region(level.Position), world.Color(id), Targets(world.OpenExits(id, new string[0])));
        SayMoves(world.Polygon, level.Position);
    }

    static void Room(World world, string id)
    {
        Say(string.Join(",", tileset.Tiles(world, id).Cast<int>()));
        foreach (Entity e in world.Room(id).Entities)
            Say(e.Type, e.Name, e.X, e.Y, e.To, e.Lock, tileset.Sprite(e), tileset.KeyColor(e.Lock));
        foreach (Mirror mirror in world.Room(id).Mirrors) Say(mirror.From.X, mirror.From.Y, mirror.To.X, mirror.To.Y);
    }

    static void Walk(Walk walk, IEnumerable<string> edges)
    {
        List<int> taken = edges.Select(edge => walk.Step(int.Parse(edge)).Edge).ToList();
        while (!walk.Finished) taken.Add(walk.Step().Edge);
        Say(string.Join(",", taken), walk.Steps, walk.Region, walk.Position.X, walk.Position.Y);
    }

    static void Say(params object[] values) => fields.AddRange(
        values.Select(value => value is double ? ((double)value).ToString("G17", CultureInfo.InvariantCulture) : value.ToString()));

    static void SayMoves(Polygon polygon, Point point) =>
        polygon.Moves(point).ForEach(move => Say(move.Edge, move.Point.X, move.Point.Y));

    static string Targets(List<Link> links) => string.Join(",", links.Select(link => link.To));

    static Point PointOf(string text)
    {
        double[] parts = Array.ConvertAll(text.Split(','), part => double.Parse(part, CultureInfo.InvariantCulture));
        return new Point(parts[0], parts[1]);
    }

    static Polygon PolygonOf(string text) =>
        text.Contains(",") ? new Polygon(text.Split(' ').Select(PointOf)) : Polygon.Regular(int.Parse(text));
}

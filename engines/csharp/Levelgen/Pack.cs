using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;

namespace Levelgen
{
    /// <summary>A folder of worlds with an index. Worlds are read when they are asked for.</summary>
    public sealed class Pack
    {
        public IReadOnlyList<string> Seeds => seeds;

        readonly List<string> seeds, files;
        readonly Func<string, string> read;

        /// <summary>From a function that gives the text of a file in the pack, such as "index.json".</summary>
        public Pack(Func<string, string> read)
        {
            this.read = read;
            Json worlds = Json.ParseFile(read("index.json"), "levelgen-pack", "index.json", "worlds")["worlds"];
            seeds = worlds.List(entry => entry["seed"].Text);
            files = worlds.List(entry => entry["file"].Text);
            if (files.Count == 0) throw new LevelgenException("index.json lists no worlds");
            foreach (string file in files)
                if (!Regex.IsMatch(file, @"^[\w-][\w.-]*$"))
                    throw new LevelgenException($"index.json lists {file}, which is not in the pack");
        }

        public static Pack Load(string folder) => new Pack(file => File.ReadAllText(Path.Combine(folder, file)));

        /// <summary>The world with this seed, or else one that the seed chooses. Every loader picks the same.</summary>
        public World Pick(string seed)
        {
            int place = seeds.IndexOf(seed);
            string file = files[place >= 0 ? place : (int)(SeedHash.Of(seed) % files.Count)];
            return new World(read(file), file);
        }
    }

    /// <summary>A hash that is exact in a double, so that every loader gets the same numbers.</summary>
    internal static class SeedHash
    {
        public static long Stir(long number, byte next) => (number + next) * 48271 % 2147483647;

        public static long Of(string seed) => Encoding.UTF8.GetBytes(seed).Aggregate(1234567L, Stir);
    }
}

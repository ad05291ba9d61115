using System;
using System.Collections.Generic;
using System.Linq;

namespace Levelgen
{
    /// <summary>One player's way through a world: the present level, and the keys found so far.</summary>
    public sealed class Run
    {
        public event Action<Level> LevelChanged;
        public event Action<string> KeyCollected;

        public World World { get; }
        public Level Level { get; private set; }
        public IReadOnlyList<string> Keys => keys;
        public IReadOnlyList<string> Path => path;

        readonly List<string> keys = new List<string>();
        readonly List<string> path = new List<string>();
        readonly bool autoCollect;

        /// <summary>Without autoCollect the game calls Collect, and no exit opens while a key lies in the level.</summary>
        public Run(World world, bool autoCollect = true)
        {
            World = world;
            this.autoCollect = autoCollect;
            Enter(world.Start);
        }

        public bool Finished => Level.Id == World.Final;
        public Room Room => World.Room(Level.Id);
        public List<string> KeysLeft => Level.Keys.Except(keys).ToList();
        public List<Link> OpenExits => KeysLeft.Count > 0 ? new List<Link>() : World.OpenExits(Level.Id, keys);

        public bool CanTake(string to) => OpenExits.Exists(link => link.To == to);

        /// <summary>Goes through the open exit to a level, and returns that level.</summary>
        public Level Take(string to)
        {
            if (!CanTake(to)) throw new LevelgenException($"{Level.Id} has no open exit to {to}");
            Enter(to);
            return Level;
        }

        public void Collect(string key)
        {
            if (keys.Contains(key)) return;
            keys.Add(key);
            KeyCollected?.Invoke(key);
        }

        void Enter(string id)
        {
            Level = World.Level(id);
            path.Add(id);
            if (autoCollect) KeysLeft.ForEach(Collect);
            LevelChanged?.Invoke(Level);
        }
    }
}

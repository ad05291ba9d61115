using System;
using System.Collections.Generic;
using System.IO;
using UnityEngine;
using UnityEngine.Tilemaps;

namespace Levelgen
{
    /// <summary>Builds a level's room: a Tilemap with collision, and an object for each entity. A tile is one unit.</summary>
    [RequireComponent(typeof(Grid))]
    public sealed class LevelgenRoom : MonoBehaviour
    {
        /// <summary>The object goes with the room, and so does whatever a game adds to it.</summary>
        public event Action<GameObject, Entity> EntityPlaced;

        public Tileset Tileset { get; private set; }

        readonly Dictionary<int, Tile> tiles = new Dictionary<int, Tile>();
        Texture2D texture;
        GameObject contents;

        /// <summary>A pack in a Resources folder, which every platform can read.</summary>
        public static Pack LoadPack(string folder = "worlds") =>
            new Pack(file => Resource(folder + "/" + Path.GetFileNameWithoutExtension(file)).text);

        void Awake()
        {
            Tileset = new Tileset(Resource("levelgen/tileset").text);
            // The picture is stored as bytes, so that no import setting blurs or resizes it.
            texture = new Texture2D(2, 2, TextureFormat.RGBA32, false) { filterMode = FilterMode.Point };
            texture.LoadImage(Resource("levelgen/tileset-png").bytes);
        }

        public void Build(World world, string id)
        {
            Room room = world.Room(id);
            if (contents != null)
            {
                contents.SetActive(false);
                Destroy(contents);
            }
            contents = new GameObject(id);
            contents.transform.SetParent(transform, false);
            Tilemap map = contents.AddComponent<Tilemap>();
            contents.AddComponent<TilemapRenderer>();
            int[,] numbers = Tileset.Tiles(world, id);
            for (int y = 0; y < room.Height; y++)
                for (int x = 0; x < room.Width; x++)
                    map.SetTile(new Vector3Int(x, -1 - y, 0), TileOf(numbers[y, x], room[x, y] != '.'));
            contents.AddComponent<TilemapCollider2D>();
            foreach (Entity entity in room.Entities) Place(entity);
        }

        /// <summary>Rows go down in a room, and y goes up in Unity.</summary>
        public Vector3 PositionOf(Entity entity) => transform.TransformPoint(new Vector3(entity.X + 0.5f, -entity.Y - 0.5f, 0));

        public Sprite SpriteOf(int number) => TileOf(number, false).sprite;

        static TextAsset Resource(string path)
        {
            TextAsset asset = Resources.Load<TextAsset>(path);
            if (asset == null) throw new LevelgenException($"cannot read {path} from a Resources folder");
            return asset;
        }

        Tile TileOf(int number, bool solid)
        {
            if (!tiles.ContainsKey(number))
            {
                int size = texture.width / Tileset.Columns;
                var box = new Rect(number % Tileset.Columns * size, texture.height - (number / Tileset.Columns + 1) * size, size, size);
                Tile tile = tiles[number] = ScriptableObject.CreateInstance<Tile>();
                tile.sprite = Sprite.Create(texture, box, new Vector2(0.5f, 0.5f), size, 0, SpriteMeshType.FullRect);
                tile.colliderType = solid ? Tile.ColliderType.Grid : Tile.ColliderType.None;
            }
            return tiles[number];
        }

        void Place(Entity entity)
        {
            GameObject marker = Picture(contents, entity.Type, Tileset.Sprite(entity), entity.Type == "key" ? entity.Name : "", 1);
            if (entity.Lock != "") Picture(marker, "lock", Tileset.Sprite("lock"), entity.Lock, 2);
            marker.transform.position = PositionOf(entity);
            EntityPlaced?.Invoke(marker, entity);
        }

        GameObject Picture(GameObject parent, string title, int number, string key, int order)
        {
            var made = new GameObject(title);
            made.transform.SetParent(parent.transform, false);
            SpriteRenderer picture = made.AddComponent<SpriteRenderer>();
            picture.sprite = SpriteOf(number);
            picture.sortingOrder = order;
            Color tint;
            if (ColorUtility.TryParseHtmlString(Tileset.KeyColor(key), out tint)) picture.color = tint;
            return made;
        }
    }
}

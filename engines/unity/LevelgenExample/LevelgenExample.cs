using System.Collections.Generic;
using Levelgen;
using UnityEngine;

/// <summary>Add this to an empty object and press Play: walk from the start to the final level.</summary>
public sealed class LevelgenExample : MonoBehaviour
{
    const float Speed = 8, Reach = 0.75f;

    [Tooltip("Picks the world from the pack. If it is empty, the pack's first world is played.")]
    public string seed = "";

    readonly Dictionary<Entity, GameObject> markers = new Dictionary<Entity, GameObject>();
    Run run;
    LevelgenRoom room;
    Rigidbody2D player;
    string message;

    void Start()
    {
        Pack pack = LevelgenRoom.LoadPack();
        room = new GameObject("Room").AddComponent<LevelgenRoom>();
        room.EntityPlaced += (marker, entity) => markers[entity] = marker;
        AddPlayer();
        run = new Run(pack.Pick(seed == "" ? pack.Seeds[0] : seed), autoCollect: false);
        run.LevelChanged += EnterRoom;
        EnterRoom(run.Level);
    }

    void AddPlayer()
    {
        var body = new GameObject("Player");
        SpriteRenderer picture = body.AddComponent<SpriteRenderer>();
        picture.sprite = room.SpriteOf(room.Tileset.Sprite("player"));
        picture.sortingOrder = 3;
        body.AddComponent<CircleCollider2D>().radius = 0.3f;
        player = body.AddComponent<Rigidbody2D>();
        player.gravityScale = 0;
        player.freezeRotation = true;
        player.interpolation = RigidbodyInterpolation2D.Interpolate;

        Camera view = Camera.main;
        view.orthographic = true;
        view.orthographicSize = 11.25f;
        view.transform.SetParent(body.transform, false);
        view.transform.localPosition = new Vector3(0, 0, -10);
    }

    void EnterRoom(Level level)
    {
        markers.Clear();
        room.Build(run.World, level.Id);
        foreach (Entity entity in run.Room.Entities)
            if (entity.Type == "spawn") player.position = room.PositionOf(entity);
        message = run.Finished ? "You reached the final level." : "Arrows or WASD walk.";
    }

    void FixedUpdate()
    {
        if (run == null) return;
        foreach (Entity entity in run.Room.Entities)
            if (markers[entity].activeSelf && Vector2.Distance(room.PositionOf(entity), player.position) < Reach)
                if (Touch(entity)) return;
        player.MovePosition(player.position + Direction().normalized * (Speed * Time.fixedDeltaTime));
    }

    static Vector2 Direction()
    {
#if ENABLE_INPUT_SYSTEM && !ENABLE_LEGACY_INPUT_MANAGER
        var keys = UnityEngine.InputSystem.Keyboard.current;
        return keys == null ? new Vector2(0, 0) : new Vector2(
            keys.rightArrowKey.ReadValue() + keys.dKey.ReadValue() - keys.leftArrowKey.ReadValue() - keys.aKey.ReadValue(),
            keys.upArrowKey.ReadValue() + keys.wKey.ReadValue() - keys.downArrowKey.ReadValue() - keys.sKey.ReadValue());
#else
        return new Vector2(Input.GetAxisRaw("Horizontal"), Input.GetAxisRaw("Vertical"));
#endif
    }

    // Returns whether the player left the room.
    bool Touch(Entity entity)
    {
        if (entity.Type == "exit" && run.CanTake(entity.To))
        {
            run.Take(entity.To);
            return true;
        }
        if (entity.Type == "exit") message = $"You need the {(run.KeysLeft.Count > 0 ? run.KeysLeft[0] : entity.Lock)} key.";
        if (entity.Type == "key") run.Collect(entity.Name);
        if (entity.Type == "key" || entity.Type == "pickup") markers[entity].SetActive(false);
        return false;
    }

    void OnGUI()
    {
        if (run == null) return;
        string keys = run.Keys.Count > 0 ? string.Join(", ", run.Keys) : "none";
        GUI.Box(new Rect(10, 10, 360, 56), $"{run.Level.Id}: {run.Level.Type}, {run.Level.Biome}\nKeys: {keys}\n{message}");
    }
}

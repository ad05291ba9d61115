// The members of Unity that the Unity scripts use, with nothing behind them. Compiling against these checks
// the scripts' syntax and their use of the loader, and nothing about Unity.

namespace UnityEngine
{
    public class Object { public static void Destroy(Object it) { } }
    public class Component : Object { public Transform transform; }
    public class MonoBehaviour : Component { }
    public class ScriptableObject : Object { public static T CreateInstance<T>() => default(T); }
    public class Grid : Component { }
    public class CircleCollider2D : Component { public float radius; }
    public class Camera : Component { public static Camera main; public bool orthographic; public float orthographicSize; }
    public class SpriteRenderer : Component { public Sprite sprite; public int sortingOrder; public Color color; }
    public class TextAsset : Object { public string text; public byte[] bytes; }
    public class RequireComponent : System.Attribute { public RequireComponent(System.Type type) { } }
    public class TooltipAttribute : System.Attribute { public TooltipAttribute(string text) { } }
    public static class Resources { public static T Load<T>(string path) => default(T); }
    public static class Input { public static float GetAxisRaw(string axis) => 0; }
    public static class Time { public static float fixedDeltaTime; }
    public static class GUI { public static void Box(Rect box, string text) { } }
    public static class ColorUtility { public static bool TryParseHtmlString(string text, out Color color) => true; }
    public struct Color { }
    public struct Rect { public Rect(float x, float y, float width, float height) { } }
    public struct Vector3 { public Vector3(float x, float y, float z) { } }
    public struct Vector3Int { public Vector3Int(int x, int y, int z) { } }
    public enum FilterMode { Point }
    public enum RigidbodyInterpolation2D { Interpolate }
    public enum SpriteMeshType { FullRect }
    public enum TextureFormat { RGBA32 }

    public struct Vector2
    {
        public Vector2(float x, float y) { }
        public Vector2 normalized => this;
        public static float Distance(Vector2 a, Vector2 b) => 0;
        public static Vector2 operator +(Vector2 a, Vector2 b) => a;
        public static Vector2 operator *(Vector2 a, float b) => a;
        public static implicit operator Vector2(Vector3 a) => default(Vector2);
    }

    public class GameObject : Object
    {
        public Transform transform;
        public bool activeSelf;
        public GameObject(string name) { }
        public void SetActive(bool active) { }
        public T AddComponent<T>() where T : Component => null;
    }

    public class Transform : Component
    {
        public Vector3 position, localPosition;
        public void SetParent(Transform parent, bool worldPositionStays) { }
        public Vector3 TransformPoint(Vector3 point) => point;
    }

    public class Rigidbody2D : Component
    {
        public Vector2 position;
        public float gravityScale;
        public bool freezeRotation;
        public RigidbodyInterpolation2D interpolation;
        public void MovePosition(Vector2 position) { }
    }

    public class Texture2D : Object
    {
        public int width, height;
        public FilterMode filterMode;
        public Texture2D(int width, int height, TextureFormat format, bool mipChain) { }
        public bool LoadImage(byte[] data) => true;
    }

    public class Sprite : Object
    {
        public static Sprite Create(
            Texture2D texture, Rect box, Vector2 pivot, float pixelsPerUnit, uint extrude, SpriteMeshType mesh) => null;
    }
}

namespace UnityEngine.InputSystem
{
    public class KeyControl { public float ReadValue() => 0; }

    public class Keyboard
    {
        public static Keyboard current;
        public KeyControl upArrowKey, downArrowKey, leftArrowKey, rightArrowKey, wKey, aKey, sKey, dKey;
    }
}

namespace UnityEngine.Tilemaps
{
    public class Tilemap : Component { public void SetTile(Vector3Int cell, Tile tile) { } }
    public class TilemapRenderer : Component { }
    public class TilemapCollider2D : Component { }

    public class Tile : ScriptableObject
    {
        public enum ColliderType { None, Grid }
        public Sprite sprite;
        public ColliderType colliderType;
    }
}

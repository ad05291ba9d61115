using System;
using System.Collections.Generic;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Levelgen
{
    public sealed class LevelgenException : Exception
    {
        public LevelgenException(string message) : base(message) { }
    }

    /// <summary>A parsed JSON value. Unity and .NET share no parser, and this one needs no reflection.</summary>
    internal sealed class Json
    {
        const int NewestVersion = 1;
        const int MaxDepth = 64;

        readonly object value;

        Json(object value) { this.value = value; }

        /// <summary>A field that is absent reads as "", 0 or an empty list.</summary>
        public Json this[string name]
        {
            get
            {
                Json field;
                var fields = value as Dictionary<string, Json>;
                return fields != null && fields.TryGetValue(name, out field) ? field : new Json(null);
            }
        }

        public string Text => value as string ?? "";
        public double Number => value is double ? (double)value : 0;
        public int Integer => (int)Number;
        public Point Point => new Point(this["x"].Number, this["y"].Number);

        public List<T> List<T>(Converter<Json, T> convert) =>
            (value as List<Json> ?? new List<Json>()).ConvertAll(convert);

        public static Json ParseFile(string text, string format, string source, params string[] lists)
        {
            Json data;
            try { data = new Parser(text).Whole(); }
            catch (Exception error) when (error is FormatException || error is OverflowException)
            {
                throw new LevelgenException($"{source} is not JSON in UTF-8: {error.Message}");
            }
            double version = data["version"].Number;
            if (data["format"].Text != format || version < 1)
                throw new LevelgenException($"{source} is not a {format} file");
            if (version > NewestVersion)
                throw new LevelgenException(
                    $"{source} has format version {version}, but this loader reads up to {NewestVersion}; " +
                    "update it with `levelgen plugin`");
            foreach (string list in lists)
                if (!(data[list].value is List<Json>))
                    throw new LevelgenException($"{source} has no list of {list}");
            return data;
        }

        sealed class Parser
        {
            static readonly Regex Word = new Regex(@"\G(true|false|null|-?[0-9][0-9.eE+-]*)");

            readonly string text;
            int at;

            public Parser(string text) { this.text = text.TrimStart('\uFEFF'); }

            public Json Whole()
            {
                Json whole = Value(0);
                SkipSpace();
                if (at < text.Length) throw Expected("the end");
                return whole;
            }

            Json Value(int depth)
            {
                if (depth > MaxDepth) throw Expected("less nesting");
                if (Skip('"')) return new Json(RestOfString());
                if (Skip('['))
                {
                    var items = new List<Json>();
                    Repeat(']', () => items.Add(Value(depth + 1)));
                    return new Json(items);
                }
                if (Skip('{'))
                {
                    var fields = new Dictionary<string, Json>();
                    Repeat('}', () =>
                    {
                        Require('"');
                        string name = RestOfString();
                        Require(':');
                        fields[name] = Value(depth + 1);
                    });
                    return new Json(fields);
                }
                string word = Word.Match(text, at).Value;
                if (word == "") throw Expected("a value");
                at += word.Length;
                if (char.IsLetter(word[0])) return new Json(word == "null" ? null : (object)(word == "true"));
                return new Json(double.Parse(word, NumberStyles.Float, CultureInfo.InvariantCulture));
            }

            void Repeat(char closer, Action readItem)
            {
                if (Skip(closer)) return;
                do readItem(); while (Skip(','));
                Require(closer);
            }

            string RestOfString()
            {
                var result = new StringBuilder();
                for (char next = Next(); next != '"'; next = Next())
                    result.Append(next == '\\' ? RestOfEscape() : next);
                return result.ToString();
            }

            char RestOfEscape()
            {
                char letter = Next();
                if (letter == 'u')
                    return (char)int.Parse(new string(new[] { Next(), Next(), Next(), Next() }), NumberStyles.HexNumber);
                int place = "\"\\/bfnrt".IndexOf(letter);
                if (place < 0) throw Expected("an escape");
                return "\"\\/\b\f\n\r\t"[place];
            }

            char Next()
            {
                if (at == text.Length) throw Expected("a closing quote");
                return text[at++];
            }

            void SkipSpace()
            {
                while (at < text.Length && char.IsWhiteSpace(text[at])) at++;
            }

            bool Skip(char wanted)
            {
                SkipSpace();
                if (at == text.Length || text[at] != wanted) return false;
                at++;
                return true;
            }

            void Require(char wanted)
            {
                if (!Skip(wanted)) throw Expected(wanted.ToString());
            }

            FormatException Expected(string what) => new FormatException($"expected {what} at character {at + 1}");
        }
    }
}

// Algorithm A: mirror a point in any edge that it lies outside of, until it is inside the polygon.

using System;
using System.Collections.Generic;
using System.Linq;

namespace Levelgen
{
    /// <summary>A point of the plane. It has doubles, because floats would round it across an edge.</summary>
    public struct Point
    {
        public readonly double X, Y;

        public Point(double x, double y) { X = x; Y = y; }

        internal double DistanceTo(Point other) =>
            Math.Sqrt((X - other.X) * (X - other.X) + (Y - other.Y) * (Y - other.Y));

        public override string ToString() => FormattableString.Invariant($"({X}, {Y})");
    }

    /// <summary>A legal reflection: the edge that is the mirror, and where the point lands.</summary>
    public struct Move
    {
        public readonly int Edge;
        public readonly Point Point;

        internal Move(int edge, Point point) { Edge = edge; Point = point; }
    }

    /// <summary>A convex polygon. Its vertices run clockwise with y up; edge i joins vertex i to i + 1.</summary>
    public sealed class Polygon
    {
        const int MaxPoints = 1000;

        public IReadOnlyList<Point> Vertices { get; }
        public double Diameter { get; }
        public double Tolerance { get; }

        readonly Point[] normals;

        /// <summary>Takes either winding, and drops repeated and collinear points.</summary>
        public Polygon(IEnumerable<Point> points)
        {
            List<Point> given = points.Take(MaxPoints + 1).ToList();
            if (given.Count < 3 || given.Count > MaxPoints || given.Any(p => double.IsNaN(p.X * 0 + p.Y * 0)))
                throw new LevelgenException($"a polygon needs from 3 to {MaxPoints} points, each with a finite x and y");
            Vertices = ClockwiseCorners(given);
            Diameter = DiameterOf(Vertices);
            Tolerance = ToleranceOf(Vertices);
            normals = Vertices.Select((a, edge) =>
            {
                Point b = Vertices[(edge + 1) % Vertices.Count];
                return new Point((a.Y - b.Y) / a.DistanceTo(b), (b.X - a.X) / a.DistanceTo(b));
            }).ToArray();
            bool flat = !(-DoubleArea(Vertices) > 2 * Tolerance * Diameter);
            if (flat || given.Any(point => Edges.Any(edge => Outside(edge, point) > 4 * Tolerance)))
                throw new LevelgenException("the polygon must be convex and not flat, with its points in order");
        }

        /// <summary>The regular polygon around the origin, with vertex 0 at (radius, 0).</summary>
        public static Polygon Regular(int sides, double radius = 1) => new Polygon(
            Enumerable.Range(0, Math.Max(sides, 0))
                .Select(k => -2 * Math.PI * k / sides)
                .Select(angle => new Point(radius * Math.Cos(angle), radius * Math.Sin(angle))));

        /// <summary>The edges whose lines the point lies outside of, in rising order.</summary>
        public List<int> Violated(Point point) => Edges.Where(edge => Outside(edge, point) > Tolerance).ToList();

        public bool Contains(Point point) => Violated(point).Count == 0;

        /// <summary>"P" inside, "S3" in the strip of edge 3, "C2" or "C2+C3" in the cones at vertices.</summary>
        public string Region(Point point)
        {
            List<int> edges = Violated(point);
            if (edges.Count < 2) return edges.Count == 1 ? "S" + edges[0] : "P";
            // The edges form one arc, which may run on past the last edge to edge 0.
            int first = Enumerable.Range(1, edges.Count - 1).FirstOrDefault(i => edges[i] != edges[i - 1] + 1);
            return string.Join("+", edges.Skip(first).Concat(edges.Take(first)).Skip(1).Select(vertex => "C" + vertex));
        }

        public List<Move> Moves(Point point) => Violated(point).ConvertAll(edge =>
        {
            double twice = 2 * Outside(edge, point);
            return new Move(edge, new Point(point.X - twice * normals[edge].X, point.Y - twice * normals[edge].Y));
        });

        IEnumerable<int> Edges => Enumerable.Range(0, normals.Length);

        double Outside(int edge, Point point) => Dot(normals[edge], point) - Dot(normals[edge], Vertices[edge]);

        static double Dot(Point a, Point b) => a.X * b.X + a.Y * b.Y;

        // Positive where a, b, c turn counterclockwise.
        static double Cross(Point a, Point b, Point c) => (b.X - a.X) * (c.Y - a.Y) - (b.Y - a.Y) * (c.X - a.X);

        static double DoubleArea(IReadOnlyList<Point> corners) =>
            corners.Zip(corners.Skip(1), (a, b) => Cross(corners[0], a, b)).Sum();

        static double DiameterOf(IReadOnlyList<Point> points) => points.Max(a => points.Max(b => a.DistanceTo(b)));

        // Distances below this count as zero. Far from the origin, the coordinates themselves are coarse.
        static double ToleranceOf(IReadOnlyList<Point> points) => Math.Max(
            1e-9 * DiameterOf(points), points.Max(p => Math.Max(Math.Abs(p.X), Math.Abs(p.Y))) / (1L << 40));

        static List<Point> ClockwiseCorners(List<Point> points)
        {
            double tolerance = ToleranceOf(points);
            var corners = new List<Point>();
            foreach (Point point in points)
                if (corners.All(other => point.DistanceTo(other) > tolerance)) corners.Add(point);
            for (int place = corners.Count - 1; place >= 0 && corners.Count > 3; place--)
            {
                Point before = corners[(place + corners.Count - 1) % corners.Count];
                Point after = corners[(place + 1) % corners.Count];
                if (Math.Abs(Cross(before, corners[place], after)) <= tolerance * before.DistanceTo(after))
                    corners.RemoveAt(place);
            }
            if (DoubleArea(corners) > 0) corners.Reverse(1, corners.Count - 1);
            return corners;
        }
    }

    /// <summary>A point on its way into a polygon. It keeps no history, so any size costs the same.</summary>
    public sealed class Walk
    {
        // In diameters. Farther out, rounding might keep a walk from ending.
        const double MaxDistance = 1e12;

        public Polygon Polygon { get; }
        public Point Position { get; private set; }
        public long Steps { get; private set; }

        long number;

        public Walk(Polygon polygon, Point start, string seed = "")
        {
            if (!(start.DistanceTo(polygon.Vertices[0]) <= MaxDistance * polygon.Diameter))
                throw new LevelgenException("the start must be a point within 1e12 diameters of the polygon");
            Polygon = polygon;
            Position = start;
            number = SeedHash.Of(seed);
        }

        public string Region => Polygon.Region(Position);
        public List<Move> Moves => Polygon.Moves(Position);
        public bool Finished => Polygon.Contains(Position);

        /// <summary>Mirrors the point in the player's edge, or without one in an edge that the seed chooses.</summary>
        public Move Step(int? edge = null)
        {
            List<Move> moves = Moves;
            if (moves.Count == 0) throw new LevelgenException("the walk is over: the point is in the polygon");
            if (edge == null) number = SeedHash.Stir(number, 1);
            int place = edge == null ? (int)(number % moves.Count) : moves.FindIndex(move => move.Edge == edge);
            if (place < 0) throw new LevelgenException($"edge {edge} is no legal move from {Region}");
            Position = moves[place].Point;
            Steps++;
            return moves[place];
        }
    }
}

using System.Text.Json.Serialization;

namespace Pcnap.Reports;

/// <summary>
/// All that the page's script is given. <c>Page/data.d.ts</c> describes the same from the other side.
/// </summary>
internal sealed record ReportData(
    string Title,
    string Subtitle,
    string Status,
    string StatusText,
    string Connectivity,
    bool IsSubset,
    string? Caveat,
    string[] Notes,
    ReportFigures? Figures,
    string? Obstacle,
    [property: JsonConverter(typeof(NodeColumns))] ReportNode[] Nodes,
    double[]? BuiltWeights,
    ReportEdges Edges,
    [property: JsonConverter(typeof(RequestColumns))] ReportRequest[] Requests,
    ReportFailure[] Failures,
    int[] Gateways,
    double? KmPerUnit,
    ReportTerrain? Terrain,
    ReportPoint[]? Curve = null
);

/// <summary>
/// What a point of a curve has of its own. Its edges are only the active ones. Without a plan it has no weights.
/// </summary>
internal sealed record ReportPoint(
    double Budget,
    string Status,
    string StatusText,
    ReportFigures? Figures,
    string? Obstacle,
    double[] Weights,
    ReportEdges Edges,
    [property: JsonConverter(typeof(RequestColumns))] ReportRequest[] Requests,
    ReportFailure[] Failures,
    ReportSite[] Sites,
    ReportProfile[] Profiles
);

internal sealed record ReportFigures(
    double Objective,
    double WeightCost,
    double EdgeCost,
    double PenaltyCost,
    double LowerBound,
    string Gap,
    double? Budget,
    double? Share,
    double PenaltySum
);

internal sealed record ReportNode(string Id, double X, double Y, double Weight, bool CarriesOnePath);

/// <summary>
/// Flat lists, since there may be a million edges. The links come first and then the other active edges, and only these
/// have their cost listed. Built holds the positions of those among them that stand already.
/// </summary>
internal sealed record ReportEdges(int[] U, int[] V, double[] ActiveCosts, int LinkCount, int[] Built, bool IsComplete);

/// <summary>
/// A demand, or a terminal S with the terminal T that its paths are shown to. A site S that asks for paths to any of
/// several gateways has no T. A mandatory request has no penalty.
/// </summary>
internal sealed record ReportRequest(int S, int? T, int Requirement, double? Penalty, string State);

/// <summary>A node or a link that fails, how many requests that cuts off, and the sites that ask for them.</summary>
internal sealed record ReportFailure(int? Node, int? Link, int Count, int Mandatory, double Penalties, int[] Sites);

/// <summary>A site for each node, and a profile for each link.</summary>
internal sealed record ReportTerrain(ReportRelief Relief, ReportSite[] Sites, ReportProfile[] Profiles);

/// <summary>
/// A picture of the ground, with its south-west corner and size on the map. Its planes are a zlib stream of a tint for
/// each pixel and then a shade for each, by rows from the north. Tints run from 1 at the lowest ground to Levels at the
/// highest, and 0 is unknown. Shades run from 0 in full shadow to one less than Levels in full light.
/// </summary>
internal sealed record ReportRelief(
    double X,
    double Y,
    double Width,
    double Height,
    int Columns,
    int Rows,
    double Lowest,
    double Highest,
    int Levels,
    byte[] Planes
);

/// <summary>Only a site where nothing may be built can lie on unknown ground.</summary>
internal sealed record ReportSite(
    double? Ground,
    double Height,
    double? BuiltHeight,
    bool IsExisting,
    bool IsHilltop,
    string? Reason
);

/// <summary>
/// A link's ground as rises in decimetres from each point to the next, the first from sea level. The points are evenly
/// spaced but for the tightest. Bulge and Fresnel are metres in the middle, and the clutter stands on the points from
/// ClutterFrom to just before ClutterTo.
/// </summary>
internal sealed record ReportProfile(
    double Km,
    double Clearance,
    double Azimuth,
    double BackAzimuth,
    int[] Rises,
    int TightestPoint,
    double TightestShare,
    double Bulge,
    double Fresnel,
    double Clutter,
    int ClutterFrom,
    int ClutterTo
);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(ReportData))]
internal sealed partial class ReportJson : JsonSerializerContext;

namespace Pcnap.Reports.Tests;

/// <summary>What can be checked of the report without a browser.</summary>
public sealed class ReportTests
{
    [Fact]
    public void The_page_refers_to_nothing_outside_and_holds_no_markup_from_ids()
    {
        const string Id = "</script><marquee>";
        var page = Pages.Of(
            new InstanceBuilder { Name = Id }
                .AddNode(Id)
                .AddNode("b")
                .AddDemand(Id, "b")
                .Build()
        );

        Assert.Contains("marquee", page);
        Assert.DoesNotMatch(@"<marquee|https?:|\b(src|href)=|url\(|\{\{\w+\}\}", page);
    }

    [Fact]
    public void Given_positions_keep_their_proportions()
    {
        var layout = Layout(new InstanceBuilder().AddNode("a", 0, new(-1e308, 0)).AddNode("b", 0, new(1e308, 1e308)));

        Assert.Equal([new(0, 0), new(1, 0.5)], layout.Positions);
        Assert.Null(layout.Note);
    }

    [Fact]
    public void A_degree_of_longitude_is_half_as_wide_at_sixty_north()
    {
        var north = InstanceFile.Import(new MemoryStream([.. "name,lon,lat\na,10,59.5\nb,11,60.5\n"u8]), "north.csv");

        Assert.Contains("""["a","b"],"x":[0,0.5],"y":[0,1],""", Pages.Of(north.Instance, source: north));
    }

    [Fact]
    public void A_map_across_the_antimeridian_is_in_one_piece_and_has_a_scale()
    {
        var fiji = new InstanceBuilder().AddNode("west", 0, new(179.5, 0)).AddNode("east", 0, new(-179.5, 0));
        var layout = MapLayout.Of(fiji.Build(), [], areDegrees: true);

        Assert.Equal([new(0, 0), new(1, 0)], layout.Positions);
        Assert.Equal(111.195, layout.Projection!.KmPerUnit, 3);
    }

    [Theory]
    [InlineData(49, 51, false)]
    [InlineData(35, 65, true)]
    public void A_note_says_where_the_scale_of_a_wide_map_holds(int south, int north, bool isNoted)
    {
        var table = System.Text.Encoding.UTF8.GetBytes($"name,lon,lat\na,10,{south}\nb,11,{north}\n");
        var page = Pages.Of(InstanceFile.Import(new MemoryStream(table), "wide.csv"));

        Assert.Equal(isNoted, page.Contains("only at latitude 50", StringComparison.Ordinal));
    }

    [Fact]
    public void A_few_nodes_without_positions_are_put_near_their_neighbours()
    {
        var builder = new InstanceBuilder()
            .AddNode("a", 0, new(0, 0))
            .AddNode("b", 0, new(9, 0))
            .AddNode("near b")
            .AddNode("alone");
        var layout = Layout(builder.AddEdge("b", "near b"));

        Assert.InRange(Distance(layout, 1, 2), 0.01, Distance(layout, 0, 2) / 2);
        Assert.Distinct(layout.Positions);
        Assert.Contains("2 nodes", layout.Note);
    }

    [Theory]
    [InlineData(12)]
    [InlineData(600)]
    public void A_ring_without_positions_is_drawn_as_one(int size)
    {
        var builder = Unplaced(size);
        for (var i = 0; i < size; i++)
        {
            builder.AddEdge($"{i}", $"{(i + 1) % size}");
        }

        var layout = Layout(builder);
        Assert.All(Enumerable.Range(0, size / 2), i =>
            Assert.InRange(Distance(layout, i, i + size / 2), 3 * Distance(layout, i, i + 1), 1.5)
        );
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(2, 1)]
    [InlineData(3, 2)]
    [InlineData(40, 20)]
    [InlineData(700, 1)]
    [InlineData(700, 699)]
    public void Stars_and_lone_nodes_get_places_of_their_own(int size, int leaves)
    {
        var builder = Unplaced(size);
        for (var i = 1; i <= leaves; i++)
        {
            builder.AddEdge("0", $"{i}").AddEdge("0", $"{i}");
        }

        var positions = Layout(builder).Positions;
        Assert.All(positions, place => Assert.True(place is { X: >= 0 and <= 1, Y: >= 0 and <= 1 }));
        Assert.Equal(size, positions.Distinct().Count());
    }

    private static InstanceBuilder Unplaced(int size) =>
        Enumerable.Range(0, size).Aggregate(new InstanceBuilder(), (all, i) => all.AddNode($"{i}"));

    private static MapLayout Layout(InstanceBuilder builder) => MapLayout.Of(builder.Build(), []);

    private static double Distance(MapLayout layout, int u, int v) =>
        double.Hypot(layout.Positions[u].X - layout.Positions[v].X, layout.Positions[u].Y - layout.Positions[v].Y);
}

using System.Text.RegularExpressions;
using System.Xml.Linq;
using PatchMonteCarlo.Display;

namespace PatchMonteCarlo.Tests.Display;

public class ChartTests
{
    [Fact]
    public void AnErrorBarReachesOneErrorToEachSide()
    {
        // The band is drawn from its edges, so the bar through it must be as long as the band is high.
        Chart chart = new(new("x", 0, 2), new("y", 0, 10));
        XElement[] shapes =
        [
            .. XElement
                .Parse(chart.Band(1, 0, 2, new(5, 3)).Points(null, 0, [(1, new(5, 3))]).ToSvg("plot"))
                .Descendants(),
        ];
        XElement Coloured(string name, string colour) =>
            shapes.First(shape => shape.Name.LocalName == name && shape.ToString().Contains(colour));
        double[] ends =
        [
            .. Regex
                .Matches((string)Coloured("polyline", "0,114,178").Attribute("points")!, @"(?<=,)[\d.]+")
                .Select(y => Repository.Number(y.Value)),
        ];

        // Each is rounded to whole pixels.
        Expect.Close((double)Coloured("rect", "213,94,0").Attribute("height")!, ends.Max() - ends.Min(), 2);
    }
}

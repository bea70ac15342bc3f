using System.Globalization;
using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using PatchMonteCarlo.Expressions;
using static System.FormattableString;

namespace PatchMonteCarlo.Display;

/// <summary>One axis: its title, and its range if that is not to follow the data.</summary>
internal sealed record Scale(
    string Title,
    double Min = double.NaN,
    double Max = double.NaN,
    bool Log = false,
    double Tick = double.NaN
);

/// <summary>A plot in the project's one style.</summary>
internal sealed class Chart
{
    // Okabe and Ito's colours, which colour-blind readers can tell apart, and two darker ones.
    private static readonly OxyColor[] Colours =
    [
        .. new[]
        {
            "#0072B2",
            "#D55E00",
            "#009E73",
            "#CC79A7",
            "#E69F00",
            "#56B4E9",
            "#000000",
            "#882255",
            "#777777",
        }.Select(OxyColor.Parse),
    ];

    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Diamond,
        MarkerType.Triangle,
    ];

    private readonly PlotModel model = new()
    {
        Culture = CultureInfo.InvariantCulture,
        Background = OxyColors.White,
        DefaultFont = "Helvetica, Arial, sans-serif",
        DefaultFontSize = 15,
        TitleFontSize = 16,
        TitleFontWeight = FontWeights.Normal,
        Padding = new(14, 12, 22, 12),
    };

    public Chart(Scale x, Scale y, LegendPosition? legend = null, string? title = null)
    {
        model.Title = title;
        model.Axes.Add(Axis(x, AxisPosition.Bottom));
        model.Axes.Add(Axis(y, AxisPosition.Left));
        if (legend is LegendPosition position)
        {
            model.Legends.Add(
                new Legend
                {
                    LegendPosition = position,
                    LegendPlacement = position is LegendPosition.RightTop or LegendPosition.TopCenter
                        ? LegendPlacement.Outside
                        : LegendPlacement.Inside,
                    LegendOrientation =
                        position == LegendPosition.TopCenter
                            ? LegendOrientation.Horizontal
                            : LegendOrientation.Vertical,
                    LegendFontSize = 14,
                    LegendSymbolLength = 24,
                    LegendLineSpacing = 3,
                }
            );
        }
    }

    public Chart Line(string? name, int colour, IEnumerable<(double X, double Y)> points, bool dashed = false) =>
        Line(name, colour, points, dashed ? LineStyle.Dash : LineStyle.Solid);

    public Chart Line(string? name, int colour, IEnumerable<(double X, double Y)> points, LineStyle style)
    {
        LineSeries series = new()
        {
            Title = name,
            Color = Colours[colour],
            StrokeThickness = style == LineStyle.Solid ? 2 : 1.5,
            LineStyle = style,
        };
        series.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        model.Series.Add(series);
        return this;
    }

    public Chart Points(
        string? name,
        int colour,
        IEnumerable<(double X, Estimate Y)> points,
        bool hollow = false,
        double size = 4
    )
    {
        ScatterErrorSeries series = new()
        {
            Title = name,
            MarkerType = Markers[colour % Markers.Length],
            MarkerSize = size,
            MarkerFill = hollow ? OxyColors.White : Colours[colour],
            MarkerStroke = Colours[colour],
            MarkerStrokeThickness = 1.3,
            ErrorBarColor = Colours[colour],
            ErrorBarStopWidth = 3,
        };

        // OxyPlot takes the whole length of the bar.
        series.Points.AddRange(
            points.Select(point => new ScatterErrorPoint(point.X, point.Y.Value, 0, 2 * point.Y.Error))
        );
        if (series.Points.Count > 0)
        {
            model.Series.Add(series);
        }

        return this;
    }

    public Chart Bars(string name, int colour, double width, IEnumerable<(double X, double Height)> bars)
    {
        RectangleBarSeries series = new()
        {
            Title = name,
            FillColor = OxyColor.FromAColor(130, Colours[colour]),
            StrokeColor = Colours[colour],
        };
        foreach (var (x, height) in bars)
        {
            series.Items.Add(new(x - width / 2, 0, x + width / 2, height));
        }

        model.Series.Add(series);
        return this;
    }

    /// <summary>A value and its error over a stretch of x.</summary>
    public Chart Band(int colour, double from, double to, Estimate y)
    {
        RectangleBarSeries series = new() { FillColor = OxyColor.FromAColor(60, Colours[colour]), StrokeThickness = 0 };
        series.Items.Add(new(from, y.Value - y.Error, to, y.Value + y.Error));
        model.Series.Add(series);
        return Line(null, colour, [(from, y.Value), (to, y.Value)]);
    }

    /// <summary>Colours the cells between the edges, the same along both axes.</summary>
    public Chart Map(double[] edges, Func<int, int, double> value, Scale colour)
    {
        OxyPalette palette = OxyPalettes.Viridis(24);
        model.Axes.Add(
            new LinearColorAxis
            {
                Position = AxisPosition.Right,
                Palette = palette,
                Title = colour.Title,
                Minimum = colour.Min,
                Maximum = colour.Max,
                MajorStep = colour.Tick,
                AxisTitleDistance = 10,
                LowColor = palette.Colors[0],
            }
        );
        RectangleSeries series = new() { EdgeRenderingMode = EdgeRenderingMode.PreferSpeed };
        for (int i = 0; i + 1 < edges.Length; i++)
        {
            for (int j = 0; j + 1 < edges.Length; j++)
            {
                series.Items.Add(new(edges[i], edges[i + 1], edges[j], edges[j + 1], value(i, j)));
            }
        }

        model.Series.Add(series);
        return this;
    }

    /// <summary>
    /// An SVG element that scales with its box. The name keeps its ids apart from other plots' on a page.
    /// </summary>
    public string ToSvg(string name, int width = 560, int height = 400)
    {
        string svg = new SvgExporter
        {
            Width = width,
            Height = height,
            IsDocument = false,
            UseVerticalTextAlignmentWorkaround = true,
            TextMeasurer = new Ruler(),
        }.ExportToString(model);
        svg = Regex.Replace(svg[svg.IndexOf("<svg", StringComparison.Ordinal)..], "(id=\"|url\\(#)", $"${{1}}{name}-");

        // OxyPlot gives text a baseline that SVG does not have, and means the default.
        svg = svg.Replace(" dominant-baseline=\"baseline\"", "");
        return svg.Insert("<svg".Length, Invariant($" viewBox=\"0 0 {width} {height}\""));
    }

    /// <summary>Several plots as one SVG file, three to a row.</summary>
    public static string Sheet(IReadOnlyList<Chart> charts, int width = 420, int height = 300)
    {
        int columns = Math.Min(charts.Count == 4 ? 2 : 3, charts.Count);
        int rows = (charts.Count + columns - 1) / columns;
        string Placed(Chart chart, int i) =>
            Invariant($"<g transform=\"translate({i % columns * width} {i / columns * height})\">")
            + $"{chart.ToSvg(Invariant($"plot{i}"), width, height)}</g>\n";
        string size = Invariant($"width=\"{columns * width}\" height=\"{rows * height}\"");
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" {size}>\n{string.Concat(charts.Select(Placed))}</svg>\n";
    }

    private static Axis Axis(Scale scale, AxisPosition position)
    {
        Axis axis = scale.Log ? new DecadeAxis() : new LinearAxis();
        axis.Position = position;
        axis.Title = scale.Title;
        axis.Minimum = scale.Min;
        axis.Maximum = scale.Max;
        axis.MajorStep = scale.Tick;
        axis.TickStyle = TickStyle.Inside;
        axis.AxisTitleDistance = 12;
        axis.MinimumPadding = 0.08;
        axis.MaximumPadding = 0.08;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.FromRgb(235, 235, 235);
        axis.IntervalLength = position == AxisPosition.Left ? 50 : 70;
        return axis;
    }

    // OxyPlot's own logarithmic axis also labels points between the decades.
    private sealed class DecadeAxis : LogarithmicAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            IList<double> Ticks(IEnumerable<int> digits) =>
                [
                    .. Enumerable
                        .Range(-20, 40)
                        .SelectMany(power => digits.Select(digit => digit * Math.Pow(10, power)))
                        .Where(x => x > 0.999 * ActualMinimum && x < 1.001 * ActualMaximum),
                ];

            // Over many decades, only every few get a label.
            const int MostLabels = 6;
            IList<double> decades = Ticks([1]);
            int stride = 1 + (decades.Count - 1) / MostLabels;
            majorLabelValues = majorTickValues = [.. decades.Where(x => Math.Round(Math.Log10(x)) % stride == 0)];
            minorTickValues = stride == 1 ? Ticks(Enumerable.Range(2, 8)) : decades;
        }

        protected override string FormatValueOverride(double x) =>
            "10" + Scripts.Raise(Math.Round(Math.Log10(x)).ToString(CultureInfo.InvariantCulture));
    }

    // OxyPlot's own measure of text is too narrow for a browser's fonts, and cuts legends off.
    private sealed class Ruler() : PdfRenderContext(1, 1, OxyColors.White), IRenderContext
    {
        OxySize IRenderContext.MeasureText(string text, string? fontFamily, double fontSize, double fontWeight) =>
            new(0.56 * fontSize * (text?.Length ?? 0), 1.1 * fontSize);
    }
}

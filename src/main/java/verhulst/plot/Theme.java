package verhulst.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import verhulst.internal.Text;
import verhulst.plot.Layer.Kind;

/** The look of every chart. The colours are Okabe and Ito's, which people with colour blindness can tell apart. */
final class Theme {
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000};
    private static final List<Marker> MARKERS = List.of(
            SeriesMarkers.CIRCLE,
            SeriesMarkers.SQUARE,
            SeriesMarkers.TRIANGLE_UP,
            SeriesMarkers.DIAMOND,
            SeriesMarkers.TRIANGLE_DOWN);
    private static final BasicStroke SOLID = new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    private static final BasicStroke DASHES =
            new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {7, 5}, 0);

    private Theme() {}

    static XYChart chart(String title, Axis x, Axis y, List<Layer> layers, int width, int height) {
        var chart = new XYChart(width, height);
        chart.setTitle(title);
        chart.setXAxisTitle(x.label());
        chart.setYAxisTitle(y.label());
        style(chart.getStyler(), x, y);
        chart.getStyler().setChartTitleVisible(!title.isEmpty());
        List<String> named =
                layers.stream().map(Layer::name).filter(name -> !name.isEmpty()).toList();
        boolean fitsBelow =
                named.stream().mapToInt(name -> 7 * name.length() + 42).sum() < width - 80;
        chart.getStyler()
                .setLegendVisible(named.size() > 1)
                .setLegendPosition(fitsBelow ? Styler.LegendPosition.OutsideS : Styler.LegendPosition.OutsideE)
                .setLegendLayout(fitsBelow ? Styler.LegendLayout.Horizontal : Styler.LegendLayout.Vertical);
        Set<String> names = new HashSet<>();
        int colour = 0;
        int marker = 0;
        for (Layer layer : layers) {
            double[][] data = drawable(layer, x, y);
            String name = layer.name().isEmpty() ? " " : layer.name();
            while (!names.add(name)) {
                name += " ";
            }
            if (data[0].length > 0) {
                XYSeries series = chart.addSeries(name, data[0], data[1]);
                series.setShowInLegend(!layer.name().isEmpty());
                style(
                        series,
                        layer.kind(),
                        new Color(COLOURS[colour % COLOURS.length]),
                        MARKERS.get(marker % MARKERS.size()));
            }
            colour += layer.kind() == Kind.AREA || layer.kind() == Kind.GUIDE ? 0 : 1;
            marker += layer.kind() == Kind.POINTS || layer.kind() == Kind.MARKED ? 1 : 0;
        }
        if (chart.getSeriesMap().isEmpty()) {
            throw new IllegalArgumentException(
                    "there is nothing to draw: no value is finite, and above 0 on a log axis");
        }
        int points = layers.stream()
                .filter(layer -> layer.kind() == Kind.POINTS)
                .mapToInt(layer -> layer.x().length)
                .sum();
        chart.getStyler().setMarkerSize(points > 1000 ? 2 : points > 150 ? 4 : 7);
        chart.getStyler().setxAxisTickLabelsFormattingFunction(labels(x, layers, Layer::x));
        chart.getStyler().setyAxisTickLabelsFormattingFunction(labels(y, layers, Layer::y));
        return chart;
    }

    private static void style(XYStyler style, Axis x, Axis y) {
        var text = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
        style.setLocale(Locale.ROOT);
        style.setChartBackgroundColor(Color.WHITE)
                .setChartFontColor(new Color(0x222222))
                .setChartPadding(12);
        style.setChartTitleFont(text.deriveFont(Font.BOLD, 13f))
                .setLegendFont(text)
                .setLegendBorderColor(Color.WHITE);
        style.setLegendPadding(6).setLegendSeriesLineLength(22).setPlotBorderColor(new Color(0xBBBBBB));
        style.setAxisTitleFont(text)
                .setAxisTickLabelsFont(text)
                .setAxisTicksLineVisible(false)
                .setAxisTicksMarksVisible(false);
        style.setPlotGridLinesColor(new Color(0xEAEAEA))
                .setPlotGridLinesStroke(new BasicStroke(1))
                .setPlotContentSize(0.95);
        style.setXAxisLogarithmic(x.log()).setYAxisLogarithmic(y.log()).setXAxisTickMarkSpacingHint(70);
        style.setYAxisTickMarkSpacingHint(40);
        if (!Double.isNaN(x.low())) {
            style.setXAxisMin(x.low()).setXAxisMax(x.high());
        }
        if (!Double.isNaN(y.low())) {
            style.setYAxisMin(y.low()).setYAxisMax(y.high());
        }
    }

    private static void style(XYSeries series, Kind kind, Color colour, Marker marker) {
        series.setMarker(kind == Kind.POINTS || kind == Kind.MARKED ? marker : SeriesMarkers.NONE)
                .setMarkerColor(colour);
        series.setLineColor(colour).setLineStyle(kind == Kind.DASHED ? DASHES : SOLID);
        switch (kind) {
            case POINTS -> series.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter);
            case GUIDE -> series.setLineColor(new Color(0x999999)).setLineStyle(new BasicStroke(1));
            // XChart starts the dashes afresh at every value, unless it draws the line as one "smooth" path.
            case DASHED -> series.setSmooth(series.getXData().length > 200);
            case AREA -> {
                series.setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea).setLineStyle(SeriesLines.NONE);
                series.setFillColor(new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 48));
            }
            default -> series.setXYSeriesRenderStyle(XYSeriesRenderStyle.Line);
        }
    }

    /** Leaves gaps for what the axes cannot show, and keeps far values near enough for Java 2D to draw towards them. */
    private static double[][] drawable(Layer layer, Axis x, Axis y) {
        int[] kept = IntStream.range(0, layer.x().length)
                .filter(i -> x.shows(layer.x()[i]))
                .toArray();
        double margin = 20 * (y.high() - y.low());
        double[] ys = Arrays.stream(kept)
                .mapToDouble(i -> y.shows(layer.y()[i]) ? layer.y()[i] : Double.NaN)
                .map(v -> Double.isNaN(margin) || y.log()
                        ? v
                        : Math.max(y.low() - margin, Math.min(y.high() + margin, v)))
                .toArray();
        return Arrays.stream(ys).allMatch(Double::isNaN)
                ? new double[2][0]
                : new double[][] {
                    Arrays.stream(kept).mapToDouble(i -> layer.x()[i]).toArray(), ys
                };
    }

    /** Years stay as they are, millions are grouped, and a log axis is labelled at as many powers of ten as fit. */
    private static Function<Double, String> labels(Axis axis, List<Layer> layers, Function<Layer, double[]> values) {
        var range = layers.stream()
                .map(values)
                .flatMapToDouble(Arrays::stream)
                .filter(axis::shows)
                .summaryStatistics();
        double low = Double.isNaN(axis.low()) ? range.getMin() : axis.low();
        double high = Double.isNaN(axis.low()) ? range.getMax() : axis.high();
        double size = Math.max(Math.abs(low), Math.abs(high));
        double decades = axis.log() ? Math.log10(high / low) : 0;
        int every = (int) (decades / 10) + 1;
        return value -> {
            double power = Math.log10(value);
            if (axis.log()
                    && decades > 1.5
                    && (Math.abs(power - Math.rint(power)) > 1e-6 || Math.round(power) % every != 0)) {
                return " ";
            }
            if (!axis.log() && Math.abs(value) < 1e-9 * (high - low)) {
                return "0";
            }
            if (axis.log() ? low < 1e-4 || high >= 1e7 && decades > 3 : size < 1e-3 || size >= 1e12) {
                return Text.scientific(value, 5).replaceFirst("\\.?0*e", "e");
            }
            return size >= 1e5 && value >= 1 == value > 0 && Math.rint(value) == value
                    ? Text.format("%,.0f", value)
                    : Text.number(value, 10);
        };
    }
}

package dev.foamline.ops.plot;

import dev.foamline.physics.units.Display;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Points and lines on two linear axes. */
public final class Chart {
    private static final int LEFT = 80;
    private static final int RIGHT = 860;
    private static final int TOP = 76;
    private static final int BOTTOM = 460;
    private static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7");

    /** In the units of the axes. */
    public record Point(double x, double y) {}

    private record Series(String name, List<Point> dots, List<List<Point>> lines) {
        Stream<Point> points() {
            return Stream.concat(dots.stream(), lines.stream().flatMap(List::stream));
        }
    }

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final List<Series> series = new ArrayList<>();

    public Chart(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    public Chart dots(String name, List<Point> points) {
        series.add(new Series(name, points, List.of()));
        return this;
    }

    public Chart lines(String name, List<List<Point>> lines) {
        series.add(new Series(name, List.of(), lines));
        return this;
    }

    public String svg() {
        Axis x = Axis.around(
                series.stream().flatMap(Series::points).mapToDouble(Point::x).summaryStatistics());
        Axis y = Axis.around(
                series.stream().flatMap(Series::points).mapToDouble(Point::y).summaryStatistics());
        StringBuilder body = new StringBuilder();
        for (double tick : x.ticks()) {
            double at = across(x, tick);
            body.append(path("M" + pair(at, TOP) + "V" + BOTTOM, "#ddd", 1))
                    .append(text(at, BOTTOM + 20, "middle", Display.number(tick, 9)));
        }
        for (double tick : y.ticks()) {
            double at = down(y, tick);
            body.append(path("M" + pair(LEFT, at) + "H" + RIGHT, "#ddd", 1))
                    .append(text(LEFT - 8, at + 5, "end", Display.number(tick, 9)));
        }
        double legend = LEFT;
        for (int i = 0; i < series.size(); i++) {
            Series each = series.get(i);
            String colour = COLOURS.get(i % COLOURS.size());
            each.dots.forEach(point -> body.append(dot(across(x, point.x), down(y, point.y), colour)));
            each.lines.forEach(line -> body.append(path(
                    line.stream()
                            .map(point -> pair(across(x, point.x), down(y, point.y)))
                            .collect(Collectors.joining("L", "M", "")),
                    colour,
                    3)));
            if (each.points().findAny().isPresent()) {
                body.append(
                                each.dots.isEmpty()
                                        ? path("M" + pair(legend, 55) + "h16", colour, 3)
                                        : dot(legend + 8, 55, colour))
                        .append(text(legend + 22, 60, "start", each.name));
                legend += 50 + 7.5 * each.name.length();
            }
        }
        return """
                <svg xmlns="http://www.w3.org/2000/svg" width="900" height="520" viewBox="0 0 900 520" font-family="sans-serif" font-size="14">
                <title>%1$s</title>
                <rect width="900" height="520" fill="white"/>
                <text x="80" y="30" font-size="18" font-weight="bold">%1$s</text>
                <text x="470" y="506" text-anchor="middle">%2$s</text>
                <text transform="translate(22 268) rotate(-90)" text-anchor="middle">%3$s</text>
                %4$s</svg>
                """.formatted(escape(title), escape(xLabel), escape(yLabel), body);
    }

    private static double across(Axis axis, double value) {
        return LEFT + axis.share(value) * (RIGHT - LEFT);
    }

    private static double down(Axis axis, double value) {
        return BOTTOM - axis.share(value) * (BOTTOM - TOP);
    }

    private static String pair(double x, double y) {
        return Display.fixed(x, 1) + " " + Display.fixed(y, 1);
    }

    private static String path(String route, String colour, int width) {
        return "<path d=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%s\"/>\n".formatted(route, colour, width);
    }

    private static String dot(double x, double y, String colour) {
        return "<circle cx=\"%s\" cy=\"%s\" r=\"3\" fill=\"%s\"/>\n"
                .formatted(Display.fixed(x, 1), Display.fixed(y, 1), colour);
    }

    private static String text(double x, double y, String anchor, String text) {
        return "<text x=\"%s\" y=\"%s\" text-anchor=\"%s\">%s</text>\n"
                .formatted(Display.fixed(x, 1), Display.fixed(y, 1), anchor, escape(text));
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("\\p{Cc}", " ");
    }
}

package dev.foamline.connectors.drivers;

import dev.foamline.connectors.links.Link;
import dev.foamline.connectors.links.Route;
import dev.foamline.connectors.links.SerialLine;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An instrument that answers one question at a time with a line. Profiles say what to ask. */
final class Scpi implements Driver {
    /** A number and the unit that some meters append, as in +1.99919507E-01VDC. */
    private static final Pattern REPLY =
            Pattern.compile("([-+]?[\\d.]+(?:[eE][-+]?\\d+)?) ?(?![eE])[A-Za-z%#][A-Za-z\\d]{0,7}");

    /** A conversation that gives a value. */
    interface Question {
        Value ask(Link link) throws IOException, InterruptedException;
    }

    /** What is said once, after connecting. */
    interface Greeting {
        void say(Link link) throws IOException, InterruptedException;
    }

    record Asked(Point point, Question question) {}

    private final Link link;
    private final List<Asked> points;
    private @Nullable Greeting greeting;

    private Scpi(Link link, Greeting greeting, List<Asked> points) {
        this.link = link;
        this.greeting = greeting;
        this.points = points;
    }

    static Device generic(DeviceSettings settings) {
        Route route = settings.route(5025, SerialLine.usual(9600, "8N1"), "setup");
        List<String> setup = commands(settings.device(), "setup");
        return device(settings, route, link -> sendAll(link, setup), settings.points((name, setting) -> {
            Point point = Point.from(name, setting, null, "query", "before", "field");
            String query = setting.require("query").id();
            List<String> before = commands(setting, "before");
            int field = setting.get("field").map(s -> s.whole(1, 1000)).orElse(1);
            return new Asked(point, link -> {
                sendAll(link, before);
                String reply = link.ask(query);
                return point.text() ? point.parse(reply) : number(reply, field);
            });
        }));
    }

    static Device device(DeviceSettings settings, Route route, Greeting greeting, List<Asked> points) {
        return settings.build(
                Manner.POLLED, points.stream().map(Asked::point), () -> new Scpi(route.open(), greeting, points));
    }

    /** One of a reply's fields, counting from 1. */
    static Value number(String reply, int field) {
        String[] fields = reply.split("[,;]", -1);
        if (field > fields.length) {
            return new Value.Missing(BadInput.quote(reply) + " has no field " + field);
        }
        Matcher withUnit = REPLY.matcher(fields[field - 1].strip());
        return Value.parse(withUnit.matches() ? withUnit.group(1) : fields[field - 1]);
    }

    static List<String> commands(Setting parent, String key) {
        return parent.list(key).stream().map(Setting::id).toList();
    }

    static void sendAll(Link link, List<String> commands) throws IOException {
        for (String command : commands) {
            link.send(command);
        }
    }

    @Override
    public Scan next() throws IOException, InterruptedException {
        if (greeting != null) {
            greeting.say(link);
            greeting = null;
        }
        Map<String, Value> values = new LinkedHashMap<>();
        for (Asked asked : points) {
            values.put(asked.point.name(), asked.question.ask(link));
        }
        return new Scan(values, true);
    }

    @Override
    public void close() throws IOException {
        link.close();
    }
}

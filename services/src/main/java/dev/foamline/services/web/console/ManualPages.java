package dev.foamline.services.web.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foamline.connectors.text.BadInputException;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.HeadingAnchorExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** Serves the manual that is packed with the program, because a plant may have no internet. */
final class ManualPages {
    private static final String FOLDER = "/dev/foamline/services/web/manual/";
    private static final Pattern PAGE = Pattern.compile("(derivations/)?[A-Za-z-]{1,40}");
    private static final Pattern IMAGE = Pattern.compile("[a-z-]{1,40}\\.png");

    private final Map<String, String> rendered = new ConcurrentHashMap<>();

    /** As HTML. {@code name} is that of its file, with or without the extension. */
    String page(String name) {
        String bare = name.replaceFirst("\\.md$", "");
        return rendered.computeIfAbsent(bare, first -> render(bare, new String(read(PAGE, "", bare, ".md"), UTF_8)));
    }

    byte[] image(String name) {
        return read(IMAGE, "images/", name, "");
    }

    private static byte[] read(Pattern allowed, String folder, String name, String extension) {
        try (InputStream in = allowed.matcher(name).matches()
                ? ManualPages.class.getResourceAsStream(FOLDER + folder + name + extension)
                : null) {
            if (in == null) {
                throw new NotFoundResponse("the manual has no " + BadInputException.quote(name));
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String render(String name, String markdown) {
        List<Extension> extensions = List.of(TablesExtension.create(), HeadingAnchorExtension.create());
        URI base = URI.create("/manual/" + name);
        return HtmlRenderer.builder()
                .extensions(extensions)
                .escapeHtml(true)
                .attributeProviderFactory(context -> (node, tag, attributes) -> {
                    // A link to the source code leads nowhere here.
                    attributes.computeIfPresent(
                            "href",
                            (key, target) -> target.contains("://")
                                            || base.resolve(target).getPath().startsWith("/manual/")
                                    ? target
                                    : null);
                    if (tag.equals("pre") || tag.equals("table")) {
                        // They scroll sideways, which a keyboard must be able to do.
                        attributes.put("tabindex", "0");
                    }
                })
                .build()
                .render(Parser.builder().extensions(extensions).build().parse(markdown));
    }
}

package dev.foamline.services.web.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PagePartTest {
    private static final String PAGE = """
            <div id="a" class="x>y" data-live>one<div><section id="b" data-live>%s</section></div></div><ul id="c" data-live></ul>""";

    @Test
    void aPartInsideAnotherIsSentByItself() {
        assertThat(PagePart.of(PAGE.formatted("two")))
                .extracting(PagePart::html)
                .containsExactly(
                        "<div id=\"a\" class=\"x>y\" data-live>one<div><section id=\"b\" data-live></section></div></div>",
                        "<section id=\"b\" data-live>two</section>",
                        "<ul id=\"c\" data-live></ul>");
    }

    @Test
    void aChangeTouchesOnlyTheInnermostPart() {
        List<PagePart> before = PagePart.of(PAGE.formatted("two"));
        assertThat(PagePart.of(PAGE.formatted("three")))
                .filteredOn(part -> !before.contains(part))
                .extracting(PagePart::id)
                .containsExactly("b");
    }
}

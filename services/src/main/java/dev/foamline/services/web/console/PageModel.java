package dev.foamline.services.web.console;

import io.javalin.http.Context;
import java.util.Map;

/** Reads what one page shows. The keys are the parameters of its template, besides {@code page}. */
interface PageModel {
    PageModel NONE = (request, page) -> Map.of();

    Map<String, Object> of(Context request, PageContext page);
}

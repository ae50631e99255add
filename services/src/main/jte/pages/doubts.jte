@import dev.foamline.schemas.Verdict
@import dev.foamline.services.readmodel.views.AssignableResult
@import dev.foamline.services.readmodel.views.UnplacedResults
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param List<UnplacedResults> unplaced
@param List<Verdict> panels
@template.parts.layout(page = page, title = "In doubt", content = @`
    <h1>In doubt</h1>
  <p class="muted">Foamline releases no panel on a measurement that it cannot trust, or that may belong to another panel. These wait for a person.</p>
    <div id="doubts" data-live>
        <h2>Results that could not be placed</h2>
        <ul id="unplaced" class="feed card">
            @for(UnplacedResults entry : unplaced)
                @for(AssignableResult result : entry.results())
                    <li data-key="${result.id()}">
                        <span>
                            @if(entry.panel() == null)<b>No panel</b>@else<a href="${PageContext.link("panels", entry.panel())}"><b>${entry.panel()}</b></a>@endif
                            ${page.units().text(result.what())}
                            <small>${PageContext.joined(entry.line(), result.instrument(), entry.similar().isEmpty() ? null : "may be " + String.join(" or ", entry.similar()))}</small>
                        </span>
                        <time>${page.time(result.at())}</time>
                        @template.parts.assign(page = page, id = result.id(), likely = entry.similar().size() == 1 ? entry.similar().get(0) : null)
                        @template.parts.retract(page, result.id())
                    </li>
                @endfor
            @else
                <li>Every result has its panel.</li>
            @endfor
        </ul>
        <h2>Panels that wait for a person</h2>
        <ul id="waiting" class="feed card">
            @for(Verdict verdict : panels)
                @template.parts.doubts(page, verdict)
            @else
                <li>No panel is in doubt.</li>
            @endfor
        </ul>
    </div>
`)

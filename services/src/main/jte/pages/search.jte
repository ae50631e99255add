@import dev.foamline.schemas.AgeingResult
@import dev.foamline.schemas.ChartResult
@import dev.foamline.services.readmodel.views.IdSearch
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param IdSearch found
@template.parts.layout(page = page, title = "Search", content = @`
  <h1>Search <small>${page.given("q")}</small></h1>
  <div id="found" data-live>
    @if(found.isEmpty())<p class="empty">No panel, lot, chart or study has an id like that. Try a part of the id, or look through the <a href="/panels">panels</a>.</p>@endif
    @if(!found.panels().isEmpty())<h2>Panels</h2>@endif
    @template.parts.panels(page, found.panels())
    @if(!found.lots().isEmpty())<h2>Lots</h2>@endif
    @template.parts.lots(page, found.lots())
    @for(AgeingResult study : found.studies())<h2><a href="${PageContext.link("ageing", study.getStudy())}">Ageing of ${study.getStudy()}</a></h2>@endfor
    @if(!found.charts().isEmpty())<h2>Charts</h2>@endif
    <div class="cards">@for(ChartResult chart : found.charts())@template.parts.chart(page, chart, List.of())@endfor</div>
  </div>
`)

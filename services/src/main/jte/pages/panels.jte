@import dev.foamline.schemas.Disposition
@import dev.foamline.schemas.Outcome
@import dev.foamline.schemas.Verdict
@import dev.foamline.services.readmodel.index.IndexField
@import dev.foamline.services.readmodel.index.IndexQuery
@import dev.foamline.services.readmodel.index.IndexedTopic
@import dev.foamline.services.web.console.PageContext
@param PageContext page
@param IndexQuery.Page<Verdict> found
@template.parts.layout(page = page, title = "Panels", content = @`
  <h1>Panels @if(!page.given("lot").isEmpty())<small>of lot ${page.given("lot")}</small>@endif</h1>
  <form class="filters">
    <input type="hidden" name="lot" value="${page.given("lot")}">
    @template.parts.select(page, "line", page.lines())
    @template.parts.select(page, "product", page.products())
    @template.parts.select(page, "disposition", PageContext.symbols(Disposition.class), "Any", "Status")
    @template.parts.select(page, "verdict", PageContext.symbols(Outcome.class), "Any", "Own tests")
    @template.parts.select(page, "cause", page.index().values(IndexedTopic.VERDICTS, IndexField.CAUSE))
    @template.parts.when(page)
    <button>Show</button>
    <a class="button" href="${page.inUnits(page.withFilters("/api/exports/panels.csv", null))}">Export CSV</a>
  </form>
  @if(page.mayOperate() && !page.filters().isEmpty())
    <p class="row controls">@template.parts.selection(page.filters(), "all that match")</p>
  @endif
  <div id="found" data-live>
    @template.parts.panels(page, found.items())
    @template.parts.more(page = page, found = found, none = @`There are no panels yet. <a href="/upload?kind=panels">Upload a list of the panels that you made</a>, or <a href="/upload">a test</a>.`)
  </div>
`)

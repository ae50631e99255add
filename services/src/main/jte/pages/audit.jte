@import dev.foamline.schemas.OperatorEvent
@import dev.foamline.services.readmodel.index.IndexQuery
@import dev.foamline.services.web.console.PageContext
@param PageContext page
@param IndexQuery.Page<OperatorEvent> found
@template.parts.layout(page = page, title = "Audit trail", content = @`
  <h1>Audit trail</h1>
  <p class="muted">Who did what, and why. Values stand as they were recorded, in SI units.</p>
  <form class="filters">
    <label>Panel <input name="panel" value="${page.given("panel")}" autocomplete="off"></label>
    @template.parts.when(page)
    <button>Show</button>
    <a class="button" href="${page.withFilters("/api/exports/audit.csv", null)}">Export CSV</a>
  </form>
  <div id="found" class="card" data-live>
    <ul class="feed">@template.parts.actions(page, found.items())</ul>
    @template.parts.more(page = page, found = found, none = @`Nobody has done anything yet. Every decision, upload and change of settings will be listed here.`)
  </div>
`)

@import dev.foamline.schemas.Alert
@import dev.foamline.schemas.AlertCause
@import dev.foamline.schemas.AlertState
@import dev.foamline.services.readmodel.index.IndexQuery
@import dev.foamline.services.web.console.AlertGroup
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param List<AlertGroup> groups
@param IndexQuery.Page<Alert> found
@template.parts.layout(page = page, title = "Alerts", content = @`
  <h1>Alerts</h1>
  <div id="inbox" data-live>
    @template.parts.groups(page, groups.stream().filter(group -> page.given("line").isEmpty() || group.line().equals(page.given("line"))).toList())
  </div>
  <h2 id="all">All alerts</h2>
  <form class="filters" action="/alerts#all">
    @template.parts.select(page, "line", page.lines())
    @template.parts.select(page, "cause", PageContext.symbols(AlertCause.class))
    @template.parts.select(page, "state", PageContext.symbols(AlertState.class))
    @template.parts.when(page)
    <button>Show</button>
    <a class="button" href="${page.inUnits(page.withFilters("/api/exports/alerts.csv", null))}">Export CSV</a>
  </form>
  <div id="found" class="card" data-live>
    @template.parts.alerts(page, found.items())
    @template.parts.more(page = page, found = found, none = @`There has been no alert. One is raised when a sample fails, a line drifts, or a test is overdue.`)
  </div>
`)

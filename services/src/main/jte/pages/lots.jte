@import dev.foamline.schemas.Disposition
@import dev.foamline.schemas.Lot
@import dev.foamline.services.readmodel.index.IndexQuery
@import dev.foamline.services.web.console.PageContext
@param PageContext page
@param IndexQuery.Page<Lot> found
@template.parts.layout(page = page, title = "Lots", content = @`
  <h1>Lots</h1>
  <p class="muted">Unless you name lots, each is one day of one product on one line. The shift and the dates are those of its last panel.</p>
  <form class="filters">
    @template.parts.select(page, "line", page.lines())
    @template.parts.select(page, "product", page.products())
    @template.parts.select(page, "disposition", PageContext.symbols(Disposition.class), "Any", "Status")
    @template.parts.when(page)
    <button>Show</button>
    <a class="button" href="${page.inUnits(page.withFilters("/api/exports/lots.csv", null))}">Export CSV</a>
  </form>
  <div id="found" data-live>
    @template.parts.lots(page, found.items())
    @template.parts.more(page = page, found = found, none = @`There are no lots yet. A lot begins with the first panel that has a line and a product: <a href="/upload">upload a test</a> or a list of panels.`)
  </div>
`)

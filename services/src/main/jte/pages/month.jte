@import dev.foamline.services.reports.periods.ReportDocument
@import dev.foamline.services.web.console.PageContext
@import java.time.YearMonth
@param PageContext page
@param YearMonth month
@param ReportDocument report
@template.parts.layout(page = page, title = "Monthly report", content = @`
  <h1>${report.title()}</h1>
  <p class="muted">${report.subtitle()}</p>
  <form class="filters">
    <label>Month <input type="month" name="month" value="${month.toString()}" placeholder="2026-03" required></label>
    @template.parts.select(page, "line", page.lines())
    @template.parts.select(page, "product", page.products())
    @if(!page.shifts().isEmpty())@template.parts.select(page, "shift", page.shifts())@endif
    <button>Show</button>
    <a class="button primary" href="${page.inUnits(PageContext.address("/api/reports/month", "month", month.toString(), "line", page.filters().get("line"), "product", page.filters().get("product"), "shift", page.filters().get("shift")))}">PDF</a>
  </form>
  <div id="report" data-live>@template.parts.report(report)</div>
`)

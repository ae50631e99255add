@import dev.foamline.services.plant.ShiftCalendar
@import dev.foamline.services.reports.periods.ReportDocument
@import dev.foamline.services.web.console.PageContext
@import java.time.Instant
@param PageContext page
@param ShiftCalendar.Period shift
@param ReportDocument report
@template.parts.layout(page = page, title = report.title(), content = @`
  !{ShiftCalendar shifts = page.plant().shifts(); String line = page.filters().get("line"); String at = shift.from().toString();}
  <div id="title" data-live>
    <h1>${report.title()}</h1>
    <p class="muted">${report.subtitle()}</p>
    <p class="row controls">
      <a class="button" href="${PageContext.address("/shift", "at", shifts.atOrBefore(shift.from().minusMillis(1)).from().toString(), "line", line)}">← Earlier shift</a>
      @if(!shifts.atOrAfter(shift.until()).from().isAfter(Instant.now()))
        <a class="button" href="${PageContext.address("/shift", "at", shifts.atOrAfter(shift.until()).from().toString(), "line", line)}">Later shift →</a>
      @endif
      <button class="primary" data-print>Print</button>
      <a class="button" href="${page.inUnits(PageContext.address("/api/reports/shift", "at", at, "line", line))}">PDF</a>
    </p>
  </div>
  <form class="filters">
    <label>Go to the day <input type="date" name="day"></label>
    <input type="hidden" name="at" value="${page.given("at")}">
    @template.parts.select(page, "line", page.lines(), "All lines")
    <button>Show</button>
  </form>
  @if(page.mayOperate())
    <%-- It stays with the shift that was open when the page was, though the next may begin while someone writes. --%>
    <form id="handover" class="card fields" data-post="/api/handover-notes" data-done="The note is in the report.">
      <input type="hidden" name="at" value="${at}" data-keep>
      <input type="hidden" name="line" value="${line}" data-keep>
      <label class="wide">Handover note: what should the next shift know? <textarea name="reason" rows="2" maxlength="2000" required></textarea></label>
      @template.parts.who(page)
      <button>Add the note</button>
      <output></output>
    </form>
  @endif
  <div id="report" data-live>@template.parts.report(report)</div>
`)

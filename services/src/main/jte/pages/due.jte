@import dev.foamline.services.readmodel.views.DueTest
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param List<DueTest> tests
@template.parts.layout(page = page, title = "Tests due", content = @`
  <h1>Tests due</h1>
  <form class="filters">@template.parts.select(page, "line", page.lines())<button>Show</button></form>
  <ul id="due" class="feed card" data-live>
    @for(DueTest test : tests)
      <li data-key="${PageContext.joined(test.kind().name(), test.line(), test.product(), test.property(), test.instrument(), test.kind() == DueTest.Kind.RETEST ? test.panel() : null)}">
        @template.parts.badge(test.urgency())
        <span>
          @if(test.kind() == DueTest.Kind.RETEST)<a href="${PageContext.link("panels", test.panel())}"><b>${test.panel()}</b></a>@endif
          <b>${PageContext.title(test.what())}</b>
          <small>${PageContext.joined(test.instrument(), test.line(), test.product(), test.dueAt() == null ? null : "by " + page.time(test.dueAt()),
              test.panelsLeft() == null ? null : test.panelsLeft() < 0 ? "too many panels since the last" : "within " + PageContext.count(test.panelsLeft(), "panel"),
              test.kind() == DueTest.Kind.SAMPLE ? "newest panel " + test.panel() : null)}</small>
        </span>
        <div class="row">
          @if(test.property() != null && page.mayOperate())
            <%-- Which panel is sampled is for the technician to say. --%>
            @template.parts.measure(panel = test.kind() == DueTest.Kind.RETEST ? test.panel() : null, property = test.property(), line = test.line(), product = test.product())
          @elseif(test.kind() == DueTest.Kind.CHECK_STANDARD && page.mayOperate())
            <a class="button" href="${PageContext.address("/tests", "instrument", test.instrument(), "purpose", "check-standard")}">Start the meter</a>
          @elseif(test.kind() == DueTest.Kind.CALIBRATION && page.mayAdminister())
            <a class="button" href="${PageContext.address("/settings/calibration", "instrument", test.instrument())}">Record a calibration</a>
          @endif
        </div>
      </li>
    @else
      <li><span>No test is due. Samples appear here when panels wait for one. To be told in advance, give the <a href="/limits">limits</a> a sampling plan.</span></li>
    @endfor
  </ul>
`)

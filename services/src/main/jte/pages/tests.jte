@import dev.foamline.physics.units.Display
@import dev.foamline.schemas.ConductivityResult
@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.readmodel.index.IndexQuery
@import dev.foamline.services.readmodel.views.WaitingName
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param List<ConductivityResult> running
@param IndexQuery.Page<ConductivityResult> finished
@param List<WaitingName> names
@template.parts.layout(page = page, title = "Conductivity tests", content = @`
  <h1>Conductivity tests</h1>
  <p class="muted">Say which panel goes into a meter before you start it. The next log from that meter then counts for that panel.</p>
  @if(page.mayOperate())
    <form id="start" class="card filters" data-post="/api/tests" data-done="Named. Start the meter now.">
      <input type="hidden" name="known" value="true" data-keep>
            <label>Instrument <input name="instrument" value="${page.given("instrument")}" list="instruments" data-remember data-keep required autocomplete="off"></label>
      <datalist id="instruments">@for(String id : page.instruments())<option value="${id}"></option>@endfor</datalist>
      <label>Panel <input name="panel" value="${page.given("panel")}" placeholder="Scan or type" required autofocus autocomplete="off"></label>
      <label>Thickness, ${page.units().length().symbol()} <input name="thickness" data-unit="${page.units().length().unit().symbol()}" inputmode="decimal" required autocomplete="off"></label>
      @template.parts.select(page, "purpose", List.of("qc", "check-standard", "calibration", "research"), null)
      @template.parts.select(page, "line", page.lines(), "That of the panel")
      @template.parts.select(page, "product", page.products(), "That of the panel")
      @template.parts.select(page, "rule", page.rules(), "Its usual one", "Rule for steady state")
    <label>The test begins within
        <select name="for"><option value="1h">1 hour</option><option value="8h">8 hours</option><option value="1d">1 day</option></select>
      </label>
      @template.parts.who(page)
      <button class="primary">Start test</button>
      <output></output>
    </form>
  @endif
  <div id="tests" data-live>
    @if(!names.isEmpty())
            <h2>Names that wait for a test</h2>
            <ul id="names" class="feed card">
                @for(WaitingName name : names)
                    <li data-key="${name.id()}">
                        @template.parts.badge(name.conflicts().isEmpty() ? "waiting" : "warning")
                        <span><b>${name.panel()}</b> on ${name.instrument()}, named by ${name.by()} <small>${String.join("; ", name.conflicts())}</small></span>
                        <time>until ${page.time(name.until())}</time>
                        @if(page.mayOperate())
                            <button data-ask="/api/waiting-names/cancel" data-what="the name ${name.panel()}" data-optional data-body="${RecordJson.object().put("name", name.id()).toString()}">Cancel</button>
                        @endif
                    </li>
                @endfor
            </ul>
        @endif
        <h2>Running</h2>
    <div class="cards">
      @for(ConductivityResult test : running.stream().sorted((a, b) -> a.getId().compareTo(b.getId())).toList())
        @template.parts.test(page, test)
      @else
        <p class="empty">No test is running.</p>
      @endfor
    </div>
  </div>

  <h2 id="finished">Finished</h2>
  <form class="filters" action="/tests#finished">
    @template.parts.select(page, "instrument", page.instruments())
    @template.parts.when(page)
    <button>Show</button>
    <a class="button" href="${page.inUnits(PageContext.address("/api/exports/conductivity.csv", "instrument", page.given("instrument"), "shift", page.given("shift"), "from", page.given("from"), "until", page.given("until")))}">Export CSV</a>
  </form>
  <div id="found" data-live>
    <ul class="feed card">
      @for(ConductivityResult test : finished.items())
        <li data-key="${test.getId()}">
          @template.parts.badge(test.getDoubts().isEmpty() ? test.getStatus() : "in-doubt")
          <span>
            @if(test.getTest().getPanel() != null)<a href="${PageContext.link("panels", test.getTest().getPanel())}"><b>${test.getTest().getPanel()}</b></a>@endif
            ${test.getConductivity() == null ? page.units().text(test.getReason()) : (test.getReason() == null ? "" : "≈ ") + page.show(test.getConductivity(), Display::conductivity)} on ${test.getProvenance().getInstrument()}
          </span>
          <time>${page.time(test.getStartedAt())}</time>
        </li>
      @else
        <li><span>There are none here. Start a test above, or <a href="/upload">upload a finished log</a>.</span></li>
      @endfor
    </ul>
    @if(finished.next() != null)<p><a class="button" href="${page.withFilters("/tests", finished.next())}#finished">Older</a></p>@endif
  </div>
`)

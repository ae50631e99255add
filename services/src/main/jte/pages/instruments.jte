@import dev.foamline.schemas.Alert
@import dev.foamline.schemas.ChartResult
@import dev.foamline.services.readmodel.index.IndexField
@import dev.foamline.services.readmodel.index.IndexQuery
@import dev.foamline.services.readmodel.index.IndexedTopic
@import dev.foamline.services.readmodel.views.AgentHealth
@import dev.foamline.services.readmodel.views.InstrumentHealth
@import dev.foamline.services.web.console.PageContext
@import java.time.Instant
@import java.util.List
@param PageContext page
@param List<InstrumentHealth> instruments
@param List<AgentHealth> agents
@template.parts.layout(page = page, title = "Instruments", content = @`
  <h1>Instruments</h1>
  <div id="instruments" data-live>
    !{Instant now = Instant.now();}
    <div class="cards">
      @for(InstrumentHealth instrument : instruments)
        !{List<Alert> alerts = page.alertsOn(instrument.id());}
        <section class="card ${alerts.isEmpty() ? "" : "urgent"}" data-key="${instrument.id()}">
          <div class="heading">
            <h2>${instrument.id()} <small>${instrument.settings().getLine()}</small></h2>
            @template.parts.badge(state = !alerts.isEmpty() ? "needs-attention" : instrument.running() > 0 ? "testing" : "idle")
          </div>
          <dl>
            <dt>Last heard</dt><dd>${page.ago(instrument.lastHeard())}</dd>
            <dt>Calibration</dt>
            <dd>${instrument.calibratedUntil(now).map(end -> end.isAfter(now) ? "until " + page.time(end) : "not valid").orElse(instrument.calibrations().isEmpty() ? "none recorded" : "has no end")}</dd>
            <dt>Last check standard</dt><dd>${page.time(instrument.lastCheck())}</dd>
          </dl>
          @template.parts.alerts(page, alerts)
        </section>
      @else
        <p class="empty">There are no instruments yet. @if(page.mayAdminister())<a href="/settings/instrument">Add one</a>.@else An administrator can add them.@endif</p>
      @endfor
    </div>
    <h2>Agents</h2>
    <div id="agents" class="cards">
      @for(AgentHealth agent : agents)
        @template.parts.agent(page, agent)
      @else
        <p class="empty">No agent has been heard in the last week. An agent is a small program that sends an instrument's readings as they come: <a href="/manual/agent">the manual shows how to start one</a>.</p>
      @endfor
    </div>
    <h2>Check standards</h2>
    <div class="cards">
      @for(ChartResult chart : page.index().items(IndexedTopic.CHARTS, IndexQuery.ALL.where(IndexField.PRODUCT, "").limit(100)).stream().filter(chart -> chart.getInstrument() != null).sorted((a, b) -> a.getId().compareTo(b.getId())).toList())
        @template.parts.chart(page, chart, List.of())
      @else
        <p class="empty">A check standard is a known specimen that shows whether an instrument drifts. <a href="/tests?purpose=check-standard">Start a test of one</a> to begin its chart.</p>
      @endfor
    </div>
  </div>
`)

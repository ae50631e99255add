@import dev.foamline.schemas.Alert
@import dev.foamline.schemas.AlertCause
@import dev.foamline.schemas.AlertState
@import dev.foamline.schemas.HistoryEntry
@import dev.foamline.schemas.Verdict
@import dev.foamline.services.alerting.AlertQueries
@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.readmodel.index.IndexQuery
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param Alert alert
@param IndexQuery.Page<Verdict> held
@param List<IndexQuery.Entry<HistoryEntry>> history
@template.parts.layout(page = page, title = "Alert", content = @`
  <div id="alert" data-live>
    <h1>${PageContext.title(PageContext.word(alert.getCause()))} @template.parts.badge(alert.getState()) @if(alert.getProvisional())@template.parts.badge("provisional")@endif @template.parts.simulated(alert.getSimulated())</h1>
    <section class="card ${alert.getState() == AlertState.OPEN ? "urgent" : ""}">
      <p class="lead">${page.say(alert.getMessage(), alert.getProduct())}</p>
      <p class="muted">${PageContext.joined(alert.getLine(), alert.getProduct(), alert.getInstrument(), "raised " + page.time(alert.getRaisedAt()),
          alert.getOccurrence() > 1 ? "occurrence " + alert.getOccurrence() : null, alert.getEscalation() > 0 ? "escalation " + alert.getEscalation() : null,
          alert.getState() == AlertState.SHELVED ? "shelved until " + page.time(alert.getShelvedUntil()) : null)}</p>
      <p class="row">
        @if(alert.getPanel() != null)<a href="${PageContext.link("panels", alert.getPanel())}">Panel ${alert.getPanel()}</a>@endif
        @if(alert.getCause() == AlertCause.OUT_OF_CONTROL)<a href="${PageContext.link("charts", alert.getSubject())}">Its control chart</a>@endif
        @if(alert.getCause() == AlertCause.PREDICTED_TO_FAIL)<a href="${PageContext.address("/predictions", "line", alert.getLine())}">The predictions</a>@endif
        @if(alert.getCause() == AlertCause.SIGNAL_OUT_OF_LIMITS)<a href="${PageContext.address("/signals", "line", alert.getLine())}">The line's signals</a>@endif
        @if(page.hasSignals(alert.getLine()) && alert.getProduct() != null)
          @if(alert.getCause() == AlertCause.OUT_OF_CONTROL)
            <a href="${PageContext.address("/changes", "chart", alert.getSubject())}">What changed?</a>
          @elseif(alert.getCause() == AlertCause.OUT_OF_SPECIFICATION || alert.getCause() == AlertCause.PREDICTED_TO_FAIL)
            <a href="${PageContext.address("/changes", "panel", alert.getPanel())}">What changed?</a>
          @endif
        @endif
        @if(alert.getCause() == AlertCause.DESIGN_UNMET)<a href="/designs">Designs</a>@endif
        @if(alert.getCause() == AlertCause.DEAD_LETTERS)<a href="/dead-letters">The rejected data</a>@endif
        @if(alert.getCause() == AlertCause.FORECAST_TO_FAIL && alert.getPanel() == null)<a href="/studies">Studies</a>@endif
        @if(alert.getInstrument() != null || alert.getCause() == AlertCause.AGENT_TROUBLE || alert.getCause() == AlertCause.SILENT_INSTRUMENT)<a href="/instruments">Instruments</a>@endif
      </p>
      @if(page.mayOperate() && AlertQueries.ACTIVE.contains(alert.getState()))
        @template.parts.answers(body = RecordJson.object().put("alerts", alert.getId() + "/" + alert.getOccurrence()).toString(), what = "this alert", open = alert.getState() == AlertState.OPEN)
      @endif
    </section>
    <div id="held">
      @if(!held.entries().isEmpty())
        <h2>Held panels <small>${held.next() == null ? "" : "the first "}${held.entries().size()}</small></h2>
        @template.parts.panels(page, held.items())
        @if(held.next() != null)
          <p><a class="button" href="${PageContext.address("/panels", "line", alert.getLine(), "product", alert.getProduct(), "disposition", "held")}">All held panels</a></p>
        @endif
      @endif
    </div>
    <h2>Audit trail</h2>
    <ul id="trail" class="feed card">@template.parts.history(page, history)</ul>
  </div>
`)

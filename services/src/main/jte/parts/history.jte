@import dev.foamline.physics.units.Display
@import dev.foamline.schemas.Alert
@import dev.foamline.schemas.AlertStep
@import dev.foamline.schemas.ConductivityResult
@import dev.foamline.schemas.HistoryEntry
@import dev.foamline.schemas.Verdict
@import dev.foamline.services.readmodel.index.IndexQuery
@import dev.foamline.services.readmodel.views.AuditDescription
@import dev.foamline.services.readmodel.views.VerdictText
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param List<IndexQuery.Entry<HistoryEntry>> history
@for(IndexQuery.Entry<HistoryEntry> entry : history)
  !{Verdict verdict = entry.value().getVerdict(); Alert alert = entry.value().getAlert(); ConductivityResult result = entry.value().getConductivity();}
  <li data-key="${entry.position().key()}">
    @if(verdict != null)
      @template.parts.badge(verdict.getDisposition())
      <span>
        @if(verdict.getDecidedBy() != null)By <b>${verdict.getDecidedBy()}</b>: @endif ${AuditDescription.withCodes(PageContext.title(VerdictText.why(verdict, page.units())), verdict.getCause(), verdict.getAction())}
        <small>Own tests, ${PageContext.word(verdict.getVerdict())}: ${PageContext.joined(page.units().text(verdict.getReason()), verdict.getLimitsVersion() == null ? null : "limits version " + verdict.getLimitsVersion())}</small>
      </span>
    @elseif(alert != null)
      @template.parts.badge(alert.getState())
      <span>
        <a href="${PageContext.link("alerts", alert.getId())}">Alert</a>
        @for(AlertStep step : alert.getTrail())
          @if(step.getBy() != null)${PageContext.word(step.getState())} by <b>${step.getBy()}</b>@endif
          <small>${step.getBy() == null ? page.say(step.getNote(), alert.getProduct()) : step.getNote()}</small>
        @endfor
      </span>
    @elseif(result != null)
      @template.parts.badge("result")
      <span>${page.show(result.getConductivity(), Display::conductivity)} on ${result.getProvenance().getInstrument()}@if(result.getRunning()), first steady value@endif</span>
    @else
      @template.parts.badge("removed")
      <span>Result ${entry.value().getResultRemoved()}</span>
    @endif
    <time>${page.exactTime(entry.written())}</time>
  </li>
@endfor

@import dev.foamline.schemas.Outcome
@import dev.foamline.schemas.Verdict
@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param List<Verdict> panels
<div class="strip">
  @for(Verdict panel : panels)
    <a class="${RecordJson.symbol(panel.getDisposition())} ${panel.getVerdict() == Outcome.UNTESTED ? "" : "sampled"}" href="${PageContext.link("panels", panel.getPanel())}" title="${panel.getPanel()}: ${PageContext.word(panel.getDisposition())}" tabindex="-1"></a>
  @endfor
</div>

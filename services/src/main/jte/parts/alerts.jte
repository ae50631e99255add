@import dev.foamline.schemas.Alert
@import dev.foamline.schemas.AlertState
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param List<Alert> alerts
<ul class="feed">
  @for(Alert alert : alerts)
    <li data-key="${alert.getId()}">
      @template.parts.badge(alert.getState())
      <a href="${PageContext.link("alerts", alert.getId())}">
        @if(alert.getPanel() != null)<b>${alert.getPanel()}</b>@endif
        ${page.say(alert.getMessage(), alert.getProduct())}
      </a>
      @if(alert.getProvisional())@template.parts.badge("provisional")@endif
      @if(alert.getEscalation() > 0 && alert.getState() == AlertState.OPEN)@template.parts.badge("escalated")@endif
      <time>${page.time(alert.getRaisedAt())}</time>
    </li>
  @endfor
</ul>

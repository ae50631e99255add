@import dev.foamline.schemas.Alert
@import dev.foamline.schemas.AlertState
@import dev.foamline.services.console.Page
@import java.util.List
@param Page page
@param List<Alert> alerts
<ul class="feed">
  @for(Alert alert : alerts)
    <li data-key="${alert.getId()}">
      @template.parts.badge(alert.getState())
      <a href="${Page.link("alerts", alert.getId())}">
        @if(alert.getPanel() != null)<b>${alert.getPanel()}</b>@endif
        ${Page.title(alert.getMessage())}
      </a>
      @if(alert.getProvisional())@template.parts.badge("provisional")@endif
      @if(alert.getEscalation() > 0 && alert.getState() == AlertState.OPEN)@template.parts.badge("escalated")@endif
      <time>${page.time(alert.getRaisedAt())}</time>
    </li>
  @endfor
</ul>

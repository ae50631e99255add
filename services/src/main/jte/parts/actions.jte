@import dev.foamline.schemas.OperatorEvent
@import dev.foamline.services.readmodel.views.AuditDescription
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param List<OperatorEvent> actions
@for(OperatorEvent action : actions)
  !{AuditDescription what = AuditDescription.of(action, page.plant().zone());}
  !{boolean onPanel = action.getDecision() != null || action.getRetest() != null || (action.getNote() != null && action.getNote().getPanel() != null);}
  <li data-key="${action.getId()}">
    <span>
      <b>${action.getBy()}</b> ${what.verb()}
      <a href="${onPanel ? PageContext.link("panels", what.subject()) : action.getAlertAction() != null ? PageContext.link("alerts", what.subject()) : null}">${action.getAlertAction() == null ? what.subject() : page.alertName(what.subject())}</a>
      <small>${AuditDescription.reason(action)}</small>
    </span>
    <time>${page.exactTime(action.getAt())}</time>
  </li>
@endfor

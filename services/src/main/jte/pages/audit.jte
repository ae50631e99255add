@import dev.foamline.schemas.OperatorEvent
@import dev.foamline.services.console.Page
@import dev.foamline.services.floor.Deed
@import dev.foamline.services.index.Query
@param Page page
@param Query.Page<OperatorEvent> found
@template.parts.layout(page = page, title = "Audit trail", content = @`
  <div class="heading"><h1>Audit trail</h1><a class="button" href="${page.withFilters("/api/exports/audit.csv", null)}">Export CSV</a></div>
  <div id="found" class="card" data-live>
    <ul class="feed">
      @for(OperatorEvent action : found.items())
        !{Deed deed = Deed.of(action, page.plant().zone());}
        <li data-key="${action.getId()}">
          <span>
            <b>${action.getBy()}</b> ${deed.verb()}
            <a href="${action.getDecision() != null ? Page.link("panels", deed.subject()) : action.getAlertAction() != null ? Page.link("alerts", deed.subject()) : null}">${action.getAlertAction() == null ? deed.subject() : page.alertName(deed.subject())}</a>
            <small>${action.getReason()}</small>
          </span>
          <time>${page.exactTime(action.getAt())}</time>
        </li>
      @endfor
    </ul>
    @template.parts.more(page, found)
  </div>
`)
